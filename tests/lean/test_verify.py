"""The checks of `aspectfun verify` that ask the Lean checker."""

import json
import subprocess
from dataclasses import replace

import pytest

import aspectfun
from aspectfun import verify
from aspectfun.weaving.rules import release
from aspectfun.weaving.types.solver import Unification

RELAY = "zero@advice around {f} (x :: Int) = 0\nf x = x\ng x = f x\ng True"
GUARDED = "zero@advice around {f + cflow(g)} (x :: Int) = 0\nf x = x\ng x = f x\n(f 1, g 1)"


@pytest.fixture(autouse=True)
def without_engines(monkeypatch):
    monkeypatch.setattr(verify, "_engines", lambda *_: ())


def by_lean(text, **options):
    report = aspectfun.loads(text).verify(**options)
    return {c.kind: (c.status, c.detail) for c in report.checks if c.kind in ("certificate", "bounds")}, report.error


def test_an_accepted_program_is_proved(checker):
    assert by_lean(RELAY) == ({"certificate": ("proved", "")}, None)
    assert by_lean(GUARDED) == ({"certificate": ("proved", ""), "bounds": ("proved", "")}, None)


def test_the_command_writes_what_the_checker_accepts(checker, cli, tmp_path):
    result = cli("verify", "-", "--json", "--max-steps", 1, "--certificate", tmp_path / "a.json", input=RELAY)
    assert [c["status"] for c in json.loads(result.stdout)["checks"] if c["kind"] == "certificate"] == ["proved"]
    assert subprocess.run([checker, tmp_path / "a.json"], capture_output=True, timeout=120).returncode == 0


def test_a_refusal_is_a_failure_though_no_run_shows_it(checker, monkeypatch):
    decide = Unification.decide
    monkeypatch.setattr(Unification, "decide", lambda *given: decide(*given).replace("undecided", "never"))
    checks, error = by_lean(RELAY)
    assert checks["certificate"][0] == "failed"
    assert checks["certificate"][1].startswith("in `g`: advice `zero` may apply to `f`")
    assert error.code == "verify"


def test_a_woven_program_of_no_known_form_is_a_failure(checker, monkeypatch):
    chain = release.Chain
    monkeypatch.setattr(release, "Chain", lambda *parts: replace(chain(*parts), target=chain(*parts)))
    assert by_lean("n@advice around {f} (x) = x\nf x = x\nf 1")[0]["certificate"][0] == "failed"


def test_a_program_outside_the_language_is_skipped_with_the_reason(checker, tmp_path):
    checks, error = by_lean("showLazy 1", certificate=tmp_path / "a.json")
    assert (checks["certificate"][0], error, list(tmp_path.iterdir())) == ("skipped", None, [])
    assert "`showLazy`" in checks["certificate"][1] and checks["certificate"][1].endswith("a.json is not written")
    checks, _ = by_lean(f"var n :: Int\n{GUARDED} == (getN, 0)")
    assert checks["certificate"] == ("proved", "")
    assert checks["bounds"] == ("skipped", "the program is outside the proved language: it has state")


@pytest.mark.parametrize(
    ("body", "status"),
    [
        ("tally 0 tjp; proceed", "proved"),
        ("within 1 proceed", "skipped"),
        ("tally caller tjp; proceed", "skipped"),
        ("foldArguments (\\n x rest -> tallyUnneeded 0 n x; rest) proceed", "skipped"),
    ],
)
def test_a_primitive_that_lean_cannot_express_is_outside(body, status, checker):
    assert by_lean(f"f x = x\nadvice around {{f}} (..) = {body}\nf 1")[0]["certificate"][0] == status


@pytest.mark.parametrize("definition", ["g (a, b) = \\y -> f a", "g p = \\y -> z where z = f (fst p)"])
def test_a_frame_that_opens_after_a_match_is_outside_only_if_it_is_watched(definition, checker):
    text = f"f x = x\n{definition}\nadvice around {{f + cflow(WATCHED)}} (x) = x\ng (1, 2) 3"
    assert by_lean(text.replace("WATCHED", "g"))[0]["certificate"][0] == "skipped"
    assert by_lean(text.replace("WATCHED", "f"))[0]["certificate"][0] == "proved"


def test_without_a_checker_it_is_skipped_and_the_certificate_is_still_written(monkeypatch, tmp_path):
    monkeypatch.delenv("ASPECTFUN_CHECKER", raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))
    checks, error = by_lean(GUARDED, certificate=tmp_path / "a.json")
    assert ({status for status, _ in checks.values()}, error) == ({"skipped"}, None)
    assert "`make proofs`" in checks["certificate"][1]
    assert json.loads((tmp_path / "a.json").read_text())["marks"][0]["mark"] == "g"
    monkeypatch.setenv("ASPECTFUN_CHECKER", str(tmp_path / "absent"))
    assert "absent, which is no program" in by_lean(RELAY)[0]["certificate"][1]


@pytest.mark.parametrize("script", ["exit 0", "echo '{}'", "echo 'out of memory' >&2; exit 134"])
def test_another_program_on_the_path_proves_nothing(script, monkeypatch, tmp_path):
    (tmp_path / "aspectfun-check").write_text(f"#!/bin/sh\n{script}\n")
    (tmp_path / "aspectfun-check").chmod(0o755)
    monkeypatch.delenv("ASPECTFUN_CHECKER", raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))
    checks, error = by_lean(GUARDED)
    assert (checks["certificate"][0], checks["bounds"][0], error.code) == ("unknown", "unknown", "verify")


def test_a_file_that_cannot_be_written_is_bad_usage(tmp_path):
    with pytest.raises(aspectfun.AspectFunError, match="cannot write to") as caught:
        by_lean(RELAY, certificate=tmp_path)
    assert caught.value.code == "usage"
