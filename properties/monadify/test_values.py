"""HOSC Theorem 2 and PEPM Proposition 2: a pure program keeps its value, with no cache."""

from aspectfun.monadify.schemes import monadify
from aspectfun.properties.checks import COMPILED_STEPS, assert_same
from aspectfun.properties.harness import theorem
from aspectfun.properties.monadify.runs import AT_FUNCTION, MAX_CUT_OFF, MONADIC_STEPS, by_name, stages
from aspectfun.properties.strategies import restricted_programs
from aspectfun.semantics.machine import run_machine
from aspectfun.semantics.monadic.engine import run_monadic


@theorem("HOSC Theorem 2", restricted_programs(), examples=25, floors={AT_FUNCTION: 0.3}, max_cut_off=MAX_CUT_OFF)
def test_monadification_preserves_values(case, tally):
    """If a pure e of an atomic type reduces to v on the small-step machine, then ⟦e⟧ reduces to `return v`."""
    program = stages(case, tally)
    expected = by_name(program.ea, tally)
    assert_same(run_machine(program.anf, max_steps=COMPILED_STEPS), expected)
    monadic = monadify(program.anf, "restricted", caching="none", refuse=False)
    assert_same(run_machine(monadic, max_steps=COMPILED_STEPS), expected)


@theorem("PEPM Proposition 2", restricted_programs(), examples=25, floors={AT_FUNCTION: 0.3}, max_cut_off=MAX_CUT_OFF)
def test_the_identity_monad_gives_the_value(case, tally):
    """If a pure e of an atomic type has the value v, then runIdentity ⟦e⟧ is v, in both schemes."""
    program = stages(case, tally)
    expected = by_name(program.ea, tally)
    for scheme in ("restricted", "full"):
        monadic = monadify(program.anf, scheme, caching="none", refuse=False)
        assert_same(run_monadic(monadic, monad="identity", max_steps=MONADIC_STEPS), expected)
