"""mayCflow and mustCflow: the least and the greatest solution of a program's constraints (TR §6.4.2)."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from heapq import heappop, heappush

from aspectfun.core.graphs import components
from aspectfun.core.terms import Program
from aspectfun.weaving.cflow.annotated import TOP
from aspectfun.weaving.cflow.constraints import constrain
from aspectfun.weaving.rules.desugar import tested_marks

_REACHED = 1


class Contexts:
    """What is known of the stacks in each context of a guarded program. Each analysis runs when it is first asked.

    A set of marks is an `int`, with the `bits` of its members set.
    """

    def __init__(self, guarded_program: Program, roots: Iterable[str] = ()) -> None:
        self.constraints = found = constrain(guarded_program, roots)
        marks = [frame.mark for frame in found.frames]
        marks += [mark for test in found.tests for mark in tested_marks(test.condition)]
        self.bits = {mark: 2 << position for position, mark in enumerate(dict.fromkeys(marks))}
        self._every_mark = sum(self.bits.values())
        self._pushed = [0] * len(found.successors)
        for frame in found.frames:
            self._pushed[frame.inner] = self.bits[frame.mark]

    def is_reached(self, context: int) -> bool:
        """Whether any call can lead there."""
        return bool(self._present[context])

    def may(self, context: int) -> int:
        """The marks that some stack of the context may have."""
        return self._present[context] & self._every_mark

    def must(self, context: int) -> int:
        """The marks that every stack of the context has."""
        return self._every_mark & ~self._absent[context]

    def marks(self, bits: int) -> frozenset[str]:
        return frozenset([mark for mark, bit in self.bits.items() if bit & bits])

    @cached_property
    def needed(self) -> list[int]:
        """For each context, the marks of its stack that a guard may come to test."""
        predecessors: list[list[int]] = [[] for _ in self._pushed]
        for context, successors in enumerate(self.constraints.successors):
            for successor in successors:
                predecessors[successor].append(context)
        tested: dict[int, int] = {}
        for test in self.constraints.tests:
            for mark in tested_marks(test.condition):
                tested[test.context] = tested.get(test.context, 0) | self.bits[mark]
        ranks = [-rank for rank in self._ranks]
        return _spread(predecessors, ranks, tested, lambda marks, source, _: marks & ~self._pushed[source])

    @cached_property
    def _present(self) -> list[int]:
        edges = self.constraints.successors
        return _spread(edges, self._ranks, {TOP: _REACHED}, lambda marks, _, target: marks | self._pushed[target])

    @cached_property
    def _absent(self) -> list[int]:
        """The marks that may be missing. Its least solution is the complement of mustCflow's greatest."""
        edges, start = self.constraints.successors, {TOP: self._every_mark}
        return _spread(edges, self._ranks, start, lambda marks, _, target: marks & ~self._pushed[target])

    @cached_property
    def _ranks(self) -> list[int]:
        """A topological order, in which a context outside every cycle is visited once."""
        ranks = [0] * len(self._pushed)
        for rank, component in enumerate(reversed(components(dict(enumerate(self.constraints.successors))))):
            for context in component:
                ranks[context] = rank
        return ranks


def _spread(
    edges: Sequence[Sequence[int]],
    ranks: Sequence[int],
    start: Mapping[int, int],
    along: Callable[[int, int, int], int],
) -> list[int]:
    """The least sets that include `start`, and at each edge's target what passes `along` it from a non-empty source."""
    sets = [start.get(context, 0) for context in range(len(edges))]
    pending, waiting = sorted((ranks[context], 0, context) for context in start), set(start)
    while pending:
        _, lap, source = heappop(pending)
        waiting.remove(source)
        for target in edges[source]:
            if new := along(sets[source], source, target) & ~sets[target]:
                sets[target] |= new
                if target not in waiting:
                    waiting.add(target)
                    heappush(pending, (ranks[target], lap + 1, target))
    return sets
