"""The escapes of character and string literals, which are Haskell's."""

from __future__ import annotations

import re

_LETTERS = dict(zip("abfnrtv\\\"'", "\a\b\f\n\r\t\v\\\"'", strict=True))
_CONTROLS = (
    "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI "
    "DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP"
)
_NAMED = {name: chr(code) for code, name in enumerate(_CONTROLS.split())} | {"DEL": "\x7f"}
_ESCAPE = r"\\(\s+\\|[0-9]+|x[0-9a-fA-F]+|o[0-7]+|\^[@-_]|" + "|".join(_NAMED) + "|.)"


def unescape(text: str) -> str:
    """The characters that the inside of a literal stands for. A bad escape is a `ValueError` that names it."""
    return re.sub(_ESCAPE, _meaning, text, flags=re.DOTALL) if "\\" in text else text


def _meaning(match: re.Match[str]) -> str:
    escape = match[1]
    if escape in _LETTERS or escape in _NAMED:
        return _LETTERS.get(escape) or _NAMED[escape]
    if escape == "&" or (escape[0].isspace() and escape[-1] == "\\"):
        return ""
    if escape[0] == "^" and len(escape) == 2:
        return chr(ord(escape[1]) - 64)
    digits = escape.lstrip("xo")
    if digits and (digits != escape or escape[0] in "0123456789"):
        code = int(digits.lstrip("0")[:10] or "0", {"x": 16, "o": 8}.get(escape[0], 10))
        if code <= 0x10FFFF:
            return chr(code)
        raise ValueError(f"`\\{escape[:20]}` is past the last Unicode character")
    raise ValueError(f"unknown escape `\\{escape.strip()}`")


def quote(text: str, mark: str = '"') -> str:
    """A literal for the text, between these quotation marks."""
    letters = {character: "\\" + letter for letter, character in _LETTERS.items() if letter not in "\"'"}
    letters[mark] = "\\" + mark
    parts = [mark]
    for character, following in zip(text, text[1:] + " ", strict=False):
        if character in letters or character.isprintable():
            parts.append(letters.get(character, character))
        else:
            parts.append(f"\\{ord(character)}" + "\\&" * following.isdigit())
    return "".join(parts) + mark
