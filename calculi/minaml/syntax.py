"""The programs of MinAML (Tabareau Fig. 2, §6.2 and §7.1), with base types and conditionals."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from aspectfun.calculi.minaml.types import Type
from aspectfun.core.diagnostics import Span

Base: TypeAlias = int | bool | str | None
"""A value of a base type. `None` is `skip`."""


class Semantics(NamedTuple):
    """Whether weaving looks at execution levels, and whether handlers do."""

    levelled: bool
    level_aware: bool


SEMANTICS = {
    "plain": Semantics(levelled=False, level_aware=False),
    "levels-flat": Semantics(levelled=True, level_aware=False),
    "levels": Semantics(levelled=True, level_aware=True),
}
DEFAULT_SEMANTICS = "levels"
PROCEED = "proceed"
"""The variable that every aspect binds."""


class Lit(NamedTuple):
    value: Base
    span: Span | None = None


class Var(NamedTuple):
    name: str
    span: Span | None = None


class Name(NamedTuple):
    """A declared name. Applying one is a join point."""

    name: str
    span: Span | None = None


class Lam(NamedTuple):
    parameter: str
    body: Expr
    annotation: Type | None = None
    span: Span | None = None


class App(NamedTuple):
    """An application. A local `let` and a `;` are applications of a `Lam`."""

    function: Expr
    argument: Expr
    span: Span | None = None


class Pair(NamedTuple):
    left: Expr
    right: Expr
    span: Span | None = None


class Prim(NamedTuple):
    """A primitive with all its arguments."""

    name: str
    arguments: tuple[Expr, ...]
    span: Span | None = None


class If(NamedTuple):
    condition: Expr
    then: Expr
    otherwise: Expr
    span: Span | None = None


class Shift(NamedTuple):
    """`up(body)` when `by` is 1, and `down(body)` when it is -1."""

    by: int
    body: Expr
    span: Span | None = None


class Raise(NamedTuple):
    exception: Expr
    span: Span | None = None


class Try(NamedTuple):
    body: Expr
    handler: Expr
    span: Span | None = None


Expr: TypeAlias = Lit | Var | Name | Lam | App | Pair | Prim | If | Shift | Raise | Try


class Declaration(NamedTuple):
    name: str
    body: Expr
    recursive: bool = False
    span: Span | None = None


class Aspect(NamedTuple):
    """`around(level, target(x)) = e`, where `advice` is `fun x -> e`."""

    target: Name
    advice: Lam
    level: int = 1


class Program(NamedTuple):
    declarations: tuple[Declaration, ...]
    aspects: tuple[Aspect, ...]
    main: Expr
    semantics: str = DEFAULT_SEMANTICS


def children(expr: Expr) -> tuple[Expr, ...]:
    """The expressions directly inside one, in the order of evaluation."""
    match expr:
        case Prim(_, arguments):
            return arguments
        case App(first, second) | Pair(first, second) | Try(first, second):
            return first, second
        case If(condition, then, otherwise):
            return condition, then, otherwise
        case Lam(_, body) | Shift(_, body) | Raise(body):
            return (body,)
        case _:
            return ()


def with_children(expr: Expr, new: list[Expr]) -> Expr:
    """The expression with others in the place of its children."""
    match expr:
        case Prim(name):
            return Prim(name, tuple(new))
        case App() | Pair() | Try():
            return type(expr)(new[0], new[1])
        case If():
            return If(new[0], new[1], new[2])
        case Lam() | Shift():
            return expr._replace(body=new[0])
        case Raise():
            return Raise(new[0])
        case _:
            return expr


def expressions(program: Program) -> Iterator[Expr]:
    """Every expression of a program, at any depth."""
    pending = [program.main, *(d.body for d in program.declarations), *(a.advice for a in program.aspects)]
    while pending:
        expr = pending.pop()
        yield expr
        pending += children(expr)
