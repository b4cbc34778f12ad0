"""The optimiser's passes with Python's own, and what they find out."""

from __future__ import annotations

from collections.abc import Container, Hashable, Mapping, Sequence
from typing import NamedTuple

from aspectfun.backends.optimiser import ir
from aspectfun.backends.optimiser.ir import Function
from aspectfun.backends.optimiser.passes import Lowered, analysed, lowered
from aspectfun.backends.python.module_operators import ASSIGNMENTS
from aspectfun.backends.python.shaping.flatten import flatten
from aspectfun.backends.python.shaping.scalars import use_native_scalars
from aspectfun.backends.python.shaping.tails import Tails, hand_over, long_running
from aspectfun.core.terms import Program


class Plan(NamedTuple):
    """A program that is ready to become Python. Its `functions` come after those that they use, so `main` is last.

    `strict`, `lazy` and `exact` are the optimiser's. A `cyclic` program can drop any number of structures that refer
    to themselves.
    """

    functions: Sequence[Function]
    strict: Mapping[Function, Sequence[int]]
    lazy: Container[Hashable]
    tails: Tails
    long: Container[Function]
    exact: bool
    cyclic: bool


def plan(program: Program, simplified: bool = True) -> Plan:
    return plan_of(lowered(program, simplified, direct=program.haskell), program.haskell)


def plan_of(code: Lowered, haskell: bool) -> Plan:
    if haskell:
        use_native_scalars(code.main, code.exact)
    flatten(code.main)
    handed = hand_over(code.main) if haskell and code.exact else set()
    groups, recursive, strict, lazy = facts = analysed(code)
    functions = facts.functions
    cyclic = any(_ties_knot(node) for each in functions if each.parameters for node in ir.nodes(each.body))
    tails = Tails(functions, code.part, handed)
    return Plan(functions, strict, lazy, tails, long_running(groups, recursive), code.exact, cyclic)


def _ties_knot(expr: ir.Expr) -> bool:
    if type(expr) is ir.Prim:
        return expr.name in ASSIGNMENTS
    return type(expr) is ir.Rec or (type(expr) is ir.Con and expr.shape.name == "WRITE_REF")
