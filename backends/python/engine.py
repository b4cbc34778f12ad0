"""The engine `python`: a program is compiled to Python's syntax trees and run in this process."""

from __future__ import annotations

import ast
from types import CodeType
from typing import Any, NamedTuple

from aspectfun.backends.optimiser.lower import declarations, representation
from aspectfun.backends.python import syntax as py
from aspectfun.backends.python.module import Module, generate
from aspectfun.backends.python.plan import plan
from aspectfun.backends.python.runtime import actions, cells, maps, numbers, order, run, show
from aspectfun.backends.python.runtime.run import Run, text_of
from aspectfun.backends.python.runtime.show import Declarations
from aspectfun.core.diagnostics import Span
from aspectfun.core.limits import deep, watched
from aspectfun.core.outcome import SILENT, Console, Message, Outcome
from aspectfun.core.runtime.scalars import SCALAR, inspected
from aspectfun.core.terms import Program
from aspectfun.core.types import DOUBLE, INT, UNIT, TCon, Type

RUNTIME = (cells, run, numbers, maps, order, show, actions)
_PIECES = 4096
"""Output is joined after this many writes, since a short string takes many times the room of its text."""


def runtime() -> dict[str, Any]:
    """What generated code can refer to."""
    names = {name: value for module in RUNTIME for name, value in vars(module).items() if not name.startswith("_")}
    return names | {"SCALAR": SCALAR, "inspected": inspected}


class Compiled(NamedTuple):
    """A program as Python code, which any number of runs can load."""

    code: CodeType
    main: str
    types: Declarations
    places: list[Span]
    main_span: Span | None
    cyclic: bool

    def load(self, run: Run) -> dict[str, Any]:
        """A new copy of the module's globals, with every constant still to be evaluated."""
        scope = runtime() | {"run": run, "TYPES": self.types, "PLACES": self.places}
        exec(self.code, scope)
        return scope


def answer(module: Module, type_: Type) -> ast.stmt:
    """The function `answer`, which gives the main value as it is shown, after performing it if it is an action."""
    assert isinstance(type_, TCon)
    value: ast.expr = py.call(module.main)
    if is_action := type_.name == "IO":
        value, type_ = py.call("perform", py.name("run"), value), type_.args[0]
    if type_ in (INT, DOUBLE):
        return py.define("answer", [], [py.return_(py.call("show_number", py.call("force", value)))])
    if is_action and type_ == UNIT:
        return py.define("answer", [], [py.perform(py.call("force", value))])
    value = py.call("normal", value, py.attribute("run", "step"))
    text = py.call("shown", value, py.constant(representation(type_)), py.name("TYPES"))
    return py.define("answer", [], [py.return_(text)])


@deep
def compile_python(program: Program, *, bounded: bool = False, simplified: bool = True) -> Compiled:
    """The code of an expanded program. If it is `bounded`, it counts its steps."""
    planned = plan(program, simplified)
    module = generate(planned, frozenset(runtime()), bounded)
    for function in module.deep:
        function.body = [py.on_error(function.body, "EXHAUSTION", py.perform(py.call("forget_frames")))]
    tree = ast.Module([*module.statements, answer(module, program.main_type)], [])
    code = compile(tree, "<aspectfun>", "exec")
    return Compiled(code, module.main, declarations(program), module.places, program.main_span, planned.cyclic)


@deep
def execute(compiled: Compiled, *, console: Console = SILENT, max_steps: int | None = None) -> Outcome:
    """The outcome of one run. To have `max_steps`, the code must be bounded."""
    chunks: list[str] = []
    output: list[str] = []

    def write(text: str) -> None:
        output.append(text)
        if len(output) == _PIECES:
            chunks.append("".join(output))
            output.clear()
        console.write(text)

    run = Run(write, console.read_line, max_steps)

    def so_far() -> Outcome:
        messages = [Message(text_of(aspect), text_of(text)) for aspect, text in run.messages[:]]
        return Outcome(None, None, "".join(chunks + output), tuple(messages))

    with watched(on_interrupt=lambda: console.on_interrupt(so_far())):
        value = run.attempt(compiled.load(run)["answer"], compiled.main_span, compiled.cyclic)
    return so_far()._replace(value=value, error=run.error)


@deep
def run_python(program: Program, *, console: Console = SILENT, max_steps: int | None = None) -> Outcome:
    """The outcome of an expanded program. A step is a call of a compiled function, or one round of a loop."""
    return execute(compile_python(program, bounded=max_steps is not None), console=console, max_steps=max_steps)
