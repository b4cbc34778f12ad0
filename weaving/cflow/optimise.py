"""Compiling guards away: analyse, settle, copy, and again."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from typing import NamedTuple, TypeAlias

from aspectfun.core.limits import deep
from aspectfun.core.terms import Program
from aspectfun.weaving.cflow.annotated import Test
from aspectfun.weaving.cflow.contexts import Contexts
from aspectfun.weaving.cflow.copying import Copier
from aspectfun.weaving.cflow.merging import merge
from aspectfun.weaving.cflow.reader import guards
from aspectfun.weaving.cflow.settle import Simplification, settle, simplifications

ROUNDS = 4
"""How often copying is tried, and how often the analyses run between two tries."""

OnRound: TypeAlias = Callable[[Contexts, Mapping[Test, Simplification | None]], object]
"""Is told what the analyses found, and how that settles the guards, each time that they run."""


class Optimised(NamedTuple):
    """A guarded program, and what was done to its guards."""

    program: Program
    simplifications: tuple[Simplification, ...]


@deep
def optimise(
    guarded_program: Program,
    roots: Collection[str] = (),
    *,
    may: bool,
    must: bool,
    copy: bool,
    on_round: OnRound = lambda contexts, found: None,
) -> Optimised:
    """The program with the guards settled that these analyses can settle, after copying functions if `copy`."""
    made: list[Simplification] = []

    def settled(program: Program) -> Program:
        # Advice that is ruled out makes no calls, which may settle more.
        for _ in range(ROUNDS):
            contexts = Contexts(program, roots)
            found = simplifications(contexts, may, must)
            on_round(contexts, found)
            made.extend(filter(None, found.values()))
            program = settle(contexts.constraints.program, found, roots)
            if not found or not guards(program):
                break
        return program

    program = settled(guarded_program)
    if copy and guards(program):
        copier = Copier(guarded_program)
        for _ in range(ROUNDS):
            copied = copier.copy(Contexts(program, roots), roots) if copier.room > 0 and guards(program) else None
            if copied is None:
                break
            program = settled(copied)
        program = merge(program, copier.originals)
    return Optimised(program, tuple(dict.fromkeys(made)))
