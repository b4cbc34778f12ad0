"""What the generators promise beyond the floors of the theorems, and that the theorems can fail."""

import pytest

import aspectfun
from aspectfun.core.syntax.tree import AdviceDecl, AspectDecl
from aspectfun.properties import strategies
from aspectfun.properties.mutants import runner
from aspectfun.properties.mutants.faults.weaving import NAIVE_WEAVER
from aspectfun.properties.mutants.model import areas, mutated
from aspectfun.properties.sampling import sample
from aspectfun.properties.search import Search


def test_a_key_decides_the_programs():
    first, again, other = (list(map(str, sample(strategies.any_programs(), 8, key))) for key in "aab")
    assert first == again
    assert len(set(first + other)) == 15  # both start with the simplest program


@pytest.mark.parametrize("name", ["programs", "restricted_programs", "haskell_programs", "harmless_programs"])
def test_a_case_is_source_that_runs(name):
    outcomes = [
        aspectfun.loads(str(case)).run("ea", max_steps=100_000) for case in sample(getattr(strategies, name)(), 25)
    ]
    assert sum(outcome.cut_off for outcome in outcomes) <= 1  # under the 5% that a theorem allows


def test_the_base_of_a_harmless_program_has_no_aspect():
    cases = sample(strategies.harmless_programs(), 10)
    assert sum(isinstance(item, AspectDecl) for case in cases for item in case.module.items) > 5
    assert not any(isinstance(i, AspectDecl | AdviceDecl) for case in cases for i in case.without_advice().module.items)


def test_shrinking_keeps_only_what_the_failure_needs():
    def has_no_curried_advice(case, tally):
        assert not any(item.pointcuts[0].leading for item in case.module.items if isinstance(item, AdviceDecl))

    search = Search(has_no_curried_advice, shrinks=100)
    search.run(strategies.programs(), 100, "curried")
    assert len(search.smallest.text.splitlines()) == 2
    assert search.smallest.case.size <= 3


def test_the_naive_weaver_is_caught_by_a_small_program():
    verdict = runner.run(NAIVE_WEAVER, tests=[strategies.__path__[0] + "/../weaving"])
    assert verdict.status == "caught", verdict.detail
    assert verdict.lines <= 10
    program = aspectfun.loads(verdict.counterexample)
    assert program.run("woven").text == program.run("ea").text


@pytest.mark.parametrize("mutant", [m for area in areas().values() for m in area], ids=lambda mutant: mutant.name)
def test_each_mutant_fits_the_code(mutant):
    assert mutated(mutant)
