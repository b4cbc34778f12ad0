"""What an emitted module has in place of the command line and of its diagnostics."""

from __future__ import annotations

import io
import os
import sys
import threading
from collections.abc import Callable

from aspectfun.backends.python.runtime.run import Run, text_of
from aspectfun.backends.python.runtime.system import as_process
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


def run_alone(run: Run, answer: Callable[[], str | None], place: None, cyclic: bool, module: bool = False) -> int:
    """Prints what `aspectfun run` would, and gives its exit code."""
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="surrogateescape" if module else "replace")
            if module:
                stream.reconfigure(newline="\n")
    sys.setrecursionlimit(DEPTH)
    try:
        try:
            value = on_large_stack(lambda: run.attempt(answer, place, cyclic))
        except KeyboardInterrupt:
            run.send = len  # the run goes on meanwhile, but writes no more
            conclude(run, None, module)
            os._exit(130)
        conclude(run, value, module)
    except OSError as problem:
        if not isinstance(problem, BrokenPipeError):
            print(f"error[usage]: input or output failed: {problem}", file=sys.stderr)
        os._exit(141 if isinstance(problem, BrokenPipeError) else 2)  # or the flush at exit fails again
    if run.error is None:
        return run.status
    prefix = f"{run.error.span}: " if run.error.span else ""
    print(f"{prefix}error[{run.error.code}]: {run.error.message}", file=sys.stderr)
    return 4 if run.error.code == "limit" else 1 if module else 3


def run_process(run: Run, answer: Callable[[], str | None], place: None, cyclic: bool) -> int:
    """As `run_alone`, for a program of modules."""
    name = os.path.splitext(os.path.basename(sys.argv[0]))[0]
    return run_alone(
        as_process(run, sys.stderr.write, sys.stdout.flush, [name, *sys.argv[1:]]), answer, place, cyclic, True
    )


def conclude(run: Run, value: str | None, module: bool) -> None:
    if module:
        run.streams.save()
    lines = [text_of(text) for _, text in run.said()] + ([] if value is None else [value])
    write_output("\n" * (run.within_line and bool(lines or not module)) + "".join(line + "\n" for line in lines))
    sys.stdout.flush()


def on_large_stack(work: Callable[[], str | None]) -> str | None:
    """The result of `work`, on a thread with a large stack if one can start."""
    ends: list[str | BaseException | None] = []

    def attempt() -> None:
        try:
            ends.append(work())
        except BaseException as failure:
            ends.append(failure)

    thread = threading.Thread(target=attempt, daemon=True)
    try:
        threading.stack_size(2**28)
        thread.start()
    except RuntimeError:
        return work()
    while thread.is_alive():
        thread.join(0.1)
    if isinstance(ends[0], BaseException):
        raise ends[0]
    return ends[0]
