"""Numbers, characters and strings as GHC shows them."""

from __future__ import annotations

import math

_CONTROL = (
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "a", "b", "t", "n", "v", "f", "r", "SO", "SI",
    "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC", "FS", "GS", "RS", "US",
)  # fmt: skip


def show_number(number: int | float, precedence: int = 0) -> str:
    """The number, in brackets if it is negative and stands where only what binds tighter than `-` may."""
    text = _show_int(number) if isinstance(number, int) else _show_double(number)
    return f"({text})" if precedence > 6 and text[0] == "-" else text


def _show_int(number: int) -> str:
    if number.bit_length() < 2000:
        return str(number)
    from decimal import Decimal  # `str` refuses a long integer

    return str(Decimal(number))


def _show_double(number: float) -> str:
    if not math.isfinite(number):
        return "NaN" if math.isnan(number) else "Infinity" if number > 0 else "-Infinity"
    if number == 0 or (0.1 <= abs(number) < 1e7 and len(repr(number)) < 17):
        return repr(number)
    size = abs(number)
    return _in_digits(number, math.ulp(size), size - math.nextafter(size, 0))


def show_single(number: float, precedence: int = 0) -> str:
    """As `show_number`, for a `Float`."""
    if number == 0 or not math.isfinite(number):
        return show_number(number, precedence)
    fraction, exponent = math.frexp(abs(number))
    gap = 2.0 ** max(exponent - 24, -149)
    text = _in_digits(number, gap, gap / 2 if fraction == 0.5 and exponent > -125 else gap)
    return f"({text})" if precedence > 6 and number < 0 else text


def _in_digits(number: float, *gaps: float) -> str:
    """The number, whose neighbours are so far above and below its size."""
    sign, (digits, point) = "-" * (number < 0), _shortest(abs(number), gaps)
    if 0 <= point <= 7:
        return f"{sign}{digits[:point].ljust(point, '0') or '0'}.{digits[point:] or '0'}"
    return f"{sign}{digits[0]}.{digits[1:] or '0'}e{point - 1}"


def _shortest(number: float, gaps: tuple[float, ...]) -> tuple[str, int]:
    """The fewest digits `d` for which `0.d * 10**point` is nearer to the number than to its neighbours, and `point`.

    `repr` also takes a decimal that lies halfway to a neighbour, such as 1e23, and breaks ties the other way.
    """
    ratios = [each.as_integer_ratio() for each in (number, *gaps)]
    unit = max([denominator for _, denominator in ratios])
    rest, above, below = [numerator * unit // denominator for numerator, denominator in ratios]
    point = math.floor(math.log10(number))
    scale, unit = 10 ** max(0, -point), 2 * unit * 10 ** max(0, point)
    rest, above, below = 2 * rest * scale, above * scale, below * scale
    while rest + above > unit:
        point, unit = point + 1, unit * 10
    digits = ""
    while True:
        (digit, rest), above, below = divmod(rest * 10, unit), above * 10, below * 10
        low, high = rest < below, rest + above > unit
        if low or high:
            return digits + str(digit + (high and not (low and 2 * rest < unit))), point
        digits += str(digit)


def escape(character: str, quote: str, previous: str = "") -> str:
    """The character as written between these quotes, where `\\&` keeps it out of the escape of the one before."""
    code = ord(character)
    if code < 32 or code >= 127:
        return "\\" + (_CONTROL[code] if code < 32 else "DEL" if code == 127 else str(code))
    if character in (quote, "\\"):
        return "\\" + character
    if (previous > "\x7f" and character.isdigit()) or (previous == "\x0e" and character == "H"):
        return "\\&" + character
    return character


def show_char(character: str) -> str:
    return "'" + escape(character, "'") + "'"


def show_string(text: str) -> str:
    return '"' + "".join([escape(c, '"', text[index - 1 : index]) for index, c in enumerate(text)]) + '"'
