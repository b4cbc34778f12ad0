"""The engine `python`: a program is compiled to Python's syntax trees and run in this process."""

from __future__ import annotations

import ast
import warnings
from types import CodeType

from aspectfun.backends.optimiser.lower import declarations, representation
from aspectfun.backends.python import syntax as py
from aspectfun.backends.python.execution import Compiled, execute, runtime
from aspectfun.backends.python.module import Module, generate
from aspectfun.backends.python.shaping.plan import Plan, plan
from aspectfun.core.limits import deep
from aspectfun.core.outcome import SILENT, Console, Outcome
from aspectfun.core.terms import Program
from aspectfun.core.types import DOUBLE, INT, UNIT, TCon

__all__ = ["Compiled", "answer", "compile_python", "execute", "run_python"]


def answer(module: Module, program: Program) -> ast.stmt:
    """The function `answer`, which gives the main value as it is shown, after performing it if it is an action."""
    type_ = program.main_type
    assert isinstance(type_, TCon)
    value: ast.expr = py.call(module.main)
    if program.haskell:  # whose `main` performs the action itself
        return py.define("answer", [], [py.perform(value)])
    if is_action := type_.name == "IO":
        value, type_ = py.call("perform", py.name("run"), value), type_.args[0]
    if type_ in (INT, DOUBLE):
        return py.define("answer", [], [py.return_(py.call("show_number", py.call("force", value)))])
    if is_action and type_ == UNIT:
        return py.define("answer", [], [py.perform(py.call("force", value))])
    value = py.call("normal", value, py.attribute("run", "step"))
    text = py.call("shown", value, py.constant(representation(type_)), py.name("TYPES"))
    return py.define("answer", [], [py.return_(text)])


def generated(planned: Plan, program: Program, bounded: bool) -> tuple[CodeType, Module]:
    module = generate(planned, frozenset(runtime()), bounded)
    for function in module.deep:
        function.body = [py.on_error(function.body, "EXHAUSTION", py.perform(py.call("forget_frames")))]
    tree = ast.Module([*module.statements, answer(module, program)], [])
    # A branch that a test of types rules out may use a value at another type, and so call a tuple.
    with warnings.catch_warnings(action="ignore", category=SyntaxWarning):
        return compile(tree, "<aspectfun>", "exec"), module


@deep
def compile_python(program: Program, *, bounded: bool = False, simplified: bool = True) -> Compiled:
    """The code of an expanded program. If it is `bounded`, it counts its steps."""
    planned = plan(program, simplified)
    code, module = generated(planned, program, bounded)
    return Compiled(
        code, module.main, declarations(program), module.places, program.main_span, planned.cyclic, program.haskell
    )


@deep
def run_python(program: Program, *, console: Console = SILENT, max_steps: int | None = None) -> Outcome:
    """The outcome of an expanded program. A step is a call of a compiled function, or one round of a loop."""
    return execute(compile_python(program, bounded=max_steps is not None), console=console, max_steps=max_steps)
