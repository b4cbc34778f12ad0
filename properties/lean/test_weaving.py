"""The checker accepts what the weaver makes, and Lean's two languages mean what ours do."""

from aspectfun.properties import checks
from aspectfun.properties.cflow.routes import routed_programs
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.lean.asking import FUEL, answers, counting_outsiders, outcome
from aspectfun.properties.strategies import any_programs
from aspectfun.properties.weaving.marks import RELEASED, advice_matters, releases
from aspectfun.properties.weaving.relays import relayed_programs
from aspectfun.semantics.plain import run_plain
from aspectfun.weaving import pipeline
from aspectfun.weaving.reports.certificate.checker import Request, refusal
from aspectfun.weaving.reports.certificate.export import certificate

GUARDED, WRITES, FAILS = "it has a guard", "it writes output or a message", "it fails"
PROGRAMS = any_programs() | any_programs() | relayed_programs() | routed_programs()


def certified(case, tally):
    woven = checks.woven(checks.elaborated(case, tally), tally)
    with counting_outsiders(tally):
        made = certificate(woven)
    tally.mark(RELEASED, releases(woven))
    tally.mark(GUARDED, pipeline.has_guards(woven))
    return woven, made


@theorem(
    "The Lean checker accepts static weaving",
    PROGRAMS,
    examples=40,
    floors={RELEASED: 0.2, GUARDED: 0.15},
    max_cut_off=0.35,
    answers=answers,
)
def test_the_checker_accepts_each_woven_program(case, tally):
    """Nothing is run."""
    _, made = certified(case, tally)
    (verdict,) = yield [Request("check", made)]
    assert refusal(verdict) is None, verdict["reason"]


@theorem(
    "Lean's EA and expansion agree with ours",
    PROGRAMS,
    examples=80,
    scaled=700,
    floors={NONTRIVIAL: 0.5, RELEASED: 0.2, GUARDED: 0.15, WRITES: 0.1},
    max_cut_off=0.35,
    answers=answers,
)
def test_lean_runs_the_source_and_the_woven_program_as_we_do(case, tally):
    """The certificate is accepted, its source has the outcome of engine ea, and its expansion that of ours."""
    woven, made = certified(case, tally)
    meaning = checks.meaning(woven.source, tally)
    expanded = run_plain(pipeline.expand(woven, optimize=False), max_steps=checks.COMPILED_STEPS)
    tally.mark(NONTRIVIAL, advice_matters(woven.source, meaning))
    tally.mark(WRITES, meaning.output or meaning.messages)
    tally.mark(FAILS, meaning.error)
    verdict, source, target = yield [Request(request, made, FUEL) for request in ("check", "ea", "target")]
    assert refusal(verdict) is None, verdict["reason"]
    checks.assert_same(outcome(source, tally), meaning)
    checks.assert_same(outcome(target, tally), expanded)
