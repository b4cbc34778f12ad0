"""The commands and their options."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

from aspectfun import __version__
from aspectfun.api import ANALYSES, ENGINES, MONADS, SCHEMES, STAGES

if TYPE_CHECKING:
    _Commands = argparse._SubParsersAction[argparse.ArgumentParser]

_ABOUT = """\
AspectFun is a lazy Hindley-Milner language with type-scoped advice. Several .af files form one program, and - is
standard input. run, types and emit also take one PolyAML (.paml) or MinAML (.maml) file."""

_EXAMPLES = """\
examples:
  aspectfun run base.af logging.af           run a program with an aspect from a second file
  aspectfun types base.af logging.af         show the advised types
  aspectfun emit base.af --stage woven       show the chains that the weaver builds
  aspectfun verify base.af logging.af        prove this program's weaving obligations with Z3
  pytest --pyargs aspectfun.properties       check the papers' theorems on generated programs

exit status: 0 success, 1 program rejected, 2 bad usage or unreadable file, 3 run-time error, 4 limit reached"""


def parse_arguments(arguments: list[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        "aspectfun", description=_ABOUT, epilog=_EXAMPLES, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--version", action="version", version=f"aspectfun {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    run = _command(commands, "run", "run a program", "a.af b.af", "a.af --engine ea --max-steps 1000", "a.af --steps")
    run.add_argument("--engine", choices=ENGINES, help="default: python, or monadic with --scheme or --monad")
    run.add_argument("--steps", action="store_true", help="run on the small-step machine and print each step")
    run.add_argument("--monad", choices=MONADS, help="the monad of engine monadic (default: cache)")

    types = _command(commands, "types", "print the type of each definition and advice", "a.af b.af")

    emit = _command(
        commands, "emit", "print a stage of compilation", "a.af --stage woven", "a.af --stage python > a.py"
    )
    stages = f"{', '.join(STAGES)}; for PolyAML, core; for MinAML, steps, core (the λ2 term), woven, witness"
    emit.add_argument("--stage", required=True, help=stages)
    emit.add_argument("--typed", action="store_true", help="keep the types, which only stage ea shows by default")

    explain = _command(
        commands, "explain", "say which advice applies at each use, and why", "a.af", "a.af --derivation main"
    )
    explain.add_argument("--derivation", metavar="NAME", help="print the weaver's derivation for a definition or main")
    explain.add_argument("--latex", action="store_true", help="print the derivation as LaTeX, for package bussproofs")

    verify = _command(commands, "verify", "prove the weaving obligations and compare the engines", "a.af --smtlib out")
    verify.add_argument("--smtlib", metavar="DIR", help="write each obligation there as an SMT-LIB file")

    repl = _command(commands, "repl", "evaluate expressions and take definitions and advice", "", "a.af b.af")

    for command in (run, types, explain, verify):
        command.add_argument("--json", action="store_true", help="print one JSON object")
    for command in (run, verify, repl):
        command.add_argument("--max-steps", type=_positive, metavar="N", help="end a longer run with a limit error")
    for command in (run, emit, explain):
        optimize = command.add_mutually_exclusive_group()
        optimize.add_argument(
            "--no-optimize", dest="optimize", action="store_false", help="keep every cflow guard and every cache"
        )
        optimize.add_argument(
            "--analysis",
            dest="optimize",
            choices=ANALYSES,
            help="how cflow guards are settled (default: copy, which is both with copying of functions)",
        )
    for command in (run, emit):
        command.add_argument("--scheme", choices=SCHEMES, help="the monadification scheme (default: full)")
        command.add_argument("--semantics", metavar="NAME", help="MinAML only: override the file's semantics")
    for command in (run, types, emit):
        languages = ("aspectfun", "polyaml", "minaml")
        command.add_argument("--language", choices=languages, help="default: by the file's suffix, else aspectfun")

    options, rest = parser.parse_known_args(arguments)
    if unknown := [word for word in rest if word.startswith("-") and word != "-"]:
        commands.choices[options.command].error(f"unrecognized arguments: {' '.join(unknown)}")
    options.files += rest  # files may follow options
    return options


def _command(commands: _Commands, name: str, summary: str, *examples: str) -> argparse.ArgumentParser:
    epilog = "examples:\n" + "\n".join(f"  aspectfun {name} {example}".rstrip() for example in examples)
    command = commands.add_parser(
        name, help=summary, description=summary, epilog=epilog, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    command.add_argument("files", nargs="*" if name == "repl" else "+", metavar="FILE")
    return command


def _positive(text: str) -> int:
    if not (text.isascii() and text.isdigit() and 0 < len(text.lstrip("0")) < 19):
        raise argparse.ArgumentTypeError(f"expected a positive whole number below 10^18, found {text!r}")
    return int(text)
