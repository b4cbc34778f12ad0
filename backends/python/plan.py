"""The passes between an expanded program and the generation of code, and what they find out."""

from __future__ import annotations

from collections.abc import Container, Hashable, Mapping, Sequence
from typing import NamedTuple

from aspectfun.backends.optimiser import flow, ir
from aspectfun.backends.optimiser.demand import strictness
from aspectfun.backends.optimiser.ir import Function
from aspectfun.backends.optimiser.lower import lower, observes_cells
from aspectfun.backends.optimiser.simplify import simplify
from aspectfun.backends.optimiser.sinking import sunk
from aspectfun.backends.python.flatten import flatten
from aspectfun.backends.python.tails import Tails, long_running
from aspectfun.core.graphs import components
from aspectfun.core.terms import Program


class Plan(NamedTuple):
    """A program that is ready to become Python. Its `functions` come after those that they use, so `main` is last.

    `strict` has the arguments that each caller evaluates, in order, and `lazy` the variables that can be thunks.
    In an `exact` program `showLazy` can see every cell, so none is made, moved or filled early.
    A `cyclic` one can drop any number of structures that refer to themselves.
    """

    functions: Sequence[Function]
    strict: Mapping[Function, Sequence[int]]
    lazy: Container[Hashable]
    tails: Tails
    long: Container[Function]
    exact: bool
    cyclic: bool


def plan(program: Program, simplified: bool = True) -> Plan:
    exact = observes_cells(program)
    main = lower(program, exact)
    if simplified and not exact:
        simplify(main)
    flatten(main)
    graph = ir.reachable(main)
    for function in graph:
        function.body = sunk(function.body)
    groups = components(graph)
    functions = [function for group in groups for function in group]
    recursive = {function for group in groups for function in group if len(group) > 1 or function in graph[function]}
    knots = [function for function in recursive if not function.parameters]  # each can be needed to compute itself
    strict = strictness(groups, recursive, flow.noisy(functions, knots))
    lazy = flow.lazy(functions, strict, exact)
    cyclic = any(_ties_knot(node) for each in functions if each.parameters for node in ir.nodes(each.body))
    return Plan(functions, strict, lazy, Tails(functions), long_running(groups, recursive), exact, cyclic)


def _ties_knot(expr: ir.Expr) -> bool:
    return type(expr) is ir.Rec or (type(expr) is ir.Con and expr.shape.name == "WRITE_REF")
