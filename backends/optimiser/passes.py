"""The optimiser's passes in order, and what they find out. A back end may reshape the program between the two steps."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence, Set
from typing import NamedTuple

from aspectfun.backends.optimiser import flow, ir
from aspectfun.backends.optimiser.actions import as_functions, lift_catches
from aspectfun.backends.optimiser.counters import find_counters, gathered
from aspectfun.backends.optimiser.demand import strictness
from aspectfun.backends.optimiser.ir import Function
from aspectfun.backends.optimiser.lower import lower, observes_cells
from aspectfun.backends.optimiser.orderings import with_exact_orderings
from aspectfun.backends.optimiser.simplifier.exactly import simplify_exactly
from aspectfun.backends.optimiser.simplifier.simplify import simplify
from aspectfun.backends.optimiser.simplifier.sinking import sunk
from aspectfun.core.graphs import components
from aspectfun.core.terms import Program


class Lowered(NamedTuple):
    """A program as its constant `main`, and whether it `counts` in a state variable.

    In an `exact` one `showLazy` can see every cell, so none is made, moved or filled early. One that is a `part`
    of a program can be given any data.
    """

    main: Function
    exact: bool
    counts: bool = False
    part: bool = False


class Analysed(NamedTuple):
    """The `groups` of mutually recursive functions, each after those that it uses, so that `main` is last.

    `strict` has the arguments that each caller evaluates, in order, and `lazy` the variables that can be thunks.
    """

    groups: Sequence[Sequence[Function]]
    recursive: Set[Function]
    strict: Mapping[Function, Sequence[int]]
    lazy: Set[Hashable]

    @property
    def functions(self) -> list[Function]:
        return [function for group in self.groups for function in group]


def lowered(program: Program, simplified: bool = True, direct: bool = False) -> Lowered:
    """An expanded program in the optimiser's language. If `direct`, its actions are functions, and `main` is run."""
    exact = observes_cells(program)
    main = unoptimised(program, exact, direct)
    if simplified:
        (simplify_exactly if exact else simplify)(main)
    if direct and program.haskell:
        lift_catches(main)
    return Lowered(main, exact, simplified and not exact and find_counters(main))


def unoptimised(program: Program, exact: bool, direct: bool) -> Function:
    main = lower(with_exact_orderings(program), exact)
    if direct:
        as_functions(main, acts=program.main_type.name == "IO", marked=not program.haskell)
    return main


def optimised_part(main: Function) -> Lowered:
    """As `lowered`, for one of the `parts` of a program of modules."""
    simplify(main)
    lift_catches(main)
    return Lowered(main, False, part=True)


def analysed(program: Lowered) -> Analysed:
    """What a generator of code needs to know. Each `let` is moved inwards, and made strict if it can be."""
    graph = ir.reachable(program.main)
    for function in graph:
        function.body = sunk(function.body)
    groups = components(graph)
    functions = [function for group in groups for function in group]
    recursive = {function for group in groups for function in group if len(group) > 1 or function in graph[function]}
    knots = [function for function in recursive if not function.parameters]  # each can be needed to compute itself
    unknown = flow.fields(functions) if program.part else []
    noisy = flow.noisy(functions, [*knots, *unknown])
    strict = strictness(groups, recursive, noisy)
    for function in functions if program.counts else ():
        function.body = function.body if function in noisy else gathered(function.body, strict)
    return Analysed(groups, recursive, strict, flow.lazy(functions, strict, program.exact, unknown))
