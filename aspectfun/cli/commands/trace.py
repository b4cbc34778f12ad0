"""`aspectfun trace`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from aspectfun.api import TRACE_DEPTH, TRACE_LIMIT, TRACE_WIDTH
from aspectfun.cli import terminal
from aspectfun.cli.options import load_aspectfun, positive
from aspectfun.cli.watching import add_reports, add_selection, watch
from aspectfun.core.limits import deep

SUMMARY = "run a program, and write its calls to standard error, as far as it evaluated them"
EXAMPLES = ("a.af", "Main.hs --only 'insert + cflow(load)' --depth 3 -- ARGS", "a.af --limit 100000 --html trace.html")


def configure(parser: ArgumentParser) -> None:
    add_selection(parser)
    for option, default, text in [
        ("--depth", TRACE_DEPTH, "leave out calls that are nested deeper"),
        ("--limit", TRACE_LIMIT, "leave out the calls after so many"),
        ("--width", TRACE_WIDTH, "cut a value at about so many characters"),
    ]:
        parser.add_argument(option, type=positive, default=default, metavar="N", help=f"{text} (default: {default})")
    add_reports(parser)


@deep
def execute(options: Namespace) -> int:
    program = load_aspectfun(options)
    chosen = {name: getattr(options, name) for name in ("only", "at", "depth", "limit", "width")}
    if options.show_aspect:
        terminal.print_code(program.trace_aspect(**chosen))
        return 0
    chosen |= {"max_steps": options.max_steps, "max_memory": options.max_memory}
    return watch(
        program,
        options,
        lambda console, stop: program.trace(options.engine, **chosen, console=console, on_interrupt=stop),
        {},
    )
