"""The entry point, and how a process ends."""

from __future__ import annotations

import os
import sys
from argparse import Namespace

from aspectfun.cli import terminal
from aspectfun.cli.arguments import parse_arguments
from aspectfun.core.diagnostics import AspectFunError


def main(arguments: list[str] | None = None) -> int:
    """Run a command, and return the exit status."""
    terminal.prepare()
    try:
        status = _attempt(parse_arguments(arguments))
        sys.stdout.flush()
    except KeyboardInterrupt:
        return terminal.INTERRUPTED
    except OSError as problem:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the flush at exit fails again
        if isinstance(problem, BrokenPipeError):
            return terminal.PIPE_CLOSED
        return terminal.status(AspectFunError("usage", f"input or output failed: {problem}"))
    return status


def _attempt(options: Namespace) -> int:
    try:
        return int(options.execute(options))
    except AspectFunError as rejection:
        if getattr(options, "json", False):
            terminal.print_json({}, rejection)
        return terminal.status(rejection)
