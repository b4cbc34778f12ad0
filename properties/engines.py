"""Each engine but GHC, as a function of an expanded program and a bound on its steps. All read the same input."""

from __future__ import annotations

import io
import sys
import threading
from contextlib import redirect_stderr, redirect_stdout
from unittest.mock import patch

from aspectfun.backends.optimiser.lower import observes_cells
from aspectfun.backends.python.emit import emit_python
from aspectfun.backends.python.engine import compile_python, execute
from aspectfun.core.outcome import Outcome
from aspectfun.core.terms import Program
from aspectfun.monadify.anf import normalise
from aspectfun.monadify.schemes import monadify
from aspectfun.properties.checks import COMPILED_STEPS, assert_same, console
from aspectfun.semantics.machine import run_machine
from aspectfun.semantics.monadic.engine import run_monadic
from aspectfun.semantics.plain import run_plain


def woven(program: Program, steps: int) -> Outcome:
    return run_plain(program, console=console(), max_steps=steps)


def python(program: Program, steps: int, simplified: bool = True) -> Outcome:
    return execute(compile_python(program, bounded=True, simplified=simplified), console=console(), max_steps=steps)


def monadic(program: Program, steps: int) -> Outcome:
    return run_monadic(monadify(normalise(program)), console=console(), max_steps=steps)


def machine(program: Program, steps: int) -> Outcome:
    return run_machine(program, console=console(), max_steps=steps)


def monadic_machine(program: Program, steps: int) -> Outcome:
    return machine(monadify(normalise(program)), steps)


BOUNDED = (woven, python, monadic, machine, monadic_machine)


def assert_python(program: Program, expected: Outcome) -> None:
    """Most of a small program is worked out by the simplifier, so it is also compiled without that."""
    for simplified in (False,) if observes_cells(program) else (True, False):
        assert_same(outcome := python(program, COMPILED_STEPS, simplified), expected)
        assert (outcome.error and outcome.error.span) == (expected.error and expected.error.span)


def emitted(program: Program) -> tuple[str, str, object]:
    """The output, the error stream and the exit code of the emitted module, as a script."""
    text, given = emit_python(program), "".join(iter(console().read_line, ""))
    streams = [io.TextIOWrapper(io.BytesIO(each), "ascii") for each in (given.encode(), b"", b"")]
    code, stack = None, threading.stack_size()
    try:
        with patch.object(sys, "stdin", streams[0]), redirect_stdout(streams[1]), redirect_stderr(streams[2]):
            exec(text, {"__name__": "__main__"})
    except SystemExit as end:
        code = end.code
    finally:
        threading.stack_size(stack)
    for stream in streams[1:]:
        stream.seek(0)
    return streams[1].read(), streams[2].read(), code
