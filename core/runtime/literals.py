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
    if number == 0 or 0.1 <= abs(number) < 1e7:
        return repr(number)
    mantissa, _, exponent = repr(abs(number)).partition("e")
    whole, _, fraction = mantissa.partition(".")
    digits = (whole + fraction).lstrip("0")
    power = int(exponent or 0) + len(digits) - len(fraction) - 1
    return f"{'-' * (number < 0)}{digits[0]}.{digits[1:].rstrip('0') or '0'}e{power}"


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
