"""What happens when GHC, or the system under it, is not as the back end expects."""

import os
import subprocess
import sys

import aspectfun


def test_verify_fails_with_ghc_s_message_when_it_rejects_the_module(tmp_path, monkeypatch):
    (ghc := tmp_path / "ghc").write_text("#!/bin/sh\necho 'Main.hs:1:1: error: not today' >&2\nexit 1\n")
    ghc.chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")
    report = aspectfun.loads("1 + 1").verify()
    assert [check.status for check in report.checks if check.statement == "ghc"] == ["failed"]
    assert report.error.exit_code == 1
    assert "not today" in report.text and "not today" in str(report.error)


def test_without_the_module_resource_there_is_no_traceback():
    start = "import sys; sys.modules['resource'] = None; import aspectfun.__main__ as m; m.start()"

    def command(*arguments):
        return subprocess.run([sys.executable, "-c", start, *arguments, "-"], input="1", capture_output=True, text=True)

    assert command("run").stdout == "1\n"
    refused, verified = command("run", "--engine", "ghc"), command("verify")
    assert (refused.returncode, "needs Linux or macOS" in refused.stderr) == (2, True)
    assert (verified.returncode, "skipped  ghc" in verified.stdout) == (0, True)


def test_the_output_avoids_what_later_versions_of_ghc_take_or_drop():
    text = aspectfun.loads("map (\\cases -> cases ^ 2) [1]").emit("haskell")
    assert "\\cases1 " in text and "\\cases " not in text and "GHC.Num" not in text
