"""Finds each `//` of a script that starts a comment, yet was probably meant as an operator."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise

from aspectfun.core.diagnostics import AspectFunError, Note, Source, Span
from aspectfun.core.syntax.lexer import Token, tokenize

_ENDS_OPERAND = ("name", "int", "double", ")", "]")
_STARTS_OPERAND = ("name", "int", "double", "(", "[")
_GIVE_NUMBERS = frozenset(
    ["length", "sum", "product", "abs", "negate", "max", "min", "maximum", "minimum", "gcd", "lcm", "div", "mod",
     "fromIntegral", "sqrt", "round", "floor", "ceiling", "truncate", "ord", "head", "last", "fst", "snd", "pi"]
)  # fmt: skip
_COMMENT = "`//` starts a comment, so the rest of this line is ignored"


def suspicious_comments(source: Source, tokens: Sequence[Token]) -> list[Note]:
    """A warning for each `//` that follows code on its line, and whose text reads as more code."""
    if "//" not in source.text:
        return []
    text, found, line = source.text, [], 0
    known = {token.text for token in tokens if token.kind == "name"}
    functions = {f.text for f, x in pairwise(tokens) if f.indent and x.kind in _STARTS_OPERAND and not x.indent}
    for index, (token, following) in enumerate(pairwise(tokens)):
        line = index if token.indent else line
        comment = following.indent and re.compile(r"[ \t]*(//)(.*)").match(text, token.end)
        if not comment:
            continue
        span, before = Span(source, *comment.span(1)), tokens[line : index + 1]
        try:
            rest = tokenize(Source("", comment[2]))[:-1]
        except AspectFunError:
            continue
        if _defines(before, rest):
            found.append(Note(f"{_COMMENT}; it cannot be the name of an operator", span))
        elif _divides(before, rest, known, functions):
            found.append(Note(f"{_COMMENT}; to divide, write `div`, as in n `div` 2, or `/` for a `Double`", span))
    return found


def _defines(before: Sequence[Token], rest: Sequence[Token]) -> bool:
    """Whether the line is `(//) ...`, `infixl 7 //` or `x // y = ...`."""
    kinds = [token.kind for token in rest]
    if before[0].kind.startswith("infix"):
        return before[-1].kind in (before[0].kind, "int", ",")
    if before[-1].kind == "(":
        return kinds[:1] == [")"]
    is_pattern = all(token.kind in (*_STARTS_OPERAND, *_ENDS_OPERAND, "constructor", "operator") for token in before)
    return is_pattern and before[0].indent == 1 and "=" in kinds[1:] and (len(before) == 1 or before[0].kind == "(")


def _divides(before: Sequence[Token], rest: Sequence[Token], known: set[str], functions: set[str]) -> bool:
    """Whether the comment could be a divisor: prose has words that the program lacks, or that stand in no order."""
    if not rest or before[-1].kind not in _ENDS_OPERAND or any(token.kind == "::" for token in before):
        return False
    if rest[0].kind not in ("name", "int", "double", "(") or rest[-1].kind == "operator":
        return False
    if any(token.kind == "name" and token.text not in known and token.text not in _GIVE_NUMBERS for token in rest):
        return False
    if any(token.kind in ("=", "->") or token.text == ":" for token in rest):
        return False
    callable_ = (functions | _GIVE_NUMBERS) - {"pi"}
    applied = len(rest) > 1 and rest[1].kind in _STARTS_OPERAND
    if rest[0].text == before[0].text and applied:  # as in `double x = 2 * x // double x`
        return False
    return rest[0].kind == "(" or applied == (rest[0].text in callable_)
