"""Reading a source file, in whatever way an editor saved it."""

from __future__ import annotations

import codecs
import os
import sys
from collections.abc import Mapping
from contextvars import ContextVar

from aspectfun.core import limits
from aspectfun.core.diagnostics import AspectFunError, Note, Source, Span

UNSAVED: ContextVar[Mapping[str, str]] = ContextVar("unsaved")
"""The texts that an editor holds, by real path. They are read in place of those files."""

_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32-LE"),
    (codecs.BOM_UTF32_BE, "UTF-32-BE"),
    (codecs.BOM_UTF8, "UTF-8"),
    (codecs.BOM_UTF16_LE, "UTF-16-LE"),
    (codecs.BOM_UTF16_BE, "UTF-16-BE"),
)


def read(path: str | os.PathLike[str]) -> Source:
    """The file at this path, or standard input for `-`."""
    name = os.fspath(path)
    try:
        if name == "-":
            return decode("<stdin>", sys.stdin.buffer.read(limits.SOURCE_BYTES + 1) if sys.stdin else b"")
        if (texts := UNSAVED.get(None)) and (text := texts.get(os.path.realpath(name))) is not None:
            return from_text(name, text)
        with open(name, "rb") as file:
            return decode(name, file.read(limits.SOURCE_BYTES + 1))
    except (OSError, ValueError) as problem:
        raise AspectFunError("usage", f"cannot read {name}: {getattr(problem, 'strerror', problem)}") from None


def decode(name: str, data: bytes) -> Source:
    """The text of UTF-8, UTF-16 or UTF-32 bytes. A legacy code page is refused, since only a guess could name it.

    As in GHC, the comments of a Haskell file may hold any bytes. The lexer refuses them elsewhere.
    """
    _check_size(name, len(data))
    encoding = _encoding(data)
    lenient = encoding == "UTF-8" and name.endswith((".hs", ".lhs"))
    try:
        return from_text(name, data.decode(encoding, "surrogateescape" if lenient else "strict"))
    except UnicodeDecodeError as problem:
        start = len(_clean(data[: problem.start].decode(encoding)))
        span = Span(Source(name, _clean(data.decode(encoding, "replace"))), start, start + 1)
        cause = "it may be in a legacy code page such as Windows-1252" if encoding == "UTF-8" else "it may be cut short"
        message = f"the file's encoding is not {encoding} (byte 0x{data[problem.start]:02X}); {cause}"
        raise AspectFunError("parse", message, span, [Note("save the file as UTF-8")]) from None


def from_text(name: str, text: str) -> Source:
    """The text without a byte-order mark, and with `\\n` for every line end."""
    _check_size(name, len(text))
    return Source(name, _clean(text))


def _clean(text: str) -> str:
    text = text.lstrip("\ufeff").removesuffix("\x1a")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _check_size(name: str, size: int) -> None:
    if size > limits.SOURCE_BYTES:
        start = Span(Source(name, ""), 0, 0)
        raise AspectFunError("limit", f"the file is larger than {limits.SOURCE_BYTES:,} bytes", start)


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero halves of its ASCII characters.
    even, odd = data[0::2].count(0), data[1::2].count(0)
    if len(data) % 2 == 0 and 16 * abs(even - odd) > len(data):
        return "UTF-16-BE" if even > odd else "UTF-16-LE"
    return "UTF-8"
