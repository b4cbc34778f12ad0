"""Haskell's concrete syntax: brackets, operators and layout.

The layout rule holds because whatever continues a line is indented more than the block that the line is in.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from aspectfun.backends.haskell.names import is_operator, prefix
from aspectfun.core.pretty import LINE, NEWLINE, Doc, align, group, join, nest, run

OPEN, APPLICATION, ATOM = 0, 10, 11

FIXITIES = {
    **dict.fromkeys(["==", "/=", "<", "<=", ">", ">="], ("infix", 4)),
    **dict.fromkeys(["+", "-"], ("infixl", 6)),
    **dict.fromkeys(["*", "/"], ("infixl", 7)),
    **dict.fromkeys([":", ":>", "++"], ("infixr", 5)),
    "||": ("infixr", 2),
    "&&": ("infixr", 3),
    "**": ("infixr", 8),
    "@@": ("infixl", 9),
}
"""The operators whose fixity is declared. Any other is bracketed beside an operator."""


class Code(NamedTuple):
    """An expression and its precedence.

    `operator` is its name if it is one in brackets. One that `hangs` may start on the line of what it follows.
    """

    doc: Doc
    precedence: int
    operator: str | None = None
    hangs: bool = False
    is_conditional: bool = False

    def at(self, precedence: int) -> Doc:
        return self.doc if self.precedence >= precedence else run("(", nest(self.doc), ")")


def atom(name: str) -> Code:
    return Code(prefix(name), ATOM, name if is_operator(name) else None)


def applied(head: Code, arguments: Sequence[Code]) -> Code:
    """A last argument that is a block needs no brackets."""
    if not arguments:
        return head
    *leading, last = arguments
    start = [head.at(APPLICATION), nest(*[run(LINE, argument.at(ATOM)) for argument in leading])]
    if last.hangs and not any(argument.precedence == OPEN for argument in [head, *leading]):
        return Code(run(group(*start), " (", last.doc, ")"), APPLICATION, hangs=True)
    return Code(group(*start, nest(LINE, last.at(ATOM))), APPLICATION)


def infix(left: Code, operator: str, right: Code) -> Code:
    side, level = FIXITIES.get(operator, ("", 1))
    lefts, rights = (level + (side != "infixl"), level + (side != "infixr")) if side else (APPLICATION, APPLICATION)
    return Code(group(left.at(lefts), nest(LINE, operator, " ", right.at(rights))), level)


def enclosed(start: str, items: Sequence[Code], end: str) -> Code:
    return Code(group(start, align(join(run(",", LINE), [nest(item.at(1)) for item in items])), end), ATOM)


def opened(head: Doc, body: Code) -> Doc:
    """`head body`, with the body on the next line if it does not fit."""
    return run(head, " ", body.doc) if body.hangs else run(head, group(nest(LINE, body.doc)))


def block(head: Doc, items: Sequence[Doc]) -> Code:
    return Code(run(head, nest(NEWLINE, join(NEWLINE, items))), OPEN, hangs=True)
