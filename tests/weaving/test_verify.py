"""`aspectfun verify`: what it proves, and that it fails when the compiler is wrong."""

import json
import shutil
from dataclasses import replace

import pytest
import z3

import aspectfun
from aspectfun.core.outcome import Outcome
from aspectfun.core.terms import UNIT_VALUE
from aspectfun.semantics import plain
from aspectfun.weaving import pipeline
from aspectfun.weaving.reports.claims import as_smtlib, prove
from aspectfun.weaving.reports.validation import weaving_claims
from aspectfun.weaving.rules import release
from aspectfun.weaving.rules.advised import Predicate
from aspectfun.weaving.rules.weave import weave
from aspectfun.weaving.types.solver import Unification


@pytest.fixture(autouse=True)
def without_ghc(request, monkeypatch):
    if not request.node.get_closest_marker("ghc"):
        monkeypatch.setattr(shutil, "which", lambda name: None)


@pytest.fixture
def naive(monkeypatch):
    """The weaver of SCP §4.1, which leaves out the advice that it cannot decide."""
    decide = Unification.decide
    monkeypatch.setattr(Unification, "decide", lambda *given: "always" if decide(*given) == "always" else "never")


def statuses(report, kind):
    return {check.statement: check.status for check in report.checks if check.kind == kind}


def cvc5_says(script):
    cvc5 = pytest.importorskip("cvc5")
    solver = cvc5.Solver(cvc5.TermManager())
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, script, "obligation")
    answers = []
    while not (command := parser.nextCommand()).isNull():
        answers.append(command.invoke(solver, parser.getSymbolManager()))
    return "".join(answers).strip()


def test_it_lists_what_was_proved(example):
    report = aspectfun.load(example("through_a_helper")).verify()
    assert report.error is None
    assert statuses(report, "selection") == {
        "relay :: [Char] -> [Char] has the chain {note}": "proved",
        "echo :: [Char] -> [Char] has the chain {note, quote}": "proved",
    }
    assert statuses(report, "typing") == {
        "note fits echo, relay :: a -> a": "proved",
        "quote fits echo :: a -> a": "proved",
    }
    assert statuses(report, "stage") == dict.fromkeys(["ea", "woven", "expanded", "anf", "monadic"], "passed")
    assert statuses(report, "engine") == {"woven": "passed", "monadic": "passed", "python": "passed", "ghc": "skipped"}
    assert report.text.endswith("  skipped  ghc: GHC is not installed\n4 proved, 2 skipped, 8 passed\n")


@pytest.mark.ghc
def test_the_command_compares_ghc_too(cli, example):
    result = cli("verify", example("guarded"), "--json")
    report = json.loads(result.stdout)
    assert (result.returncode, report["error"]) == (0, None)
    others = [check for check in report["checks"] if check["kind"] not in ("certificate", "bounds")]
    assert {check["status"] for check in others} == {"proved", "passed"}
    assert {"ghc", "woven --no-optimize"} <= {check["statement"] for check in report["checks"]}
    assert "guard" in {check["kind"] for check in report["checks"]}


def test_a_wrong_weaver_gives_a_model(naive, example):
    report = aspectfun.load(example("through_a_helper")).verify()
    (refuted,) = [check for check in report.checks if check.status == "refuted"]
    assert refuted.statement == "echo :: a -> a has the chain {note}"
    assert refuted.detail == "at `echo :: [Char] -> [Char]`, Choose selects `quote`, which the chain lacks"
    assert (report.error.code, report.error.exit_code, report.error.span.line) == ("verify", 1, 6)
    assert statuses(report, "engine")["woven"] == "failed"


def test_a_wrong_chain_is_refuted_though_no_run_shows_it(naive):
    report = aspectfun.loads("zero@advice around {f} (x :: Int) = 0\nf x = x\ng x = f x\ng True").verify()
    assert report.counts == {"refuted": 1, "proved": 1, "passed": 8, "skipped": 2}


def test_a_model_names_the_stack(monkeypatch):
    monkeypatch.setattr(release, "Guard", lambda condition, number: None)
    report = aspectfun.loads("n@advice around {f - cflow(g)} (x) = proceed x\nf x = x\ng x = f x\ng 1").verify()
    assert "with `g` on the stack, the chain has `n`, which Choose does not select" in report.checks[0].detail


def test_a_release_for_hidden_types_is_refuted_at_another_type(ea, monkeypatch):
    advice = "".join(f"n{number}@advice around {{f}} (x) = proceed x\n" for number in range(40))
    program = ea(advice + "zero@advice around {f} (x :: Int) = 0\nf x = x\ng x = f x\ng 1")
    canonical = Predicate.canonical
    monkeypatch.setattr(Predicate, "canonical", lambda self, hidden: canonical(self, {t.name for t in self.types}))
    refuted = [c.statement for c in weaving_claims(program, weave(program).program) if prove(c).status == "refuted"]
    assert refuted == ["the release of f for hidden types is used at hidden types"]


def test_unknown_is_shown_and_is_a_failure(example, monkeypatch):
    monkeypatch.setattr(z3.Solver, "check", lambda self: z3.unknown)
    report = aspectfun.load(example("through_a_helper")).verify()
    assert (report.counts["unknown"], report.error.code) == (4, "verify")


def test_an_ill_typed_stage_is_a_failure(monkeypatch):
    expand = pipeline.expand
    monkeypatch.setattr(pipeline, "expand", lambda woven: replace(expand(woven), main=UNIT_VALUE))
    report = aspectfun.loads("1").verify()
    assert list(statuses(report, "stage").values()) == ["passed", "passed", "failed", "skipped", "skipped"]
    assert report.error.code == "verify"


@pytest.mark.parametrize(
    ("outcome", "detail"),
    [(Outcome("2"), "its value is '2', not '1'"), (Outcome("1", output="!"), "its output is '!', not ''")],
)
def test_an_engine_that_differs_is_a_failure(outcome, detail, monkeypatch):
    monkeypatch.setattr(plain, "run_plain", lambda program, **options: outcome)
    report = aspectfun.loads("1").verify()
    assert f"  failed   woven: {detail}\n" in report.text
    assert report.error.code == "verify"


def test_a_run_that_is_cut_off_is_no_pass():
    report = aspectfun.loads("n@advice around {spin} (x) = proceed x\nspin x = spin x\nspin 1 + 1").verify(
        max_steps=500
    )
    assert report.counts == {"proved": 3, "passed": 5, "cut off": 1, "skipped": 5}
    assert report.error.code == "limit"


def test_a_run_time_error_that_all_engines_give_is_a_pass():
    report = aspectfun.loads('println "before"; head []').verify()
    assert report.error is None
    assert "passed   python: both end in the same run-time error" in report.text


@pytest.mark.parametrize("name", ["three_kinds", "nested", "guarded"])
def test_cvc5_confirms_the_obligations(name, example, tmp_path):
    report = aspectfun.load(example(name)).verify(smtlib=tmp_path / "new/folder")
    scripts = [path.read_text() for path in sorted((tmp_path / "new/folder").iterdir())]
    assert [cvc5_says(script) for script in scripts] == ["unsat"] * report.counts["proved"]
    assert "declare-datatypes" in scripts[0], "the formula was simplified away"


def test_cvc5_refutes_a_wrong_weaver(naive, example, ea):
    program = ea(example("through_a_helper").read_text("utf-8"))
    claims = weaving_claims(program, weave(program).program)
    assert [cvc5_says(as_smtlib(claim)) for claim in claims] == ["sat", "unsat", "unsat", "unsat"]


def test_the_users_names_stay_names_in_smtlib(tmp_path):
    text = """\
data Größe' = Größe'
assert@advice around {(|\\|) + cflowbelow(größer(_ :: Größe'))} (x) = proceed x
x |\\| y = x
größer x = 1 |\\| x
größer Größe'"""
    assert aspectfun.loads(text, "a\n(assert false).af").verify(smtlib=tmp_path).error is None
    assert {cvc5_says(path.read_text("ascii")) for path in tmp_path.iterdir()} == {"unsat"}


def test_only_its_own_old_files_are_replaced(example, tmp_path):
    for name in ("0099-typing.smt2", "mine.smt2"):
        (tmp_path / name).write_text("")
    aspectfun.load(example("through_a_helper")).verify(smtlib=tmp_path)
    assert sorted(path.stem for path in tmp_path.iterdir())[-2:] == ["0004-typing", "mine"]


def test_a_folder_that_cannot_be_made_is_bad_usage(example):
    with pytest.raises(aspectfun.AspectFunError, match="cannot write to") as caught:
        aspectfun.load(example("nested")).verify(smtlib=example("nested") / "folder")
    assert caught.value.code == "usage"
