"""The modules' primitives on numbers and characters, where they differ from a script's. `Int` has 64 bits."""

from __future__ import annotations

import math
import operator
import struct
from collections.abc import Callable

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.runtime import errors
from aspectfun.core.runtime.literals import show_number, show_single
from aspectfun.core.runtime.scalars import SCALAR, inspected
from aspectfun.core.runtime.values import Value, boolean, listed

LEAST_INT, GREATEST_INT = -(2**63), 2**63 - 1
SINGLE = struct.Struct("f")


def wrap(number: int) -> int:
    """The `Int` that has the number's lowest 64 bits."""
    return ((number + 2**63) & (2**64 - 1)) - 2**63


def fitting(quotient: int) -> int:
    """The quotient of two `Int`s, which is too large only for the least of them by -1."""
    if quotient > GREATEST_INT:
        raise errors.failure(errors.OVERFLOW)
    return quotient


def shift_left(number: int, count: int) -> int:
    if number and count >= 2**31:
        raise AspectFunError("limit", errors.HUGE_SHIFT)
    return number << count


def integer_to_double(number: int) -> float:
    """The nearest `Double` to an `Int`. As in GHC 9.0, a larger number loses its low bits."""
    if LEAST_INT <= number <= GREATEST_INT:
        return float(number)
    dropped = number.bit_length() - 53
    return encode_double(number >> dropped if number > 0 else -(-number >> dropped), dropped)


def ratio_to_double(numerator: int, denominator: int) -> float:
    try:
        return numerator / denominator
    except OverflowError:
        return math.inf if numerator > 0 else -math.inf


def decode_double(number: float) -> tuple[int, int]:
    """`decodeFloat`. GHC reads the bits of an infinity or of 0/0 as if they were a number's."""
    if not math.isfinite(number):
        return -3 << 51 if math.isnan(number) else 1 << 52 if number > 0 else -1 << 52, 972
    fraction, exponent = math.frexp(number)
    return (int(fraction * 2**53), exponent - 53) if number else (0, 0)


def encode_double(mantissa: int, exponent: int) -> float:
    """`encodeFloat`"""
    exponent = max(-1100 - mantissa.bit_length(), min(exponent, 1100))
    return ratio_to_double(mantissa << max(exponent, 0), 1 << max(-exponent, 0))


def to_single(number: float) -> float:
    """The nearest `Float`."""
    try:
        single: float = SINGLE.unpack(SINGLE.pack(number))[0]
    except OverflowError:
        return math.copysign(math.inf, number)
    return single


def _wrapping(function: Callable[..., int]) -> Callable[..., int]:
    return lambda *numbers: wrap(function(*numbers))


def _relation(holds: Callable[[Value, Value], bool], scalar: str) -> Callable[[Value, Value], Value]:
    if scalar == "Char":
        return lambda left, right: boolean(holds(inspected(left), inspected(right)))
    return lambda left, right: boolean(holds(left, right))


_RELATIONS = {
    "Eq": operator.eq, "NotEq": operator.ne, "Less": operator.lt, "LessEq": operator.le, "Greater": operator.gt,
    "GreaterEq": operator.ge,
}  # fmt: skip
_RING = {"Add": SCALAR["+"], "Sub": SCALAR["-"], "Mul": SCALAR["*"], "Negate": SCALAR["negate"], "Abs": SCALAR["abs"]}
_INTEGRAL: dict[str, Callable[..., Value]] = {
    **{name: SCALAR[name.lower()] for name in ("Quot", "Rem", "Div", "Mod")},
    **{"And": operator.and_, "Or": operator.or_, "Xor": operator.xor},
    **{"ShiftLeft": shift_left, "ShiftRight": operator.rshift},
}

MODULE_SCALAR: dict[str, Callable[..., Value]] = {
    **{
        f"prim{scalar}{name}": _relation(holds, scalar)
        for scalar in ("Int", "Integer", "Double", "Char")
        for name, holds in _RELATIONS.items()
    },
    **{f"primInt{name}": _wrapping(function) for name, function in (_RING | _INTEGRAL).items()},
    "primIntQuot": lambda dividend, divisor: fitting(SCALAR["quot"](dividend, divisor)),
    "primIntDiv": lambda dividend, divisor: fitting(SCALAR["div"](dividend, divisor)),
    **{f"primInteger{name}": function for name, function in (_RING | _INTEGRAL).items()},
    **{f"primDouble{name}": function for name, function in _RING.items()},
    **{f"primDouble{name}": SCALAR[name.lower()] for name in ("Floor", "Ceiling", "Round", "Truncate")},
    **dict.fromkeys(["primIntShow", "primIntegerShow", "primDoubleShow"], lambda n, rest: listed(show_number(n), rest)),
    "primFloatShow": lambda number, rest: listed(show_single(number), rest),
    "primIntegerGcd": math.gcd,
    "primIntToInteger": int,
    "primIntegerToInt": wrap,
    "primIntegerToDouble": integer_to_double,
    "primDoubleFromRatio": ratio_to_double,
    "primDoubleMantissa": lambda number: decode_double(number)[0],
    "primDoubleExponent": lambda number: decode_double(number)[1],
    "primDoubleEncode": encode_double,
    "primDoubleToFloat": to_single,
    "primFloatToDouble": float,
    "primCharToInt": SCALAR["ord"],
    "primCharCategory": SCALAR["primCategory"],
    "primIntToChar": chr,
}
