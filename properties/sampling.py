"""Independent, reproducible samples of a Hypothesis strategy.

Left to itself Hypothesis makes most cases by small changes to the last, and mixes in constants from whichever modules
are loaded. Then "200 programs" would be some 40 families, and a seed would not replay under another selection of tests.
"""

from __future__ import annotations

from collections.abc import Callable
from random import Random
from typing import Any, TypeVar, cast

from hypothesis import HealthCheck, Phase, Verbosity, given, seed, settings
from hypothesis.internal.conjecture.providers import AVAILABLE_PROVIDERS, HypothesisProvider
from hypothesis.strategies import SearchStrategy

Case = TypeVar("Case")

_UNIFORM = 4096


class Independent(HypothesisProvider):
    """A Hypothesis backend that draws each case afresh, and small ranges uniformly. Shrinking is Hypothesis's own."""

    def _maybe_draw_constant(self, *args: Any, **kwargs: Any) -> None:
        return None

    def draw_integer(self, min_value: int | None = None, max_value: int | None = None, **rest: Any) -> int:
        if min_value is None or max_value is None or rest.get("weights") or max_value - min_value > _UNIFORM:
            return super().draw_integer(min_value, max_value, **rest)
        return min_value + int(cast(Random, self._random).random() * (max_value - min_value + 1))


AVAILABLE_PROVIDERS["aspectfun"] = f"{__name__}.Independent"


def explore(strategy: SearchStrategy[Case], visit: Callable[[Case], object], count: int, key: str) -> None:
    """Visits up to `count` cases, which depend on `key` alone. If `visit` raises, it is given ever smaller ones."""

    @seed(key)
    @settings(
        backend="aspectfun",
        max_examples=count,
        database=None,
        deadline=None,
        derandomize=False,
        phases=(Phase.generate, Phase.shrink),
        print_blob=False,
        report_multiple_bugs=False,
        suppress_health_check=list(HealthCheck),
        verbosity=Verbosity.quiet,
    )
    @given(strategy)
    def run(case: Case) -> None:
        visit(case)

    run()


def sample(strategy: SearchStrategy[Case], count: int, key: str = "") -> list[Case]:
    """Up to `count` cases, the simplest first."""
    cases: list[Case] = []
    explore(strategy, cases.append, count, key)
    return cases
