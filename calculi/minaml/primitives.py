"""The one table of MinAML's primitives."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from decimal import Decimal
from typing import Any, NamedTuple

from aspectfun.calculi.minaml.syntax import Base
from aspectfun.calculi.minaml.types import BOOL, INT, STRING, UNIT, Type, Unknown, product
from aspectfun.core.diagnostics import AspectFunError, Span
from aspectfun.core.limits import SOURCE_BYTES

VALUE_SIZE = SOURCE_BYTES // 32
"""The characters of a computed string, and the bits of a computed number."""
_ESCAPES = str.maketrans({"\n": "\\n", "\t": "\\t", "\r": "\\r", "\\": "\\\\", '"': '\\"'})


class Failure(NamedTuple):
    """A primitive raises `exception` when its last argument stands in the relation `comparison` to 0."""

    comparison: str
    exception: str


class Primitive(NamedTuple):
    """`types` takes two fresh unknowns and gives the parameters' types and then the result's."""

    types: Callable[[Type, Type], tuple[Type, ...]]
    meaning: Callable[..., Any]
    failure: Failure | None = None
    base_only: bool = False

    def instance(self) -> tuple[Type, ...]:
        return self.types(Unknown(), Unknown())


def show_base(value: Base) -> str:
    """A literal as it is written."""
    match value:
        case bool():
            return "true" if value else "false"
        case int():
            return str(Decimal(value))  # `str` refuses a long number
        case str():
            return f'"{value.translate(_ESCAPES)}"'
        case None:
            return "()"


def _fixed(*types: Type) -> Callable[[Type, Type], tuple[Type, ...]]:
    return lambda a, b: types


_ARITHMETIC, _ORDER = _fixed(INT, INT, INT), _fixed(INT, INT, BOOL)
_BY_ZERO = Failure("=", "division by zero")

PRIMITIVES = {
    "+": Primitive(_ARITHMETIC, operator.add),
    "-": Primitive(_ARITHMETIC, operator.sub),
    "*": Primitive(_ARITHMETIC, operator.mul),
    "/": Primitive(_ARITHMETIC, operator.floordiv, _BY_ZERO),
    "mod": Primitive(_ARITHMETIC, operator.mod, _BY_ZERO),
    "<": Primitive(_ORDER, operator.lt),
    "<=": Primitive(_ORDER, operator.le),
    ">": Primitive(_ORDER, operator.gt),
    ">=": Primitive(_ORDER, operator.ge),
    "=": Primitive(lambda a, b: (a, a, BOOL), operator.eq, base_only=True),
    "<>": Primitive(lambda a, b: (a, a, BOOL), operator.ne, base_only=True),
    "^": Primitive(_fixed(STRING, STRING, STRING), operator.concat),
    "not": Primitive(_fixed(BOOL, BOOL), operator.not_),
    "iabs": Primitive(_fixed(INT, INT), abs),
    "isqrt": Primitive(_fixed(INT, INT), math.isqrt, Failure("<", "square root of a negative number")),
    "show": Primitive(lambda a, b: (a, STRING), show_base, base_only=True),
    "fst": Primitive(lambda a, b: (product(a, b), a), operator.itemgetter(0)),
    "snd": Primitive(lambda a, b: (product(a, b), b), operator.itemgetter(1)),
    # The machine gives these three their effects.
    "print": Primitive(_fixed(STRING, UNIT), lambda text: None),
    "println": Primitive(_fixed(STRING, UNIT), lambda text: None),
    "level": Primitive(_fixed(INT), lambda: 0),
}

OPERATORS = dict.fromkeys(("=", "<>", "<", "<=", ">", ">="), 2) | {"^": 3, "+": 4, "-": 4, "*": 5, "/": 5, "mod": 5}
"""The infix primitives, with how tightly each binds."""


def exception_of(name: str, arguments: tuple[Any, ...]) -> str | None:
    """The exception that a primitive raises on these arguments, if any."""
    failure = PRIMITIVES[name].failure
    return failure.exception if failure and PRIMITIVES[failure.comparison].meaning(arguments[-1], 0) else None


def compute(name: str, arguments: tuple[Any, ...], span: Span | None = None) -> Any:
    """The result of a primitive that raises no exception."""
    result = PRIMITIVES[name].meaning(*arguments)
    if type(result) is str and len(result) > VALUE_SIZE:
        raise AspectFunError("limit", f"a string grew past {VALUE_SIZE} characters", span)
    if type(result) is int and result.bit_length() > VALUE_SIZE:
        raise AspectFunError("limit", f"a number grew past {VALUE_SIZE} bits", span)
    return result
