"""Operator fixity, and the grouping of operators in a row (Haskell 2010, section 10.6)."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, TypeVar

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.syntax.tree import Name

T = TypeVar("T")


class Binds(NamedTuple):
    keyword: str
    precedence: int


DEFAULT = Binds("infixl", 9)
NEGATION = Binds("infixl", 6)

PRELUDE: Mapping[str, Binds] = {
    operator: Binds(keyword, precedence)
    for keyword, precedence, operators in [
        ("infixr", 9, "."),
        ("infixr", 8, "^ ^^ **"),
        ("infixl", 7, "* / div mod quot rem"),
        ("infixl", 6, "+ -"),
        ("infixr", 6, "<>"),
        ("infixr", 5, ": ++"),
        ("infix", 5, "\\\\"),
        ("infix", 4, "== /= < <= > >= elem notElem"),
        ("infixl", 4, "<$> <$ $> <*> <* *>"),
        ("infixr", 3, "&&"),
        ("infixr", 2, "||"),
        ("infixl", 1, ">> >>= & <&>"),
        ("infixr", 1, "=<< >=> <=<"),
        ("infixl", 0, "on"),
        ("infixr", 0, "$ $! seq deepseq"),
    ]
    for operator in operators.split()
}


class Operator(NamedTuple):
    """An operator in a row; a `prefix` one is a minus sign before an operand."""

    name: Name
    binds: Binds
    prefix: bool = False


def resolve(row: Sequence[T | Operator], combine: Callable[[Name, T | None, T], T]) -> T:
    """The tree of a row of operands and operators. `combine` gets no left operand for a prefix minus."""
    operands: list[T] = []
    waiting: list[Operator] = []

    def reduce() -> None:
        operator, right = waiting.pop(), operands.pop()
        operands.append(combine(operator.name, None if operator.prefix else operands.pop(), right))

    for part in row:
        if not isinstance(part, Operator):
            operands.append(part)
            continue
        if part.prefix and waiting and waiting[-1].binds.precedence >= NEGATION.precedence:
            message = f"a minus sign after `{waiting[-1].name.name}` needs brackets, as in `(-1)`"
            raise AspectFunError("parse", message, part.name.span)
        while not part.prefix and waiting and _goes_first(waiting[-1], part):
            reduce()
        waiting.append(part)
    while waiting:
        reduce()
    return operands[0]


def _goes_first(left: Operator, right: Operator) -> bool:
    if left.binds.precedence != right.binds.precedence:
        return left.binds.precedence > right.binds.precedence
    if left.binds != right.binds or left.binds.keyword == "infix":
        first, second = (f"`{each.name.name}` ({each.binds.keyword} {each.binds.precedence})" for each in (left, right))
        raise AspectFunError("parse", f"{first} and {second} need brackets to be used together", right.name.span)
    return left.binds.keyword == "infixl"
