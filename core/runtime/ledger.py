"""What advice on calls leaves for the end of a run: its counters, and the messages that it may still replace."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

TALLY = "aspectfun tally"
"""The aspect of the messages that hold the counts."""


class Counter:
    """The count of the last name of a `path`. `unneeded` counts, for each position, cells that have no value.

    `onward` is the number of the counter under which to go on: its own or, if the name is on the path already, the
    earlier one's. So a recursion makes no new counters.
    """

    __slots__ = ("below", "count", "onward", "path", "unneeded")

    def __init__(self, path: tuple[str, ...], onward: int) -> None:
        self.path, self.onward, self.count = path, onward, 0
        self.below: dict[str, Counter] = {}
        self.unneeded: dict[int, int] = {}


class Ledger:
    """One run's. `is_needed` says whether a cell has a value."""

    def __init__(self, is_needed: Callable[[Any], bool]) -> None:
        self.is_needed = is_needed
        self.counters = {0: Counter((), 0)}
        self.slots: dict[tuple[str, int], tuple[int, Sequence[Any]]] = {}
        self.awaited: dict[int, tuple[Any, dict[tuple[Counter, int], int]]] = {}
        self.room = 64

    def counter(self, number: int) -> Counter:
        """A number that `tally` never gave stands for the top."""
        return self.counters.get(number) or self.counters[0]

    def tally(self, above: int, name: str) -> int:
        parent = self.counters.get(above) or self.counters[0]
        counter = parent.below.get(name) or self.added(parent, name)
        counter.count += 1
        return counter.onward

    def added(self, parent: Counter, name: str) -> Counter:
        counter = parent.below[name] = Counter((*parent.path, name), len(self.counters))
        if name not in parent.path:
            self.counters[counter.onward] = counter
            return counter
        earlier = self.counters[0]
        for each in parent.path[: parent.path.index(name) + 1]:
            earlier = earlier.below[each]
        counter.onward = earlier.onward
        return counter

    def debts(self, cell: Any) -> dict[tuple[Counter, int], int]:
        """Where a cell is counted as unneeded, for an engine that cannot tell when it is given a value."""
        if len(self.awaited) >= self.room:
            self.review()
            self.room = 2 * len(self.awaited) + 64
        return self.awaited.setdefault(id(cell), (cell, {}))[1]

    def review(self) -> None:
        for key, (cell, debts) in list(self.awaited.items()):
            if self.is_needed(cell) and self.awaited.pop(key, None) is not None:
                repay(debts)

    def set_message(self, aspect: str, number: int, text: Sequence[Any]) -> int:
        """Keeps the text in place of any with that number, and says how many have had it."""
        writes = self.slots.get((aspect, number), (0,))[0] + 1
        self.slots[aspect, number] = writes, text
        return writes

    def messages(self) -> list[tuple[Sequence[Any], Sequence[Any]]]:
        """The characters of each aspect and text: the numbered messages, and then the counts, by their paths.

        At Ctrl-C the run may go on meanwhile, so each table is copied before it is read.
        """
        self.review()
        lines, pending = [], [self.counters[0]]
        for counter in pending:
            pending += list(counter.below.values())
            lines += [(counter.path, *each) for each in {0: counter.count, **counter.unneeded}.items()]
        counts = [
            (TALLY, ";".join([*path, *[f"#{position}"] * bool(position)]) + f" {count}")
            for path, position, count in sorted(lines)
            if count
        ]
        return [*[(aspect, text) for (aspect, _), (_, text) in list(self.slots.items())], *counts]


def owe(debts: dict[tuple[Counter, int], int], counter: Counter, position: int) -> None:
    """Counts a cell, which has these debts, as unneeded once more."""
    if position > 0:
        debts[counter, position] = debts.get((counter, position), 0) + 1
        counter.unneeded[position] = counter.unneeded.get(position, 0) + 1


def repay(debts: dict[tuple[Counter, int], int]) -> None:
    for (counter, position), times in debts.items():
        counter.unneeded[position] -= times
