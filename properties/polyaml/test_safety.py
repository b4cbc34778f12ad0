"""PolyAML's Theorems 4.1 and 4.2, at every step of translated programs and of terms made directly in F_A."""

from aspectfun.calculi.polyaml.fa.checker import Checker, type_of
from aspectfun.calculi.polyaml.fa.machine import evaluate
from aspectfun.calculi.polyaml.fa.reduction import is_value, to_python
from aspectfun.calculi.polyaml.language import compile_source
from aspectfun.calculi.polyaml.types import INT
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.polyaml.programs import programs
from aspectfun.properties.polyaml.runs import FLOORS, STEPS, configurations
from aspectfun.properties.polyaml.terms import closed_terms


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


@theorem("PolyAML Theorem 4.1 on terms of F_A", closed_terms(), examples=60, floors=FLOORS, max_cut_off=0.1)
def test_progress_of_any_term(case, tally):
    """A closed term of type `int` reduces to a number, which the machine gives too."""
    assert type_of(case.term) == INT
    *_, last = configurations(case.term, tally)
    assert to_python(last.term) == evaluate(case.term, print, 100 * STEPS)


@theorem("PolyAML Theorem 4.2 on terms of F_A", closed_terms(), examples=40, floors=FLOORS, max_cut_off=0.1)
def test_preservation_of_any_term(case, tally):
    checker = Checker()
    for state in configurations(case.term, tally):
        assert checker.configuration(state) == INT
