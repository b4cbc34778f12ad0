"""The choices that a generator makes. Each is a Hypothesis draw whose least value gives the simplest result."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import count
from typing import TypeVar

from hypothesis.internal.conjecture.data import ConjectureData
from hypothesis.strategies import SearchStrategy

T = TypeVar("T")

_PART = 0xA5BEC7


class Draws:
    """Draws straight from the test case, at a third of the cost of drawing from a strategy."""

    def __init__(self, data: ConjectureData) -> None:
        self._data, self.numbers = data, count(1)
        """The serial numbers of all the names in one case, so that no name hides another by accident."""

    def fresh(self, stem: str) -> str:
        return f"{stem}{next(self.numbers)}"

    def between(self, low: int, high: int) -> int:
        return low if low >= high else self._data.draw_integer(low, high)

    def chance(self, probability: float) -> bool:
        return self._data.draw_boolean(probability)

    def pick(self, options: Sequence[T]) -> T:
        return options[self.between(0, len(options) - 1)]

    def weighted(self, *options: tuple[int, T]) -> T:
        """One of the options, each as likely as its weight; a weight may be zero."""
        point = self.between(0, sum([weight for weight, _ in options]) - 1)
        for weight, option in options:
            point -= weight
            if point < 0:
                return option
        raise ValueError("every weight is zero")

    def make(self, *makers: tuple[int, Callable[[], T]]) -> T:
        """What one of the makers gives, each as likely as its weight."""
        return self.weighted(*makers)()

    def part(self, make: Callable[[], T]) -> T:
        """What `make` gives. The shrinker may simplify its draws as one, or put an inner part in their place."""
        self._data.start_span(_PART)
        try:
            return make()
        finally:
            self._data.stop_span()

    def several(self, least: int, most: int, probability: float, make: Callable[[], T]) -> list[T]:
        """Between `least` and `most` parts. Each beyond the least has the probability, and can be deleted alone."""
        made: list[T] = []

        def another() -> list[T]:
            return [make()] if len(made) < least or self.chance(probability) else []

        while len(made) < most and (more := self.part(another)):
            made.extend(more)
        return made


class Drawn(SearchStrategy[T]):
    """The strategy of a generator."""

    def __init__(self, generate: Callable[[Draws], T]) -> None:
        super().__init__()
        self._generate = generate

    def do_draw(self, data: ConjectureData) -> T:
        return self._generate(Draws(data))
