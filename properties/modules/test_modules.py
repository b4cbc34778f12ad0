"""GHC judges the front end of modules and EA, and EA judges every other engine on the same programs."""

from functools import cache

import pytest

from aspectfun.core.checker import check
from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.modules.loader import load_program
from aspectfun.properties import checks, engines
from aspectfun.properties.backends import ghc
from aspectfun.properties.classes.programs import class_programs
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.modules.arithmetic import arithmetic_modules
from aspectfun.properties.modules.choices import varied_aspects, varied_modules
from aspectfun.properties.modules.datatypes import data_modules
from aspectfun.properties.modules.files import verdicts
from aspectfun.semantics.ea import run_ea
from aspectfun.weaving import pipeline
from aspectfun.weaving.rules.weave import weave

STEPS = 2_000_000
ACCEPTED, REJECTED = "it is accepted", "it is rejected"


def accepted(case):
    """The meaning of a program, and its expanded stage."""
    ea = load_program(case.sources).program
    check(ea)
    check(expanded := pipeline.expand(weave(ea)))
    return run_ea(ea, console=checks.console(), max_steps=STEPS), expanded


def agrees_with_ghc(case, tally, others):
    """We reject what GHC rejects, with a place. Otherwise EA prints what GHC does, and the other engines follow EA."""
    said = yield case.text
    tally.mark(ACCEPTED, said is not None)
    tally.mark(REJECTED, said is None)
    try:
        expected, expanded = accepted(case)
    except AspectFunError as error:
        assert said is None, f"GHC accepts it, and we say: {error.message}"
        assert error.span
        return
    assert said is not None, "GHC rejects it"
    assert checks.finished(expected, tally).output == said
    for engine in others:
        checks.assert_same(engine(expanded, 10 * STEPS), expected)


@pytest.mark.ghc
@theorem(
    "Modules are accepted as GHC accepts them",
    varied_modules(),
    examples=240,
    scaled=40,
    floors={ACCEPTED: 0.3, REJECTED: 0.3},
    answers=verdicts,
)
def test_a_varied_module_means_what_ghc_makes_of_it(case, tally):
    """The engines `woven`, `python` and `monadic` take turns, since many variants differ little."""
    yield from agrees_with_ghc(case, tally, [engines.BOUNDED[len(case.text) % 3]])


@pytest.mark.ghc
@theorem(
    "Derived instances are Haskell's", data_modules(), examples=14, scaled=7, floors={ACCEPTED: 1}, answers=verdicts
)
def test_derived_instances_mean_what_ghc_makes_of_them(case, tally):
    yield from agrees_with_ghc(case, tally, [])


@pytest.mark.ghc
@theorem(
    "Arithmetic is Haskell's", arithmetic_modules(), examples=40, scaled=20, floors={ACCEPTED: 1}, answers=verdicts
)
def test_numbers_mean_what_ghc_makes_of_them(case, tally):
    yield from agrees_with_ghc(case, tally, [engines.python])


@cache
def usual_meaning(case):
    return accepted(case)[0]


@theorem(
    "The manual's rules for aspects on modules hold",
    varied_aspects(),
    examples=50,
    scaled=10,
    floors={NONTRIVIAL: 0.4, REJECTED: 0.1},
)
def test_a_varied_aspect_means_the_same_or_is_rejected(case, tally):
    """A variant that the manual equates has the usual outcome on every engine. One that breaks a rule has its code."""
    tally.mark(REJECTED, case.code)
    try:
        expected, expanded = accepted(case.varied)
    except AspectFunError as error:
        assert (error.code, bool(error.span)) == (case.code, True), error.message
        return
    assert not case.code, f"it is accepted, and should have the error {case.code}"
    checks.assert_same(expected, usual_meaning(case.usual))
    tally.mark(NONTRIVIAL, not expected.error)
    for engine in engines.BOUNDED[:3]:
        checks.assert_same(engine(expanded, 10 * STEPS), expected)


@pytest.mark.ghc
@theorem(
    "Haskell back end on modules",
    arithmetic_modules()
    | varied_modules()
    | varied_aspects().map(lambda case: case.varied)
    | class_programs(advice=True),
    examples=16,
    scaled=8,
    max_cut_off=0.45,
    answers=ghc.outcomes,
)
def test_an_executable_of_modules_gives_the_outcome_of_ea(case, tally):
    with checks.counting_rejections(tally):
        expected, expanded = accepted(case)
    checks.finished(expected, tally)
    checks.assert_same((yield expanded), expected)
