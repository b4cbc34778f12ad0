"""`aspectfun build`"""

from __future__ import annotations

import os
import sys
import threading
import time
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from aspectfun.cli.options import add_analysis, add_files, add_language, load_aspectfun
from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.limits import deep

SUMMARY = "make an executable with GHC"
EXAMPLES = ("a.af b.af -o a", "Main.hs Audit.af -i lib -o shop")


def configure(parser: ArgumentParser) -> None:
    add_files(parser)
    parser.add_argument("-o", "--output", required=True, metavar="PROGRAM", help="the file to write")
    parser.add_argument("-q", "--quiet", action="store_true", help="show no progress")
    add_analysis(parser)
    add_language(parser, calculi=False)


@deep
def execute(options: Namespace) -> int:
    program = load_aspectfun(options)
    if any(_is_same(file, options.output) for file in program.files):
        raise AspectFunError("usage", f"{options.output} is a source file of the program; choose another name for -o")
    with _progress(options.quiet) as progress:
        program.write_executable(options.output, optimize=options.optimize, progress=progress)
        progress(f"wrote {options.output}")
    return 0


def _is_same(file: str, other: str) -> bool:
    return os.path.exists(file) and os.path.exists(other) and os.path.samefile(file, other)


@contextmanager
def _progress(quiet: bool) -> Iterator[Callable[[str], None]]:
    """Writes each step on a line of standard error. At a terminal the line counts the seconds that it has taken."""
    live, ended, lock = sys.stderr.isatty() and not quiet, threading.Event(), threading.Lock()
    step, since = "", 0.0

    def begin(next_step: str) -> None:
        nonlocal step, since
        with lock:
            line = "\n" * bool(step) + next_step if live else next_step + "\n"
            print("" if quiet else line, end="", file=sys.stderr, flush=True)
            step, since = next_step, time.monotonic()

    def tick() -> None:
        while not ended.wait(1):
            with lock:
                if not ended.is_set():
                    print(f"\r{step} ({time.monotonic() - since:.0f} s)", end="", file=sys.stderr, flush=True)

    if live:
        threading.Thread(target=tick, daemon=True).start()
    try:
        yield begin
    finally:
        with lock:
            ended.set()
            print(end="\n" * live, file=sys.stderr)
