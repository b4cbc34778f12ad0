"""`aspectfun explain`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Mapping

from aspectfun.cli import terminal
from aspectfun.cli.options import (
    add_analysis,
    add_files,
    add_json,
    add_language,
    load_aspectfun,
)
from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.limits import deep

SUMMARY = "say which advice applies at each use, and why"
EXAMPLES = ("a.af", "a.af --derivation main")


def configure(parser: ArgumentParser) -> None:
    add_files(parser)
    parser.add_argument("--derivation", metavar="NAME", help="print the weaver's derivation for a definition or main")
    parser.add_argument("--latex", action="store_true", help="print the derivation as LaTeX, for package bussproofs")
    add_json(parser)
    add_analysis(parser)
    add_language(parser, calculi=False)


@deep
def execute(options: Namespace) -> int:
    program = load_aspectfun(options)
    if options.derivation is not None:
        text = program.derivation(options.derivation, latex=options.latex)
        fields: Mapping[str, object] = {"derivation": text}
    elif options.latex:
        raise AspectFunError("usage", "--latex goes with --derivation NAME")
    else:
        text, fields = program.explain(optimize=options.optimize)
    if options.json:
        terminal.print_json(fields)
    else:
        print(text.rstrip("\n"))
    return 0
