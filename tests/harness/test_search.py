"""The search runs a claim with room to recurse, and does not wait for ever."""

import sys

from hypothesis import strategies as st

from aspectfun.properties import search
from aspectfun.properties.search import Search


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
