"""The entry point: each command, and how a process ends."""

from __future__ import annotations

import os
import sys
from argparse import Namespace
from collections.abc import Callable, Mapping

from aspectfun.api import Program, load
from aspectfun.calculus import Calculus, language_of, load_calculus
from aspectfun.cli import terminal
from aspectfun.cli.arguments import parse_arguments
from aspectfun.core.diagnostics import AspectFunError, Span
from aspectfun.core.limits import deep
from aspectfun.core.outcome import Console

_INTERRUPTED, _PIPE_CLOSED = 130, 141  # as a shell reports SIGINT and SIGPIPE


def main(arguments: list[str] | None = None) -> int:
    """Run a command, and return the exit status."""
    terminal.prepare()
    try:
        status = _attempt(parse_arguments(arguments))
        sys.stdout.flush()
    except KeyboardInterrupt:
        return _INTERRUPTED
    except OSError as problem:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the flush at exit fails again
        if isinstance(problem, BrokenPipeError):
            return _PIPE_CLOSED
        terminal.report(AspectFunError("usage", f"input or output failed: {problem}"))
        return 2
    return status


def _attempt(options: Namespace) -> int:
    try:
        if options.command == "repl":
            from aspectfun.cli.repl import repl

            repl(options.files, options.max_steps)
            return 0
        error = deep(_COMMANDS[options.command])(options)
    except AspectFunError as rejection:
        error = rejection
        if getattr(options, "json", False):
            _print_json({}, error)
    if error:
        terminal.report(error)
    return error.exit_code if error else 0


def _run(options: Namespace) -> AspectFunError | None:
    program = _load(options)
    console = Console(read_line=terminal.read_line) if options.json else terminal.console()
    steps: list[dict[str, str]] = []

    def on_step(rule: str, state: str) -> None:
        if options.json:
            steps.append({"rule": rule, "state": state})
        else:
            print(f"{f'({rule})':<12} {state}")

    if isinstance(program, Calculus):
        outcome = program.run(max_steps=options.max_steps, console=console)
    else:
        outcome = program.run(
            options.engine,
            optimize=options.optimize,
            scheme=options.scheme,
            monad=options.monad,
            max_steps=options.max_steps,
            console=console,
            on_step=on_step if options.steps else None,
        )
    if options.json:
        messages = [message._asdict() for message in outcome.messages]
        fields = {"value": outcome.value, "output": outcome.output, "messages": messages}
        _print_json(fields | ({"steps": steps} if options.steps else {}), outcome.error)
    else:
        sys.stdout.write(outcome.ending)
    return outcome.error


def _types(options: Namespace) -> None:
    types = _load(options).types()
    if options.json:
        _print_json({"types": [{"name": name, "type": type_} for name, type_ in types]})
    else:
        terminal.print_code("".join(f"{name} :: {type_}\n" for name, type_ in types))


def _emit(options: Namespace) -> None:
    program = _load(options)
    if isinstance(program, Calculus):
        terminal.print_code(program.emit(options.stage), "sml")
    else:
        text = program.emit(options.stage, optimize=options.optimize, scheme=options.scheme, typed=options.typed)
        terminal.print_code(text, options.stage if options.stage in ("python", "haskell") else "aspectfun")


def _explain(options: Namespace) -> None:
    program = _load_aspectfun(options)
    if options.derivation is not None:
        text = program.derivation(options.derivation, latex=options.latex)
        fields: Mapping[str, object] = {"derivation": text}
    elif options.latex:
        raise AspectFunError("usage", "--latex goes with --derivation NAME")
    else:
        text, fields = program.explain(optimize=options.optimize)
    if options.json:
        _print_json(fields)
    else:
        print(text.rstrip("\n"))


def _verify(options: Namespace) -> AspectFunError | None:
    program = _load_aspectfun(options)
    report = program.verify(smtlib=options.smtlib, max_steps=options.max_steps, progress=sys.stderr.isatty())
    if options.json:
        _print_json(report.json, report.error)
    else:
        print(report.text.rstrip("\n"))
    return report.error


_COMMANDS: Mapping[str, Callable[[Namespace], AspectFunError | None]] = {
    "run": _run,
    "types": _types,
    "emit": _emit,
    "explain": _explain,
    "verify": _verify,
}


def _load(options: Namespace) -> Program | Calculus:
    language = options.language or language_of(options.files[0]) or "aspectfun"
    if language == "aspectfun":
        if getattr(options, "semantics", None):
            raise AspectFunError("usage", "--semantics is for MinAML")
        return _load_aspectfun(options)
    if len(options.files) > 1:
        raise AspectFunError("usage", "a PolyAML or MinAML program is one file")
    for option in ("engine", "steps", "monad", "scheme", "typed"):
        if getattr(options, option, None):
            raise AspectFunError("usage", f"--{option} is for AspectFun programs")
    return load_calculus(options.files[0], language=language, semantics=getattr(options, "semantics", None))


def _load_aspectfun(options: Namespace) -> Program:
    program = load(*options.files)
    terminal.warn(program.warnings)
    return program


def _print_json(fields: Mapping[str, object], error: AspectFunError | None = None) -> None:
    import json

    def place(span: Span | None) -> dict[str, object]:
        return {"file": span and span.source.name, "line": span and span.line, "column": span and span.column}

    described = error and {
        "code": error.code,
        "message": error.message,
        **place(error.span),
        "notes": [{"message": note.message, **place(note.span)} for note in error.notes],
    }
    print(json.dumps({**fields, "error": described}, indent=2))
