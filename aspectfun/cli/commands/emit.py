"""`aspectfun emit`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from aspectfun.api import STAGES
from aspectfun.calculus import Calculus
from aspectfun.cli import terminal
from aspectfun.cli.options import (
    add_analysis,
    add_files,
    add_language,
    add_variants,
    load_any,
)
from aspectfun.core.limits import deep

SUMMARY = "print a stage of compilation"
EXAMPLES = ("a.af --stage woven", "a.af --stage python > a.py")


def configure(parser: ArgumentParser) -> None:
    add_files(parser)
    stages = f"{', '.join(STAGES)}; for PolyAML, core; for MinAML, steps, core (the λ2 term), woven, witness"
    parser.add_argument("--stage", required=True, help=stages)
    parser.add_argument("--typed", action="store_true", help="keep the types, which only stage ea shows by default")
    add_analysis(parser)
    add_variants(parser)
    add_language(parser)


@deep
def execute(options: Namespace) -> int:
    program = load_any(options)
    if isinstance(program, Calculus):
        terminal.print_code(program.emit(options.stage), "sml")
    else:
        text = program.emit(options.stage, optimize=options.optimize, scheme=options.scheme, typed=options.typed)
        terminal.print_code(text, options.stage if options.stage in ("python", "haskell") else "aspectfun")
    return 0
