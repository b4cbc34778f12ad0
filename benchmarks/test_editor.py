"""How long the language server takes over an edit of 1,000 lines, in a process of its own."""

import asyncio
import sys
from itertools import count

import pytest
from lsprotocol import types as lsp
from pygls.lsp.client import LanguageClient

from benchmarks.large import LINES_A_PART, large_modules, large_program

PARTS = 20
_ADVICE = [f"advice around {{count{part}}} (xs :: [Bool]) = proceed xs + 1\n" for part in range(PARTS)]
PROGRAMS = {
    "script": {"large.af": large_program(PARTS)},
    "module": large_modules(1, PARTS) | {"More.af": "".join(["module More where\nimport Part0\n", *_ADVICE])},
}


@pytest.mark.parametrize("kind", PROGRAMS)
def test_answering_an_edit(benchmark, note, tmp_path, kind):
    """From sending a text that the server has not seen, until its diagnostics and all its hints have come."""
    for name, text in PROGRAMS[kind].items():
        (tmp_path / name).write_text(text, "utf-8")
    (tmp_path / "aspectfun.toml").write_text(f"files = {[name for name in PROGRAMS[kind] if name != 'Part0.hs']}\n")
    name, text = next(iter(PROGRAMS[kind].items()))
    assert text.count("\n") >= PARTS * LINES_A_PART
    uri, versions, published = (tmp_path / name).as_uri(), count(1), asyncio.Queue()
    client = LanguageClient("benchmark", "1")
    client.feature(lsp.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)(lambda params: published.put_nowait(params))

    async def answer():
        assert not (await asyncio.wait_for(published.get(), 60)).diagnostics
        whole = lsp.Range(lsp.Position(0, 0), lsp.Position(text.count("\n"), 0))
        assert await client.text_document_inlay_hint_async(lsp.InlayHintParams(lsp.TextDocumentIdentifier(uri), whole))

    async def start():
        await client.start_io(sys.executable, "-m", "aspectfun", "lsp")
        await client.initialize_async(lsp.InitializeParams(lsp.ClientCapabilities()))
        client.initialized(lsp.InitializedParams())
        client.text_document_did_open(lsp.DidOpenTextDocumentParams(lsp.TextDocumentItem(uri, "aspectfun", 0, text)))
        await answer()

    async def edit():
        document = lsp.VersionedTextDocumentIdentifier(next(versions), uri)
        change = lsp.TextDocumentContentChangeWholeDocument(text.replace("> 100", f"> {100 + document.version}", 1))
        client.text_document_did_change(lsp.DidChangeTextDocumentParams(document, [change]))
        await answer()

    async def stop():
        await client.shutdown_async(None)
        client.exit(None)
        await client.stop()

    with asyncio.Runner() as runner:
        try:
            runner.run(start())
            benchmark.pedantic(lambda: runner.run(edit()), rounds=9)
        finally:
            runner.run(stop())
    note(f"the editor's answer to an edit of a {kind} of 1,000 lines", benchmark.stats["median"], " s", most=1)
