"""PolyAML's Theorems 4.1 and 4.2, at every step of translated programs."""

from aspectfun.calculi.polyaml.fa.checker import Checker, type_of
from aspectfun.calculi.polyaml.fa.reduction import is_value
from aspectfun.calculi.polyaml.language import compile_source
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.polyaml.programs import programs
from aspectfun.properties.polyaml.runs import FLOORS, configurations


@theorem("PolyAML Theorem 4.1", programs(), examples=20, floors={NONTRIVIAL: FLOORS[NONTRIVIAL]}, max_cut_off=0.1)
def test_progress(case, tally):
    """A well-typed configuration of F_A is finished or takes a step."""
    term = compile_source(case.source).term
    type_of(term)
    *_, last = configurations(term, tally)
    assert is_value(last.term)


@theorem("PolyAML Theorem 4.2", programs(), examples=20, floors={NONTRIVIAL: FLOORS[NONTRIVIAL]}, max_cut_off=0.1)
def test_preservation(case, tally):
    """A step keeps a configuration well typed and its type the same, and only adds to the labels and the advice."""
    term = compile_source(case.source).term
    checker, expected, advice = Checker(), type_of(term), ()
    for state in configurations(term, tally):
        assert checker.configuration(state) == expected
        assert state.advice[: len(advice)] == advice
        advice = state.advice
