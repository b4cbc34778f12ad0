"""The search for claims that ask something slow, such as a compiler, which answers many questions as fast as one.

Such a claim is a generator: it yields its one question and is sent the answer. Each program is still counted, refuted
and shrunk on its own.
"""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterable, Sequence
from contextlib import suppress
from typing import Any

from hypothesis.strategies import SearchStrategy

from aspectfun.core.limits import deep
from aspectfun.properties.sampling import sample
from aspectfun.properties.search import Enough, Search, Tally, text_of

Asking = Generator[Any, Any, None]
Answers = Callable[[Sequence[Any]], Sequence[Any]]
"""Answers questions in order. If it raises, some question is to blame, and refutes the claim that asked it."""

_LARGEST = 40
"""The questions of one batch."""
_GUESSES = 10
"""The smaller cases that are tried at once while shrinking."""


class _Full(BaseException):
    pass


class Started:
    """A claim that has run up to its question, or has `ended` before it asked one."""

    def __init__(self, claim: Callable[[Any, Tally], Asking], case: object) -> None:
        self.case, self.tally = case, Tally(case)
        self.ended: BaseException | None = None
        self._steps = claim(case, self.tally)
        self.answer: Any = None
        try:
            self.question = next(self._steps)
        except KeyboardInterrupt:
            raise
        except BaseException as end:
            self.ended = end

    def conclude(self, *_: object) -> None:
        """The rest of the claim, once it has its `answer`."""
        if self.ended:
            raise self.ended
        with suppress(StopIteration):
            self._steps.send(self.answer)
            raise TypeError("a claim may ask only one question")


class BatchSearch(Search):
    def __init__(self, claim: Callable[[Any, Tally], Asking], answers: Answers) -> None:
        super().__init__(lambda case, _: self._current.conclude(), shrinks=0)
        self._asking, self._answers = claim, answers
        self._current: Started

    def tally_for(self, case: object) -> Tally:
        return self._current.tally

    @deep
    def run(self, strategy: SearchStrategy[Any], count: int, key: str) -> None:
        cases = sample(strategy, count, key)
        for start in range(0, len(cases), _LARGEST):
            if self._refutes([Started(self._asking, case) for case in cases[start : start + _LARGEST]]):
                break
        with suppress(Enough):
            while self.smallest and hasattr(self.smallest.case, "reduce") and self._shrink(self.smallest.case):
                pass

    def _refutes(self, batch: Sequence[Started]) -> bool:
        """Whether a claim of the batch fails. The shortest programs come first, and none after the first failure."""
        batch = sorted(batch, key=lambda each: len(text_of(each.case)))
        asking = [each for each in batch if not each.ended]
        try:
            answers: Iterable[Any] = self._answers([each.question for each in asking]) if asking else ()
        except Exception as error:
            if len(asking) > 1:
                return self._refutes(batch[: len(batch) // 2]) or self._refutes(batch[len(batch) // 2 :])
            asking[0].ended, answers = error, [None]
        for each, answer in zip(asking, answers, strict=True):
            each.answer = answer
        return any(map(self._concludes, batch))

    def _concludes(self, started: Started) -> bool:
        self._current = started
        return self.fails(started.case)

    def _shrink(self, case: Any) -> bool:
        """Tries the smaller cases that come next if each passes, and says whether there were any."""
        guesses: dict[str, Started] = {}

        def fails(smaller: object) -> bool:
            if self.has_tried(smaller):
                return self.fails(smaller)
            if (started := Started(self._asking, smaller)).ended:
                return self._concludes(started)
            guesses[text_of(smaller)] = started
            if len(guesses) >= _GUESSES:
                raise _Full
            return False

        with suppress(_Full):
            case.reduce(fails)
        self._refutes(list(guesses.values()))
        return bool(guesses)
