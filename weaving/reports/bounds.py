"""The may and must sets of TR §6.4.2, over every function of a program and not only those that a pointcut watches."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from aspectfun.core.limits import deep
from aspectfun.core.terms import Program
from aspectfun.weaving.cflow.contexts import Contexts
from aspectfun.weaving.lowering.expand import guarded
from aspectfun.weaving.rules.weave import weave


class Bounds(NamedTuple):
    """`must ⊆ stack ⊆ may`, for each stack that a run has at some place."""

    may: frozenset[str]
    must: frozenset[str]


class StackBounds(NamedTuple):
    """The stack below each function's frame and at each guard. What no call leads to is left out."""

    functions: dict[str, Bounds]
    guards: dict[int, Bounds]


@deep
def stack_bounds(ea_program: Program, roots: Iterable[str] = ()) -> StackBounds:
    """The analyses' result for the program as it is woven, before any guard is settled or any function copied."""
    roots = tuple(roots)
    contexts = Contexts(guarded(weave(ea_program, all_frames=True).program, roots), roots)
    names = {definition.name for definition in ea_program.definitions}
    frames = [
        frame for frame in contexts.constraints.frames if frame.mark in names and contexts.is_reached(frame.outer)
    ]
    tests = [test for test in contexts.constraints.tests if contexts.is_reached(test.context)]

    def bounds(context: int) -> Bounds:
        return Bounds(contexts.marks(contexts.may(context)), contexts.marks(contexts.must(context)))

    return StackBounds({f.mark: bounds(f.outer) for f in frames}, {t.number: bounds(t.context) for t in tests})
