"""`aspectfun profile`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from aspectfun.api import MEASURES
from aspectfun.cli import terminal
from aspectfun.cli.options import load_aspectfun
from aspectfun.cli.watching import add_reports, add_selection, watch
from aspectfun.core.limits import deep

SUMMARY = "run a program, and write to standard error how often each function was called"
EXAMPLES = ("a.af --by-type", "Main.hs --html profile.html -- ARGS", "Main.hs --measure counts --engine ghc")


def configure(parser: ArgumentParser) -> None:
    add_selection(parser)
    parser.add_argument("--by-type", action="store_true", help="count each type that a function is used at by itself")
    parser.add_argument(
        "--measure",
        choices=MEASURES,
        default="all",
        help="call counts alone, which is quickest; or callers too; or also unevaluated arguments (default: all)",
    )
    parser.add_argument("--folded", metavar="FILE", help="write folded stacks there, for a flame-graph viewer")
    add_reports(parser)


@deep
def execute(options: Namespace) -> int:
    program = load_aspectfun(options)
    chosen = {name: getattr(options, name) for name in ("only", "at", "by_type", "measure")}
    if options.show_aspect:
        terminal.print_code(program.profile_aspect(**chosen))
        return 0
    chosen |= {"max_steps": options.max_steps, "max_memory": options.max_memory}
    return watch(
        program,
        options,
        lambda console, stop: program.profile(options.engine, **chosen, console=console, on_interrupt=stop),
        {"folded": lambda profile: profile.folded},
    )
