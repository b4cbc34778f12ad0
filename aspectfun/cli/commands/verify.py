"""`aspectfun verify`"""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace

from aspectfun.cli import terminal
from aspectfun.cli.options import (
    add_files,
    add_json,
    add_language,
    add_limits,
    load_aspectfun,
)
from aspectfun.core.limits import deep

SUMMARY = "prove the weaving obligations and compare the engines"
EXAMPLES = ("a.af --smtlib out", "a.af --certificate a.json")


def configure(parser: ArgumentParser) -> None:
    add_files(parser)
    parser.add_argument("--smtlib", metavar="DIR", help="write each obligation there as an SMT-LIB file")
    parser.add_argument("--certificate", metavar="FILE", help="write the certificate for aspectfun-check there")
    add_json(parser)
    add_limits(parser)
    add_language(parser, calculi=False)


@deep
def execute(options: Namespace) -> int:
    program = load_aspectfun(options)
    report = program.verify(
        smtlib=options.smtlib,
        certificate=options.certificate,
        max_steps=options.max_steps,
        max_memory=options.max_memory,
        progress=sys.stderr.isatty(),
    )
    if options.json:
        terminal.print_json(report.json, report.error)
    else:
        print(report.text.rstrip("\n"))
    return terminal.status(report.error)
