"""How the language server's process ends."""

import json

import pytest

START = {"id": 1, "method": "initialize", "params": {"processId": None, "capabilities": {}}}
SHUTDOWN, EXIT = {"id": 2, "method": "shutdown"}, {"method": "exit"}


@pytest.mark.parametrize(("messages", "status"), [([START, SHUTDOWN, EXIT], 0), ([START, EXIT], 1), ([START], 1)])
def test_it_ends_silently_with_the_protocol_s_status(cli, messages, status):
    bodies = [json.dumps({"jsonrpc": "2.0", **message}) for message in messages]
    run = cli("lsp", input="".join([f"Content-Length: {len(body)}\r\n\r\n{body}" for body in bodies]))
    assert (run.returncode, run.stderr) == (status, "")
    assert "inlayHintProvider" in run.stdout
