"""What an emitted module has in place of the command line and of its diagnostics."""

from __future__ import annotations

import io
import sys
import threading
from collections.abc import Callable

from aspectfun.backends.python.runtime.run import Run, text_of
from aspectfun.core.limits import DEPTH

DOUBLE = ("Double", ())


class AspectFunError(Exception):
    """What ends a run early. Its `span` is the place, as `file:line:column`."""

    def __init__(self, code: str, message: str, span: str | None = None) -> None:
        super().__init__(message)
        self.code, self.message, self.span = code, message, span


def write_output(text: str) -> None:
    sys.stdout.write(text)
    if sys.stdout.isatty():
        sys.stdout.flush()


def read_input() -> str:
    sys.stdout.flush()
    return sys.stdin.readline()


def run_alone(run: Run, answer: Callable[[], str | None], place: None, cyclic: bool) -> int:
    """Prints what `aspectfun run` would, and gives its exit code."""
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    sys.setrecursionlimit(DEPTH)
    threading.stack_size(2**28)
    values: list[str | None] = []
    thread = threading.Thread(target=lambda: values.append(run.attempt(answer, place, cyclic)), daemon=True)
    thread.start()
    thread.join()
    lines = [text_of(text) for _, text in run.messages] + [value for value in values if value is not None]
    write_output("\n" * run.within_line + "".join(line + "\n" for line in lines))
    sys.stdout.flush()
    if run.error is None:
        return 0 if values else 1
    prefix = f"{run.error.span}: " if run.error.span else ""
    print(f"{prefix}error[{run.error.code}]: {run.error.message}", file=sys.stderr)
    return 4 if run.error.code == "limit" else 3
