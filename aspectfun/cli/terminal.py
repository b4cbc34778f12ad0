"""The standard streams: UTF-8 everywhere, colour on a terminal only."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import NoReturn, TextIO

from aspectfun.core.diagnostics import AspectFunError, Note, Span, render
from aspectfun.core.outcome import Console, Outcome

INTERRUPTED, PIPE_CLOSED = 130, 141  # as a shell reports SIGINT and SIGPIPE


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


class Screen:
    """Standard output during one run. Once that is concluded nothing is written, even if the run goes on."""

    def __init__(self) -> None:
        self._last, self._open = "", True

    def write(self, text: str) -> None:
        if self._open:
            self._last = text
            try:
                sys.stdout.write(text)
            except UnicodeEncodeError:
                sys.stdout.write(text.encode("utf-8", "backslashreplace").decode())

    def write_error(self, text: str) -> None:
        if self._open:
            sys.stdout.flush()
            sys.stderr.write(text)
            sys.stderr.flush()

    def note(self, line: str) -> None:
        if self._open:
            sys.stdout.write(line + "\n")

    def conclude(self, outcome: Outcome) -> None:
        self._open = False
        sys.stdout.write(outcome._replace(output=self._last).ending)
        sys.stdout.flush()


class Keyboard:
    """Standard input. A thread hears of Ctrl-C only while it runs Python, so this never waits for long at a time."""

    def __init__(self) -> None:
        self._unread = bytearray()
        self.verbatim = False

    def read_line(self) -> str:
        searched = 0
        while not (end := self._unread.find(b"\n", searched) + 1):
            searched = len(self._unread)
            sys.stdout.flush()
            if not (more := _typed()):
                end = searched
                break
            self._unread += more
        line = self._unread[:end].decode("utf-8", "surrogateescape" if self.verbatim else "replace")
        del self._unread[:end]
        return line if self.verbatim else line.replace("\r\n", "\n")


def as_process(console: Console, screen: Screen, keyboard: Keyboard, file: str, arguments: Sequence[str]) -> Console:
    """The console of a program of modules, whose bytes pass unchanged even if they are not UTF-8."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="surrogateescape")
    keyboard.verbatim, name = True, os.path.splitext(os.path.basename(file))[0]
    return console._replace(write_error=screen.write_error, flush=sys.stdout.flush, arguments=(name, *arguments))


def _typed() -> bytes:
    """Some more of standard input, or nothing at its end."""
    import select

    try:
        while not select.select([sys.stdin], [], [], 0.05)[0]:
            pass
    except (OSError, ValueError):  # it is no file, or this is Windows
        return sys.stdin.buffer.readline()
    return os.read(sys.stdin.fileno(), 2**16)


def leave(status: int) -> NoReturn:
    """Ends the process at once: to stop a deep run, or to free a large heap, takes seconds."""
    try:
        sys.stdout.flush()
        sys.stderr.flush()
    finally:
        os._exit(status)


def status(error: AspectFunError | None) -> int:
    """The exit status after this error, which is reported."""
    if error:
        report(error)
    return error.exit_code if error else 0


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


def print_json(fields: Mapping[str, object], error: AspectFunError | None = None) -> None:
    import json

    def place(span: Span | None) -> dict[str, object]:
        return {"file": span and span.source.name, "line": span and span.line, "column": span and span.column}

    described = error and {
        "code": error.code,
        "message": error.message,
        **place(error.span),
        "notes": [{"message": note.message, **place(note.span)} for note in error.notes],
    }
    print(json.dumps({**fields, "error": fields.get("error", described)}, indent=2))
