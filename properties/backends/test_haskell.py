"""The Haskell back end against the definition, and GHC as an outside judge of the definition and of HOSC Fig. 2."""

import pytest

from aspectfun.backends.haskell.emit import emit_haskell, has_effects
from aspectfun.core.syntax import tree
from aspectfun.core.syntax.printer import show_module
from aspectfun.core.terms import Prim
from aspectfun.core.traverse import bodies, subterms
from aspectfun.core.types import UNIT, io
from aspectfun.monadify.anf import normalise
from aspectfun.monadify.schemes import monadify
from aspectfun.properties import checks
from aspectfun.properties.backends import ghc
from aspectfun.properties.harness import theorem
from aspectfun.properties.strategies import any_programs, haskell_programs, restricted_programs
from aspectfun.properties.strategies.loops import loop_programs, wide_programs
from aspectfun.properties.strategies.surface import surface_programs
from aspectfun.properties.strategies.twins import equal_twins

pytestmark = pytest.mark.ghc

PURE, EFFECTS, WRITES = "it has no effect", "it has effects", "it writes output or a message"
AT_FUNCTION = "a type variable is instantiated at a function type"
ACTS, FAILS = "main is an action", "it fails"


def uses(program, primitive):
    return any(isinstance(term, Prim) and term.name == primitive for body in bodies(program) for term in subterms(body))


def check(case, tally):
    """What GHC builds has the value, output, messages and error that EA defines, and fails at the same place."""
    ea, _, expanded = checks.compiled(case, tally)
    expected = checks.meaning(ea, tally)
    tally.mark(EFFECTS, has_effects(expanded))
    tally.mark(PURE, not has_effects(expanded))
    tally.mark(WRITES, expected.output or expected.messages)
    tally.mark(FAILS, expected.error)
    tally.mark("it uses showLazy", uses(expanded, "showLazy"))
    actual = yield expanded
    checks.assert_same(actual, expected)
    assert not expected.error or actual.error.span == expected.error.span


@theorem(
    "Haskell back end",
    any_programs(),
    examples=24,
    floors={PURE: 0.15, EFFECTS: 0.15, WRITES: 0.15},
    max_cut_off=0.2,
    answers=ghc.outcomes,
)
def test_the_haskell_back_end_gives_the_outcome_of_ea(case, tally):
    yield from check(case, tally)


@theorem(
    "Haskell back end on loops",
    loop_programs() | loop_programs(effects=False) | wide_programs(),
    examples=30,
    floors={PURE: 0.3, WRITES: 0.1, FAILS: 0.03},
    max_cut_off=0.2,
    answers=ghc.outcomes,
)
def test_the_haskell_back_end_keeps_strictness_and_each_operation(case, tally):
    yield from check(case, tally)


@theorem(
    "Haskell back end on the surface language",
    surface_programs() | surface_programs(effects=True, advice=True),
    examples=10,
    max_cut_off=0.3,
    min_size=150,
    answers=ghc.quick_outcomes,
)
def test_the_haskell_back_end_takes_larger_programs(case, tally):
    yield from check(case, tally)


@theorem(
    "Haskell back end on rare forms",
    equal_twins().map(lambda twins: twins.left),
    examples=70,
    floors={PURE: 0.1, EFFECTS: 0.3},
    max_cut_off=0.15,
    answers=ghc.quick_outcomes,
)
def test_the_haskell_back_end_takes_odd_names_wide_tuples_and_input(case, tally):
    yield from check(case, tally)


@theorem(
    "Typed and monadic Haskell",
    any_programs() | equal_twins().map(lambda twins: twins.left) | loop_programs(effects=False),
    examples=48,
    floors={PURE: 0.15, EFFECTS: 0.15, WRITES: 0.15},
    max_cut_off=0.2,
    answers=ghc.typed_outcomes,
)
def test_typed_and_monadic_haskell_give_the_outcome_of_ea(case, tally):
    assert "module Main" in emit_haskell(checks.compiled(case, tally).expanded)
    yield from check(case, tally)


@theorem(
    "HOSC Theorem 1 (by GHC)",
    restricted_programs(effects=True),
    examples=25,
    floors={AT_FUNCTION: 0.3},
    max_cut_off=0.2,
    answers=ghc.type_check,
)
def test_ghc_accepts_the_restricted_scheme(case, tally):
    """GHC agrees that ⟦e⟧ has the type M(t), which stands as the signature of every binding."""
    ea, _, expanded = checks.compiled(case, tally)
    tally.mark(AT_FUNCTION, checks.instantiates_at_function(ea))
    yield monadify(normalise(expanded), "restricted", refuse=False)


def as_haskell(case, main_type):
    """The case's own text, with `shown`, which prints the value as `aspectfun run` does, all of it or none."""
    text = str(case)
    if case.module.main:
        main = show_module(tree.Module((), case.module.main))
        text = f"{text.removesuffix(main)}main = {main}"
    shown = "(\\value -> let text = show value in length text `seq` putStr ('\\2' : text))"
    run = "id" if main_type == io(UNIT) else f"(>>= {shown})" if main_type.name == "IO" else shown
    return f"{text}shown = {run} main\n"


def judge(case, tally):
    """The definition agrees with GHC, given the same source. Haskell does not say which error is met, or how soon."""
    ea = checks.elaborated(case, tally)
    expected = checks.meaning(ea, tally)
    tally.mark(ACTS, ea.main_type.name == "IO")
    tally.mark(FAILS, expected.error)
    text, failed = yield as_haskell(case, ea.main_type)
    assert failed == bool(expected.error)
    if failed:
        assert text.startswith(expected.output)
    else:
        assert text == expected.output + ("" if expected.value is None else "\2" + expected.value)


@theorem(
    "Aspect-free programs are Haskell",
    haskell_programs() | haskell_programs(io=True),
    examples=30,
    floors={ACTS: 0.15},
    max_cut_off=0.2,
    answers=ghc.printed,
)
def test_a_program_without_aspects_prints_what_ghc_prints(case, tally):
    yield from judge(case, tally)


@theorem(
    "Aspect-free programs are Haskell, in the surface language",
    surface_programs(),
    examples=100,
    floors={ACTS: 0.3, "layout": 0.9, "fixity": 0.2, "newtype": 0.2},
    max_cut_off=0.1,
    min_size=200,
    answers=ghc.printed,
)
def test_ghc_judges_layout_patterns_and_derived_forms(case, tally):
    for label, word in {"layout": "\n  ", "fixity": "infix", "newtype": "newtype"}.items():
        tally.mark(label, word in str(case))
    yield from judge(case, tally)
