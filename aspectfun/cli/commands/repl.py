"""`aspectfun repl`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from aspectfun.cli.options import (
    add_files,
    add_language,
    add_limits,
)

SUMMARY = "evaluate expressions and take definitions and advice"
EXAMPLES = ("", "a.af b.af")


def configure(parser: ArgumentParser) -> None:
    add_files(parser, needed=False)
    add_limits(parser)
    add_language(parser, calculi=False)


def execute(options: Namespace) -> int:
    from aspectfun.cli.loop import repl

    repl(options)
    return 0
