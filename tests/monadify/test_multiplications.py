"""The closed forms for the traced factorial, against counts from runs."""

import pytest

from aspectfun import loads
from aspectfun.paper.recurrences.multiplications import TRACERS, closed_form, measured, predicted


@pytest.mark.parametrize("tracer", TRACERS.values(), ids=TRACERS)
def test_the_closed_form_is_what_runs_count(tracer):
    form = closed_form(tracer)
    assert [predicted(form, n) for n in range(6)] == [measured(tracer, n) for n in range(6)]


def test_the_cache_makes_an_exponential_count_linear():
    assert str(closed_form(TRACERS["no cache, show"])) == "3*2**n - n - 3"
    assert str(closed_form(TRACERS["cache, show"])) == "n"


@pytest.mark.parametrize(("monad", "tracer"), [("state", "no cache, show"), ("cache", "cache, show")])
def test_it_also_counts_the_example_tracer(example, monad, tracer):
    outcome = loads(example("trace_eager.af").replace("fac 3 1", "fac 5 1")).run(monad=monad)
    assert outcome.text.count("times receives") == predicted(closed_form(TRACERS[tracer]), 5)
