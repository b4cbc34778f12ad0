"""What happens when GHC, or the system under it, is not as the back end expects."""

import os

import aspectfun


def test_verify_fails_with_ghc_s_message_when_it_rejects_the_module(tmp_path, monkeypatch):
    (ghc := tmp_path / "ghc").write_text("#!/bin/sh\necho 'Main.hs:1:1: error: not today' >&2\nexit 1\n")
    ghc.chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")
    report = aspectfun.loads("1 + 1").verify()
    assert [check.status for check in report.checks if check.statement == "ghc"] == ["failed"]
    assert report.error.exit_code == 1
    assert "not today" in report.text and "not today" in str(report.error)
