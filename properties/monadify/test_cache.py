"""With the cache (HOSC §4.2), monadification keeps the meaning of programs with effects."""

from hypothesis.strategies import one_of

from aspectfun.core.checker import check
from aspectfun.core.diagnostics import AspectFunError
from aspectfun.monadify.schemes import monadify
from aspectfun.properties import engines
from aspectfun.properties.checks import COMPILED_STEPS, STEPS, assert_same, console, meaning, observed, shares_an_effect
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.monadify.runs import (
    AT_FUNCTION,
    MAX_CUT_OFF,
    MONADIC_STEPS,
    SHARED,
    caches,
    effectful_programs,
    stages,
)
from aspectfun.properties.strategies import any_programs, restricted_programs
from aspectfun.properties.strategies.loops import loop_programs
from aspectfun.properties.strategies.surface import surface_programs
from aspectfun.properties.strategies.twins import equal_twins
from aspectfun.semantics.ea import run_ea
from aspectfun.semantics.monadic.engine import run_monadic


@theorem(
    "The full scheme keeps outcomes",
    effectful_programs(),
    examples=40,
    floors={NONTRIVIAL: 0.3, SHARED: 0.3, AT_FUNCTION: 0.3},
    max_cut_off=MAX_CUT_OFF,
)
def test_the_full_scheme_keeps_outcomes(case, tally):
    """In the cache monad a program has EA's value, output and messages. It is non-trivial if sharing shows in them."""
    program = stages(case, tally)
    expected, unshared = meaning(program.ea, tally), run_ea(program.ea, by_name=True, max_steps=STEPS)
    tally.mark(SHARED, shares_an_effect(case))
    tally.mark(NONTRIVIAL, not unshared.cut_off and observed(unshared) != observed(expected))
    assert_same(run_monadic(monadify(program.anf), max_steps=MONADIC_STEPS), expected)


@theorem(
    "The full scheme keeps outcomes in the surface language",
    surface_programs(effects=True) | surface_programs(effects=True, advice=True, cflow=True),
    examples=25,
    floors={NONTRIVIAL: 0.5},
    max_cut_off=MAX_CUT_OFF,
    min_size=200,
)
def test_the_full_scheme_takes_larger_programs(case, tally):
    """The monadic program is well typed, and has EA's outcome on the monadic engine and on the small-step machine."""
    program = stages(case, tally)
    expected = meaning(program.ea, tally)
    tally.mark(NONTRIVIAL, expected.output or expected.messages)
    check(monadic := monadify(program.anf))
    assert_same(run_monadic(monadic, console=console(), max_steps=MONADIC_STEPS), expected)
    assert_same(engines.machine(program.expanded, COMPILED_STEPS), expected)


def check_usage(case, tally):
    """A program has the same outcome with every cache as with only those that the usage analysis keeps."""
    program = stages(case, tally)
    meaning(program.ea, tally)
    every, needed = monadify(program.anf, caching="all"), monadify(program.anf)
    tally.mark(NONTRIVIAL, 0 < caches(needed) < caches(every))
    tally.mark(SHARED, shares_an_effect(case))
    outcome = run_monadic(every, max_steps=MONADIC_STEPS)
    assert not outcome.cut_off
    assert_same(run_monadic(needed, max_steps=MONADIC_STEPS), outcome)


@theorem(
    "Removing caches changes nothing",
    effectful_programs(),
    examples=20,
    floors={NONTRIVIAL: 0.8},
    max_cut_off=MAX_CUT_OFF,
)
def test_the_usage_analysis_is_sound(case, tally):
    check_usage(case, tally)


@theorem(
    "Removing caches changes nothing on loops",
    loop_programs(),
    examples=25,
    floors={NONTRIVIAL: 0.6},
    max_cut_off=MAX_CUT_OFF,
)
def test_the_usage_analysis_counts_uses_in_loops(case, tally):
    check_usage(case, tally)


@theorem(
    "The restricted scheme keeps what it accepts",
    one_of(
        restricted_programs(effects=True, advice=False),
        restricted_programs(effects=True),
        any_programs(),
        equal_twins().map(lambda twins: twins.right),
    ),
    examples=100,
    floors={NONTRIVIAL: 0.08},
    max_cut_off=0.85,
)
def test_the_restricted_scheme_refuses_enough(case, tally):
    """A program of the whole language that the restricted scheme does not refuse is well typed and has EA's outcome."""
    program = stages(case, tally)
    try:
        monadic = monadify(program.anf, "restricted")
    except AspectFunError:
        tally.cut_off("refused")
    expected = meaning(program.ea, tally)
    tally.mark(NONTRIVIAL, expected.output or expected.messages)
    check(monadic)
    assert_same(run_monadic(monadic, console=console(), max_steps=MONADIC_STEPS), expected)
