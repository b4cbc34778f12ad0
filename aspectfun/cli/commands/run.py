"""`aspectfun run`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from aspectfun.api import ENGINES, MONADS
from aspectfun.calculus import Calculus
from aspectfun.cli import terminal
from aspectfun.cli.options import (
    add_analysis,
    add_files,
    add_json,
    add_language,
    add_limits,
    add_variants,
    load_any,
)
from aspectfun.core.limits import deep
from aspectfun.core.outcome import Console, Outcome

SUMMARY = "run a program"
EXAMPLES = ("a.af b.af", "a.af --engine ea --max-steps 1000", "a.af --steps", "Main.hs Audit.af -i lib -- ARGS")


def configure(parser: ArgumentParser) -> None:
    add_files(parser)
    parser.add_argument("--engine", choices=ENGINES, help="default: python, or monadic with --scheme or --monad")
    parser.add_argument("--steps", action="store_true", help="run on the small-step machine and print each step")
    parser.add_argument("--monad", choices=MONADS, help="the monad of engine monadic (default: cache)")
    add_json(parser)
    add_limits(parser)
    add_analysis(parser)
    add_variants(parser)
    add_language(parser)


@deep
def execute(options: Namespace) -> int:
    program, screen, keyboard = load_any(options), terminal.Screen(), terminal.Keyboard()
    haskell = not isinstance(program, Calculus) and program.haskell
    steps: list[dict[str, str]] = []

    def on_step(rule: str, state: str) -> None:
        if options.json:
            steps.append({"rule": rule, "state": state})
        else:
            screen.note(f"{f'({rule})':<12} {state}")

    def exit_status(outcome: Outcome) -> int:
        if outcome.error is None:
            return outcome.exit_status
        return 1 if haskell and outcome.error.code == "runtime" else outcome.error.exit_code

    def fields(outcome: Outcome) -> dict[str, object]:
        messages = [message._asdict() for message in outcome.messages]
        found: dict[str, object] = {"value": outcome.value, "output": outcome.output, "messages": messages}
        found |= {"error_output": outcome.error_output, "exit_status": exit_status(outcome)} if haskell else {}
        return found | ({"steps": steps[:]} if options.steps else {})

    def on_interrupt(outcome: Outcome) -> None:
        try:
            if options.json:
                error = {"code": "interrupted", "message": "Ctrl-C", "file": None, "line": None, "column": None}
                terminal.print_json(fields(outcome) | {"error": error | {"notes": []}})
            else:
                screen.conclude(outcome)
        finally:
            terminal.leave(terminal.INTERRUPTED)

    console = Console(len if options.json else screen.write, keyboard.read_line, on_interrupt)
    if haskell:
        console = terminal.as_process(console, screen, keyboard, options.files[0], options.arguments)
        console = console._replace(write_error=len) if options.json else console
    if isinstance(program, Calculus):
        outcome = program.run(max_steps=options.max_steps, max_memory=options.max_memory, console=console)
    else:
        outcome = program.run(
            options.engine,
            optimize=options.optimize,
            scheme=options.scheme,
            monad=options.monad,
            max_steps=options.max_steps,
            max_memory=options.max_memory,
            console=console,
            on_step=on_step if options.steps else None,
        )
    if options.json:
        terminal.print_json(fields(outcome), outcome.error)
    else:
        screen.conclude(outcome)
    if outcome.error:
        terminal.report(outcome.error)
    return exit_status(outcome)
