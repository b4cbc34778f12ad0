"""Running compiled code. This imports nothing of the compiler."""

from __future__ import annotations

import sys
from contextlib import closing
from types import CodeType
from typing import Any, NamedTuple

from aspectfun.backends.python.runtime import actions, cells, maps, numbers, order, run, show, system, watching
from aspectfun.backends.python.runtime.run import Run, text_of
from aspectfun.backends.python.runtime.show import Declarations
from aspectfun.core.diagnostics import Span
from aspectfun.core.limits import deep, watched
from aspectfun.core.outcome import SILENT, Console, Message, Outcome, ProcessOutcome
from aspectfun.core.runtime import numbers as module_numbers
from aspectfun.core.runtime.scalars import SCALAR, inspected

RUNTIME = (cells, run, numbers, maps, order, show, actions, system, module_numbers, watching)
_PIECES = 4096
"""Output is joined after this many writes, since a short string takes many times the room of its text."""


def runtime() -> dict[str, Any]:
    """What generated code can refer to."""
    names = {
        name: value for module in RUNTIME[::-1] for name, value in vars(module).items() if not name.startswith("_")
    }
    return names | {"SCALAR": SCALAR, "inspected": inspected}


class Compiled(NamedTuple):
    """A program as Python code, which any number of runs can load.

    It may need other `parts`, each with its `main` and with the position where its own places start.
    """

    code: CodeType
    main: str
    types: Declarations
    places: list[Span]
    main_span: Span | None
    cyclic: bool
    haskell: bool
    parts: tuple[tuple[CodeType, str, int], ...] = ()
    first_place: int = 0

    def load(self, run: Run) -> dict[str, Any]:
        """A new copy of the module's globals, with every constant still to be evaluated."""
        fuel, run.fuel = run.fuel, sys.maxsize  # joining the parts takes no steps
        for code, main, first_place in self.parts:
            self._loaded(code, first_place, run)[main]()
        run.fuel = fuel
        return self._loaded(self.code, self.first_place, run)

    def _loaded(self, code: CodeType, first_place: int, run: Run) -> dict[str, Any]:
        scope = runtime() | {"run": run, "TYPES": self.types, "PLACES": self.places[first_place:]}
        exec(code, scope)
        return scope


@deep
def execute(compiled: Compiled, *, console: Console = SILENT, max_steps: int | None = None) -> Outcome:
    """The outcome of one run. To have `max_steps`, the code must be bounded."""
    chunks: list[str] = []
    output: list[str] = []
    error_output: list[str] = []

    def write(text: str) -> None:
        output.append(text)
        if len(output) == _PIECES:
            chunks.append("".join(output))
            output.clear()
        console.write(text)

    run = Run(write, console.read_line, max_steps)

    def write_error(text: str) -> None:
        error_output.append(text)
        console.write_error(text)

    def so_far(value: str | None = None) -> Outcome:
        messages = [Message(text_of(aspect), text_of(text)) for aspect, text in run.said()]
        outcome = Outcome(value, run.error, "".join(chunks + output), tuple(messages))
        if not compiled.haskell:
            return outcome
        run.streams.save()
        return ProcessOutcome.of(outcome, run.status, "".join(error_output))

    system.as_process(run, write_error, console.flush, console.arguments)
    with watched(on_interrupt=lambda: console.on_interrupt(so_far())), closing(run.streams):
        value = run.attempt(compiled.load(run)["answer"], compiled.main_span, compiled.cyclic)
    return so_far(value)
