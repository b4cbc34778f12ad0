"""What `trace` and `profile` share: their options, and a run whose report goes to standard error and to files."""

from __future__ import annotations

import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, TypeVar

from aspectfun.api import ENGINES, Program
from aspectfun.cli import terminal
from aspectfun.cli.options import add_files, add_language, add_limits
from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.outcome import Console

if TYPE_CHECKING:
    from aspectfun.ready.profile import Profile
    from aspectfun.ready.trace import Trace

Report = TypeVar("Report", "Trace", "Profile")


def add_selection(parser: ArgumentParser) -> None:
    add_files(parser)
    parser.add_argument(
        "--only", metavar="POINTCUT", help="the calls, such as 'f, g' or 'any + cflow(f)' (default: any)"
    )
    parser.add_argument("--at", metavar="TYPE", help="only those whose first argument has this type, such as '[a]'")


def add_reports(parser: ArgumentParser) -> None:
    parser.add_argument("--json", dest="json_file", metavar="FILE", help="write it there as JSON too")
    parser.add_argument("--html", metavar="FILE", help="write it there as one page too")
    parser.add_argument("--show-aspect", action="store_true", help="print the aspect, to run and edit, and do not run")
    parser.add_argument("--engine", choices=ENGINES, help="default: python")
    add_limits(parser)
    add_language(parser, calculi=False)


def watch(
    program: Program,
    options: Namespace,
    run: Callable[[Console, Callable[[Report], object]], Report],
    more: Mapping[str, Callable[[Report], str]],
) -> int:
    """Runs the program as `run` does, and writes the report. `more` has the text for each further file."""
    import json

    files: list[tuple[str | None, Callable[[Report], str]]] = [
        (options.json_file, lambda report: json.dumps(report.json) + "\n"),
        (options.html, lambda report: report.html(", ".join(map(os.path.basename, options.files)))),
    ]
    for option, text in more.items():
        files.append((getattr(options, option), text))
    paths = [os.path.abspath(path) for path, _ in files if path is not None]
    for path in [path for path, _ in files if path is not None]:
        _require_writable(path, options.files, paths.count(os.path.abspath(path)) > 1)
    screen, keyboard = terminal.Screen(), terminal.Keyboard()

    def conclude(report: Report) -> None:
        for path, text in files:  # first, since a reader of the streams may have gone
            if path is not None:
                _write(path, text(report))
        screen.conclude(report.outcome)
        sys.stderr.write("\n" * (report.outcome.error_output[-1:] not in ("", "\n")) + report.text)

    def on_interrupt(report: Report) -> None:
        try:
            conclude(report)
        finally:
            terminal.leave(terminal.INTERRUPTED)

    console = Console(screen.write, keyboard.read_line)
    if program.haskell:
        console = terminal.as_process(console, screen, keyboard, options.files[0], options.arguments)
    conclude(report := run(console, on_interrupt))
    if (error := report.outcome.error) is None:
        return report.outcome.exit_status
    terminal.report(error)
    return 1 if program.haskell and error.code == "runtime" else error.exit_code


def _require_writable(path: str, sources: list[str], twice: bool) -> None:
    """Finds what would go wrong before the run, and not after it."""
    is_source = os.path.exists(path) and any(os.path.exists(each) and os.path.samefile(each, path) for each in sources)
    if is_source or os.path.splitext(path)[1].lower() in (".af", ".hs", ".lhs"):
        reason = "it is a program's file"
    elif path == "-":
        reason = "standard output is the program's"
    elif twice:
        reason = "it is named for two reports"
    elif os.path.isdir(path) or not os.path.basename(path):
        reason = "it is a folder"
    elif not os.path.isdir(folder := os.path.dirname(path) or "."):
        reason = "there is no such folder"
    elif not os.access(path if os.path.exists(path) else folder, os.W_OK):
        reason = "permission denied"
    else:
        return
    raise AspectFunError("usage", f"cannot write a report to {path}: {reason}")


def _write(path: str, text: str) -> None:
    """A failure now must not lose the program's output or its exit code."""
    try:
        with open(path, "w", encoding="utf-8", errors="backslashreplace") as file:
            file.write(text)
    except OSError as problem:
        terminal.report(AspectFunError("usage", f"cannot write a report to {path}: {problem.strerror}"))
