"""The primitives on numbers and characters. `Double` follows IEEE 754: it has no errors, only infinities and NaN."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from functools import lru_cache

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.runtime import errors
from aspectfun.core.runtime.values import Placeholder, Value, boolean
from aspectfun.core.types import DOUBLE, Type

_MOST_BITS = 2**31
"""The size of a power of an `Int`."""

_CATEGORIES = "Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Zs Zl Zp Cc Cf Cs Co Cn"


def _division(divide: Callable[[int, int], int]) -> Callable[[int, int], int]:
    def checked(dividend: int, divisor: int) -> int:
        if not divisor:
            raise errors.failure(errors.DIVIDE_BY_ZERO)
        return divide(dividend, divisor)

    return checked


def _quot(dividend: int, divisor: int) -> int:
    return dividend // divisor if (dividend < 0) == (divisor < 0) else -(-dividend // divisor)


def _rem(dividend: int, divisor: int) -> int:
    return dividend % abs(divisor) if dividend >= 0 else -(-dividend % abs(divisor))


def _power(base: Value, exponent: int) -> Value:
    """`base ^ exponent`; for a `Double` by repeated squaring, so that it is rounded as GHC rounds it."""
    if exponent < 0:
        raise errors.failure(errors.NEGATIVE_EXPONENT)
    if isinstance(base, int):
        bits = (base.bit_length() - 1) * exponent
        if bits >= _MOST_BITS:
            raise AspectFunError("limit", errors.HUGE_POWER)
        if bits < 2**20:
            return base**exponent
        half = _power(base, exponent >> 1) if exponent > 1 else 1  # a product at a time, so that Ctrl-C gets a turn
        return half * half * (base if exponent & 1 else 1)
    result = 1.0
    while exponent:
        if exponent & 1:
            result *= base
        base, exponent = base * base, exponent >> 1
    return result


def _signum(number: Value) -> Value:
    return type(number)(1 if number > 0 else -1) if abs(number) > 0 else number


def _from_integral(type_: Type, number: int) -> int | float:
    try:
        return float(number) if type_ == DOUBLE else number
    except OverflowError:
        return math.inf if number > 0 else -math.inf


def _divide(dividend: float, divisor: float) -> float:
    return dividend / divisor if divisor else dividend * math.copysign(math.inf, divisor)


def _real_power(base: float, exponent: float) -> float:
    try:
        return math.pow(base, exponent)
    except (OverflowError, ValueError):
        if base < 0 and not exponent.is_integer():
            return math.nan
        return math.copysign(math.inf, base) if exponent % 2 == 1 else math.inf


def _real(name: str) -> Callable[[float], float]:
    function: Callable[[float], float] = getattr(math, name)

    def total(argument: float) -> float:
        try:
            return function(argument)
        except OverflowError:
            return math.copysign(math.inf, argument) if name == "sinh" else math.inf
        except ValueError:
            if name == "atanh" and abs(argument) == 1:
                return math.copysign(math.inf, argument)
            return -math.inf if name == "log" and argument == 0 else math.nan

    return total


def _rounding(to_int: Callable[[float], int]) -> Callable[[float], int]:
    def total(number: float) -> int:
        if math.isfinite(number):
            return to_int(number)
        # GHC reads the bits of an infinity or of 0/0 as if they were a number's.
        return -3 << 1023 if math.isnan(number) else 1 << 1024 if number > 0 else -1 << 1024

    return total


def inspected(character: str | Placeholder) -> str:
    """The character, which must not be a placeholder."""
    if isinstance(character, Placeholder):
        raise errors.failure(errors.INSPECT_PLACEHOLDER)
    return character


def _chr(code: int) -> str:
    if not 0 <= code <= 0x10FFFF:
        raise errors.failure(errors.BAD_CHR)
    return chr(code)


@lru_cache(4096)
def _to_upper(character: str | Placeholder) -> str:
    text = inspected(character)
    return next(form for form in (text.upper(), text.title(), text) if len(form) == 1)


@lru_cache(4096)
def _category(character: str | Placeholder) -> int:
    from unicodedata import category

    return _CATEGORIES.index(category(inspected(character))) // 3


SCALAR: dict[str, Callable[..., Value]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "^": _power,
    "negate": operator.neg,
    "abs": abs,
    "signum": _signum,
    "fromIntegral": _from_integral,
    "div": _division(operator.floordiv),
    "mod": _division(operator.mod),
    "quot": _division(_quot),
    "rem": _division(_rem),
    "/": _divide,
    "**": _real_power,
    "atan2": math.atan2,
    **{name: _real(name) for name in ("sqrt", "exp", "log", "sin", "cos", "tan")},
    **{name: _real(name) for name in ("asin", "acos", "atan", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh")},
    "floor": _rounding(math.floor),
    "ceiling": _rounding(math.ceil),
    "round": _rounding(round),
    "truncate": _rounding(math.trunc),
    "isNaN": lambda number: boolean(math.isnan(number)),
    "isInfinite": lambda number: boolean(math.isinf(number)),
    "ord": lambda character: ord(inspected(character)),
    "chr": _chr,
    "toUpper": _to_upper,
    "toLower": lambda character: inspected(character).lower()[0],
    "primCategory": _category,
    "primOnStack": lambda mask, stack: boolean(mask & stack != 0),
    "primPush": operator.or_,
}
