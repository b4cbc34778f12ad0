"""The built-in functions and operators, and how values are written.

Here a value is an `int`, `bool`, `str` or `tuple` of values; anything else is opaque.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Mapping
from decimal import Decimal
from types import MappingProxyType
from typing import Any, NamedTuple

from aspectfun.calculi.polyaml.types import BOOL, INT, STRING, UNIT, Bound, Con, Forall, Type, arrow, product
from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.limits import SOURCE_BYTES

_INTEGER_BITS = SOURCE_BYTES // 8
_STRING_LENGTH = SOURCE_BYTES * 8


class Primitive(NamedTuple):
    """`type` maps the product of the operands to the result. One that `writes` means the text that it writes."""

    type: Forall
    meaning: Callable[..., Any]
    writes: bool = False


def _typed(*types: Type) -> Forall:
    return Forall(int(Bound(0, 0) in types), arrow(product(*types[:-1]), types[-1]))


def _digits(number: int) -> str:
    return str(Decimal(number))  # `str` refuses long integers


def _multiply(left: int, right: int) -> int:
    if left.bit_length() + right.bit_length() > _INTEGER_BITS:
        raise AspectFunError("limit", f"an integer has grown past {_INTEGER_BITS} bits")
    return left * right


def _concatenate(left: str, right: str) -> str:
    if len(left) + len(right) > _STRING_LENGTH:
        raise AspectFunError("limit", f"a string has grown past {_STRING_LENGTH} characters")
    return left + right


def _division(divide: Callable[[int, int], int]) -> Primitive:
    def meaning(left: int, right: int) -> int:
        if right == 0:
            raise AspectFunError("runtime", "division by zero")
        return divide(left, right)

    return Primitive(_typed(INT, INT, INT), meaning)


def _order(left: Any, right: Any) -> int:
    if isinstance(left, int | str):
        return int(left > right) - int(left < right)
    if not isinstance(left, tuple):
        raise AspectFunError("runtime", "functions, pointcuts and stacks cannot be compared")
    for first, second in zip(left, right, strict=True):
        if order := _order(first, second):
            return order
    return 0


def _comparison(holds: Callable[[int, int], bool]) -> Primitive:
    def meaning(left: Any, right: Any) -> bool:
        return holds(left, right) if type(left) is int else holds(_order(left, right), 0)

    return Primitive(_typed(Bound(0, 0), Bound(0, 0), BOOL), meaning)


def _failure(message: str) -> Primitive:
    def meaning(_: object) -> None:
        raise AspectFunError("runtime", message)

    return Primitive(_typed(UNIT, Bound(0, 0)), meaning)


PRIMITIVES: Mapping[str, Primitive] = MappingProxyType(
    {
        "+": Primitive(_typed(INT, INT, INT), operator.add),
        "-": Primitive(_typed(INT, INT, INT), operator.sub),
        "*": Primitive(_typed(INT, INT, INT), _multiply),
        "/": _division(operator.floordiv),
        "mod": _division(operator.mod),
        "~": Primitive(_typed(INT, INT), operator.neg),
        "^": Primitive(_typed(STRING, STRING, STRING), _concatenate),
        "=": _comparison(operator.eq),
        "<>": _comparison(operator.ne),
        "<": _comparison(operator.lt),
        "<=": _comparison(operator.le),
        ">": _comparison(operator.gt),
        ">=": _comparison(operator.ge),
        "not": Primitive(_typed(BOOL, BOOL), operator.not_),
        "itos": Primitive(_typed(INT, STRING), _digits),
        "size": Primitive(_typed(STRING, INT), len),
        "print": Primitive(_typed(STRING, UNIT), str, writes=True),
        "println": Primitive(_typed(STRING, UNIT), lambda text: text + "\n", writes=True),
        "printint": Primitive(_typed(INT, UNIT), _digits, writes=True),
        "abort": _failure("the program called `abort`"),
        "%unmatched": _failure("no arm matches"),
    }
)

FUNCTIONS = ("not", "itos", "size", "print", "println", "printint", "abort")
"""The primitives that a program can name. Each has one operand."""

_ESCAPES = {code: f"\\{code:03}" for code in [*range(32), 127]} | str.maketrans(
    {"\n": "\\n", "\t": "\\t", "\r": "\\r", "\\": "\\\\", '"': '\\"'}
)


def show_constant(value: int | bool | str) -> str:
    """`value` as a program writes it."""
    if isinstance(value, str):
        return f'"{value.translate(_ESCAPES)}"'
    return str(value).lower() if isinstance(value, bool) else _digits(value)


def show_value(value: Any, type_: Type) -> str:
    """`value`, of the PolyAML type `type_`, as ML prints it."""
    match type_:
        case Con("*", components):
            return f"({', '.join([show_value(*pair) for pair in zip(value, components, strict=True)])})"
        case Con("->" | "pc" | "stack" as name):
            return {"->": "<fun>", "pc": "<pointcut>", "stack": "<stack>"}[name]
    return show_constant(value)


def constant_type(value: int | bool | str) -> Type:
    """The type of the literal `value`."""
    return BOOL if isinstance(value, bool) else INT if isinstance(value, int) else STRING
