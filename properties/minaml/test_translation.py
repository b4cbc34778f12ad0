"""Tabareau's Propositions 2, 3 and 4, for programs that end with a result of a base type."""

from aspectfun.calculi.minaml.lambda2.terms import INL, INR, Literal, Tuple
from aspectfun.calculi.minaml.machine import Raising
from aspectfun.calculi.minaml.translation import translate
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.minaml.programs import programs
from aspectfun.properties.minaml.runs import CAUGHT, CHAINED, CROSSED, PASSED, SECOND_LEVEL, finished, woven


@theorem("Tabareau Proposition 2", programs(["plain"]), examples=45, floors={NONTRIVIAL: 0.8, CHAINED: 0.2})
def test_weaving_gives_the_value(case, tally):
    """If a MinAML program reduces to a number, its translation weaves to that number."""
    typed = case.load()
    machine = finished(typed, tally)
    assert woven(translate(typed), tally).term == Literal(machine.focus.value)


@theorem(
    "Tabareau Proposition 3",
    programs(["levels"]),
    examples=45,
    floors={NONTRIVIAL: 0.5, CHAINED: 0.05, SECOND_LEVEL: 0.1},
)
def test_the_level_monad_gives_the_value(case, tally):
    """With execution levels, a program and its translation through EL give the same number and end at level 0."""
    typed = case.load()
    machine = finished(typed, tally)
    assert machine.level == 0
    assert woven(translate(typed), tally).term == Tuple(Literal(machine.focus.value), Literal(0))


@theorem(
    "Tabareau Proposition 4",
    programs(["levels", "levels-flat", "levels", "plain"], exceptions=True),
    examples=60,
    floors={NONTRIVIAL: 0.4, CAUGHT: 0.2, PASSED: 0.03, CROSSED: 0.08},
)
def test_the_exception_transformer_gives_the_result(case, tally):
    """With exceptions, both give the same number, or the same uncaught exception and its level, and end at level 0."""
    typed = case.load()
    machine = finished(typed, tally)
    match machine.focus:
        case Raising(exception, level):
            result = INR(Tuple(Literal(exception), Literal(level)))
        case returning:
            result = INL(Literal(returning.value))
    assert machine.level == 0
    assert woven(translate(typed), tally).term == (Tuple(result, Literal(0)) if machine.semantics.levelled else result)
