"""The search runs a claim with room to recurse, and does not wait for ever."""

import sys
from inspect import signature
from random import Random

from hypothesis import strategies as st
from hypothesis.internal.conjecture.providers import HypothesisProvider

from aspectfun.properties import search
from aspectfun.properties.sampling import Independent, sample
from aspectfun.properties.search import Search
from aspectfun.properties.strategies.case import Written
from aspectfun.properties.strategies.draws import Drawn


def test_a_claim_that_does_not_end_is_a_counterexample(monkeypatch):
    monkeypatch.setattr(search, "PATIENCE", 0.1)

    def claim(endless, _):
        while endless:
            pass

    found = Search(claim, shrinks=5)
    found.run(st.booleans(), 20, "endless")
    assert found.smallest.case is True
    assert isinstance(found.smallest.error, TimeoutError)


def test_a_claim_may_recurse_deeply():
    def depth(n):
        return n and 1 + depth(n - 1)

    reached, limit = [], sys.getrecursionlimit()
    found = Search(lambda n, _: reached.append(depth(n)), shrinks=0)
    found.run(st.just(100_000), 1, "deep")
    assert (found.smallest, reached) == (None, [100_000])
    assert sys.getrecursionlimit() == limit


def test_hypothesis_has_the_internals_that_sampling_uses(monkeypatch):
    """If one of them were renamed, the overrides would silently do nothing."""
    assert callable(HypothesisProvider._maybe_draw_constant)
    assert {"min_value", "max_value", "weights"} <= set(signature(HypothesisProvider.draw_integer).parameters)
    asked, draw = [], Independent.draw_integer

    def counted(self, *arguments, **named):
        asked.append(self._random)
        return draw(self, *arguments, **named)

    monkeypatch.setattr(Independent, "draw_integer", counted)
    cases = sample(Drawn(lambda draws: draws.several(1, 3, 0.5, lambda: draws.between(0, 3000))), 40)
    assert len(asked) >= 39 and all(isinstance(each, Random) for each in asked)
    assert {len(case) for case in cases} == {1, 2, 3}
    assert 10 < sum(case[0] > 1500 for case in cases) < 30


def test_shrinking_puts_no_lambda_in_the_pointcut_of_an_aspect():
    tried = []
    text = "f x = x\naspect a where\n  advice around {f} (x) = proceed x\nmain = f 1\n"
    Written(text).reduce(lambda smaller: tried.append(str(smaller)))
    assert "f x = x\nmain = f 1\n" in tried
