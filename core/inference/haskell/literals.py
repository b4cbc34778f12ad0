"""Literals, and the tests of literal patterns, once their types are known."""

from __future__ import annotations

import math
import struct

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.inference.haskell.types import ModuleTypes
from aspectfun.core.syntax import tree
from aspectfun.core.terms import App, Con, Global, Lit, Prim, Term, apply
from aspectfun.core.types import BOOL, CHAR, DOUBLE, FLOAT, INT64, INTEGER, STRING, TCon, Type, function

_TESTS = {
    INT64: "primIntEq",
    INTEGER: "primIntegerEq",
    DOUBLE: "primDoubleEq",
    CHAR: "primCharEq",
    FLOAT: "==",
    STRING: "==",
}
_LARGEST_EXPONENT = 100_000


def resolved(term: Term, types: ModuleTypes) -> Term:
    """The term for a number, whose value is its text if it is a fraction, or for a test that a value is a literal."""
    if isinstance(term, Lit):
        return _number(term.value, term.type, types)
    assert isinstance(term, Prim)
    (type_,) = term.types
    if isinstance(type_, TCon) and (test := _TESTS.get(type_)):
        return Prim(test, term.types if test == "==" else (), term.args, BOOL)
    return apply(_method("==", type_, type_, type_, BOOL), *term.args)


def _method(name: str, instance: Type, *signature: Type) -> Global:
    return Global(f"Prelude.{name}", (instance,), function(*signature))


def _number(value: int | float | str, type_: Type, types: ModuleTypes) -> Term:
    if type_ in (DOUBLE, FLOAT):
        return Lit(_rounded(value, type_), type_)
    if isinstance(value, int) and type_ in (INT64, INTEGER):
        return Lit(value if type_ == INTEGER else (value + 2**63) % 2**64 - 2**63, type_)
    if value < 0 if isinstance(value, int) else str(value).startswith("-"):
        positive = -value if isinstance(value, int) else str(value)[1:]
        return App(_method("negate", type_, type_, type_), _number(positive, type_, types))
    if isinstance(value, int):
        return App(_method("fromInteger", type_, INTEGER, type_), Lit(value, INTEGER))
    from decimal import Decimal

    exponent = str(value).lower().partition("e")[2].lstrip("+-0")
    if len(exponent) > 6 or int(exponent or 0) > _LARGEST_EXPONENT:
        raise AspectFunError("limit", f"the exponent of the exact fraction {str(value)[:40]} is too large")
    ratio = types.variant(tree.base(":%"), None).constructor
    parts = tuple([Lit(part, INTEGER) for part in Decimal(value).as_integer_ratio()])
    rational = Con(ratio.name, (INTEGER,), parts, TCon(ratio.data_type, (INTEGER,)))
    return App(_method("fromRational", type_, rational.type, type_), rational)


def _rounded(value: int | float | str, type_: Type) -> float:
    """The nearest `Double` or `Float`, or an infinity."""
    try:
        number = float(value)
        return number if type_ == DOUBLE else float(struct.unpack("f", struct.pack("f", number))[0])
    except OverflowError:
        return -math.inf if (value < 0 if isinstance(value, int) else float(value) < 0) else math.inf
