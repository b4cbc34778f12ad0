"""The computational 2-monads of Tabareau §6.3 and §7.2. Each operation is a closed λ2-term."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from aspectfun.calculi.minaml.lambda2.terms import (
    CASE,
    INL,
    INR,
    SKIP,
    SPLIT,
    Abstracted,
    Builtin,
    Cell,
    Horizontal,
    Identity,
    Literal,
    Term,
    Tuple,
    Variable,
    function,
)
from aspectfun.calculi.minaml.types import INT, STRING, Type, arrow, either, product

a, by, c, e, f, n, n1, u, _ = map(Variable, ("a", "by", "c", "e", "f", "n", "n'", "u", "_"))
PLUS, MINUS = Builtin("+"), Builtin("-")


class Monad(NamedTuple):
    """`lookup` gives the level, `move(k)` adds `k` to it, and `shift(k, c)` adds `k` while `c` runs.

    `throw` and `handle` are the paper's `raise` and `handle`, in a monad that has them.
    """

    name: str
    type: Callable[[Type], Type]
    result: Callable[[Type], Type]
    unit: Term
    bind: Term
    run: Term
    lookup: Term
    move: Term
    shift: Term
    throw: Term | None = None
    handle: Term | None = None

    def unit_cell(self, cell: Cell) -> Cell:
        """`[α]`"""
        return Horizontal(Identity(self.unit), cell)

    def bind_cell(self, first: Cell, variable: str, rest: Cell) -> Cell:
        """`let variable ⇐ first in rest`"""
        return Horizontal(Horizontal(Identity(self.bind), first), Abstracted(variable, rest))


def bracket(unit: Term, bind: Term, move: Term) -> Term:
    """`shift` as §6.4 spells it out: move, run, move back and return."""
    back = bind(move(MINUS(Literal(0), by)), function(_, unit(a)))
    return function(by, c, bind(move(by), function(_, bind(c, function(a, back)))))


PURE = Monad(
    name="none",
    type=lambda value: value,
    result=lambda value: value,
    unit=function(a, a),
    bind=function(c, f, f(c)),
    run=function(c, c),
    lookup=Literal(0),
    move=function(by, SKIP),
    shift=function(by, c, c),
)
"""The identity monad, whose operations β-reduce away. It has one level."""

_UNIT = function(a, n, Tuple(a, n))
_BIND = function(c, f, n, SPLIT(c(n), function(a, n1, f(a, n1))))
_MOVE = function(by, n, Tuple(SKIP, PLUS(n, by)))

EL = Monad(
    name="EL",
    type=lambda value: arrow(INT, product(value, INT)),
    result=lambda value: product(value, INT),
    unit=_UNIT,
    bind=_BIND,
    run=function(c, c(Literal(0))),
    lookup=function(n, Tuple(n, n)),
    move=_MOVE,
    shift=bracket(_UNIT, _BIND, _MOVE),
)
"""The execution-level monad. Levels are integers, so that `down` can be undone at level 0."""


def with_exceptions(inner: Monad) -> Monad:
    """The transformer `EX`, whose exceptions are strings that carry a level. Its `run` keeps an uncaught one."""
    exception = product(STRING, INT)
    unit = function(a, inner.unit(INL(a)))
    throw = function(e, inner.unit(INR(e)))
    bind = function(c, f, inner.bind(c, function(u, CASE(u, function(a, f(a)), throw))))
    lift = function(c, inner.bind(c, unit))
    move = function(by, lift(inner.move(by)))
    return Monad(
        name="EX" if inner is PURE else f"{inner.name}_EX",
        type=lambda value: inner.type(either(value, exception)),
        result=lambda value: inner.result(either(value, exception)),
        unit=unit,
        bind=bind,
        run=inner.run,
        lookup=lift(inner.lookup),
        move=move,
        shift=inner.shift,  # this monad's own `bind` would skip the move back after an exception
        throw=throw,
        handle=function(c, f, inner.bind(c, function(u, CASE(u, unit, function(e, f(e)))))),
    )
