"""The standard streams: UTF-8 everywhere, colour on a terminal only."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Iterable
from typing import TextIO

from aspectfun.core.diagnostics import AspectFunError, Note, render
from aspectfun.core.outcome import Console


def prepare() -> None:
    """Make the streams take any text, and pass each line on as it is written."""
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:
            setattr(sys, name, open(os.devnull, mode))  # noqa: SIM115
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", line_buffering=True)


def coloured(stream: TextIO) -> bool:
    return stream.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


def console() -> Console:
    return Console(sys.stdout.write, read_line)


def read_line() -> str:
    sys.stdout.flush()
    return sys.stdin.buffer.readline().decode("utf-8", "replace").replace("\r\n", "\n")


def report(error: AspectFunError) -> None:
    sys.stdout.flush()
    print(error.render(coloured(sys.stderr)), file=sys.stderr)


def warn(warnings: Iterable[Note]) -> None:
    for warning in warnings:
        print(
            render("warning", warning.message, warning.span, "1;33" if coloured(sys.stderr) else None), file=sys.stderr
        )


def print_code(text: str, language: str = "aspectfun") -> None:
    """Print a listing, highlighted on a terminal."""
    if text and coloured(sys.stdout):
        from pygments import highlight
        from pygments.formatters import TerminalFormatter
        from pygments.lexers import get_lexer_by_name

        from aspectfun.highlight import AspectFunLexer

        lexer = AspectFunLexer() if language == "aspectfun" else get_lexer_by_name(language)
        text = highlight(text, lexer, TerminalFormatter())
    sys.stdout.write(text if text.endswith("\n") or not text else text + "\n")
