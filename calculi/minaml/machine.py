"""The small-step semantics of MinAML (Tabareau §5.4, §6.2 and §7.1), call by value and from left to right.

The evaluation context is a stack of frames, and a substitution waits in an environment until a variable needs it.
"""

from __future__ import annotations

import sys
from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

from aspectfun.calculi.minaml.inference import Typed
from aspectfun.calculi.minaml.primitives import compute, exception_of, show_base
from aspectfun.calculi.minaml.syntax import (
    PROCEED,
    SEMANTICS,
    App,
    Expr,
    If,
    Lam,
    Lit,
    Name,
    Pair,
    Prim,
    Raise,
    Shift,
    Try,
    Var,
    children,
)
from aspectfun.calculi.minaml.types import is_function
from aspectfun.core.diagnostics import AspectFunError, Note, Span
from aspectfun.core.limits import DEPTH, too_deep, too_long
from aspectfun.core.outcome import SILENT, Console, Outcome

CALLS = DEPTH // 40
"""The uses of declared names that can be in progress at once. Tail calls count, so that every run ends."""
OBJECTS = DEPTH // 4
"""The objects that one run keeps alive."""

Value: TypeAlias = Any
"""A `Base`, a `Both`, or a function: a `Closure`, a `Name` or a `Weave`."""
Env: TypeAlias = dict[str, Value]


class Both(NamedTuple):
    left: Value
    right: Value


class Closure(NamedTuple):
    function: Lam
    env: Env


class Weave(NamedTuple):
    """What is left of a call of `name` made at `level`: its advice from `position` on, and then its body."""

    name: str
    level: int
    position: int = 0


class Evaluating(NamedTuple):
    expr: Expr
    env: Env


class Returning(NamedTuple):
    value: Value


class Raising(NamedTuple):
    """The paper's `raise_l ex`. `passed` is the last handler that it went by."""

    exception: str
    level: int
    span: Span | None
    passed: Note | None = None


Focus: TypeAlias = Evaluating | Returning | Raising


class Inside(NamedTuple):
    """The frame of an expression whose first children have become `values`, with the hole at the next."""

    expr: Expr
    env: Env
    values: tuple[Value, ...] = ()


class Shifted(NamedTuple):
    """The frame `in_up(□)` when `by` is 1, and `in_down(□)` when it is -1."""

    by: int


class Applying(NamedTuple):
    """The frame `□(argument)`."""

    argument: Value


class Called(NamedTuple):
    """Marks the extent of a declaration's body or of an advice. It stands for no part of the term."""

    span: Span | None


Frame: TypeAlias = Inside | Shifted | Applying | Called


class Machine:
    """A configuration: the level, the context `frames`, and the `focus` in its hole."""

    def __init__(self, typed: Typed, console: Console = SILENT) -> None:
        program = typed.program
        self.semantics = SEMANTICS[program.semantics]
        self.bodies = {declaration.name: declaration.body for declaration in program.declarations}
        self.functions = {name for name, type_ in typed.names.items() if is_function(type_)}
        self.advice: dict[tuple[str, int], list[Lam]] = {}
        for target, advice, level in program.aspects:
            self.advice.setdefault((target.name, level if self.semantics.levelled else 1), []).append(advice)
        self.console = console
        self.output: list[str] = []
        self.level = self.calls = 0
        self.frames: list[Frame] = []
        self.focus: Focus = Evaluating(program.main, {})
        self.rule: str | None = None

    def run(self, max_steps: int | None = None, on_step: Callable[[str], object] | None = None) -> Outcome:
        """The outcome of reducing to the end. `on_step` gets the name of each rule once it has been applied."""
        try:
            self._reduce(max_steps, on_step)
        except (AspectFunError, MemoryError) as error:
            self.frames.clear()
            return Outcome(None, error if isinstance(error, AspectFunError) else too_deep(), "".join(self.output))
        if isinstance(self.focus, Returning):
            return Outcome(show_value(self.focus.value), None, "".join(self.output))
        assert isinstance(self.focus, Raising)
        exception, level, span, passed = self.focus
        where = f", raised at level {level}" * self.semantics.levelled
        uncaught = f"uncaught exception {show_base(exception)}{where}"
        return Outcome(
            None, AspectFunError("runtime", uncaught, span, [passed] if passed else []), "".join(self.output)
        )

    def _reduce(self, max_steps: int | None, on_step: Callable[[str], object] | None) -> None:
        steps, objects = 0, sys.getallocatedblocks()
        while True:
            focus, self.rule = self.focus, None
            if isinstance(focus, Evaluating):
                self.focus = self.descend(focus.expr, focus.env)
            elif not self.frames:
                return
            elif isinstance(frame := self.frames.pop(), Called):
                self.calls -= 1
            elif isinstance(focus, Returning):
                self.focus = self.give(focus.value, frame)
            else:
                self.focus = self.unwind(focus, frame)
            if self.rule is None:
                continue
            steps += 1
            if max_steps is not None and steps > max_steps:
                raise too_long(max_steps)
            if self.calls > CALLS or (steps % 16384 == 0 and sys.getallocatedblocks() > objects + OBJECTS):
                raise too_deep(next((f.span for f in reversed(self.frames) if isinstance(f, Called)), None))
            if on_step:
                on_step(self.rule)

    def by(self, rule: str, focus: Focus) -> Focus:
        """The focus, as the result of a reduction and not just a move of the hole."""
        self.rule = rule
        return focus

    def shift(self, by: int) -> None:
        if by and self.semantics.levelled:
            self.level += by
            self.frames.append(Shifted(by))

    def enter(self, body: Expr) -> None:
        self.calls += 1
        self.frames.append(Called(body.span))

    def descend(self, expr: Expr, env: Env) -> Focus:
        match expr:
            case Var():
                return Returning(env[expr.name])
            case Lit():
                return Returning(expr.value)
            case App() | Pair() | If() | Raise() | Try():
                self.frames.append(Inside(expr, env))
                return Evaluating(expr[0], env)
            case Prim() if expr.arguments:
                self.frames.append(Inside(expr, env))
                return Evaluating(expr.arguments[0], env)
            case Prim():
                return self.by("level", Returning(self.level))
            case Name() if expr.name in self.functions:
                return Returning(expr)
            case Name():
                self.enter(expr)
                return self.by("unfold", Evaluating(self.bodies[expr.name], {}))
            case Lam():
                return Returning(Closure(expr, env))
            case Shift():
                self.shift(expr.by)
                return self.by("up" if expr.by > 0 else "down", Evaluating(expr.body, env))

    def give(self, value: Value, frame: Inside | Shifted | Applying) -> Focus:
        if isinstance(frame, Shifted):
            self.level -= frame.by
            return self.by("restore", Returning(value))
        if isinstance(frame, Applying):
            return self.apply(value, frame.argument)
        expr, env, values = frame
        values += (value,)
        match expr:
            case App() if len(values) == 2:
                return self.apply(*values)
            case Prim() if len(values) == len(expr.arguments):
                return self.by("primitive", self.primitive(expr, values))
            case If():
                return self.by("if", Evaluating(expr.then if value else expr.otherwise, env))
            case Pair() if len(values) == 2:
                return Returning(Both(*values))
            case Raise():
                return self.by("raise", Raising(value, self.level, expr.span))
            case Try():
                return self.by("try", Returning(value))
            case _:
                self.frames.append(Inside(expr, env, values))
                return Evaluating(children(expr)[len(values)], env)

    def apply(self, function: Value, argument: Value) -> Focus:
        match function:
            case Closure(Lam(parameter, body), env):
                return self.by("beta", Evaluating(body, env | {parameter: argument}))
            case Name():
                return self.weave(Weave(function.name, self.level), argument)
            case _:
                return self.weave(function, argument)

    def weave(self, call: Weave, argument: Value) -> Focus:
        """Advice runs one level above the call, and the function at the call's own, from wherever `proceed` is."""
        name, level, position = call
        chain = self.advice.get((name, level + 1), [])
        if position < len(chain):
            advice, rest = chain[position], Weave(name, level, position + 1)
            self.enter(advice.body)
            self.shift(level + 1 - self.level)
            return self.by("advise", Evaluating(advice.body, {PROCEED: rest, advice.parameter: argument}))
        self.enter(self.bodies[name])
        self.shift(level - self.level)
        self.frames.append(Applying(argument))
        return self.by("call", Evaluating(self.bodies[name], {}))

    def primitive(self, use: Prim, values: tuple[Value, ...]) -> Focus:
        if exception := exception_of(use.name, values):
            return Raising(exception, self.level, use.span)
        if use.name in ("print", "println"):
            self.output.append(values[0] + "\n" * (use.name == "println"))
            self.console.write(self.output[-1])
        return Returning(compute(use.name, values, use.span))

    def unwind(self, raising: Raising, frame: Frame) -> Focus:
        match frame:
            case Shifted(by):  # the paper has no rule for an exception that leaves `in_up`
                self.level -= by
            case Inside(Try(_, handler), env) if raising.level == self.level or not self.semantics.level_aware:
                self.frames.append(Applying(raising.exception))
                return self.by("catch", Evaluating(handler, env))
            case Inside(Try(_, handler)):
                passed = Note(f"this handler is at level {self.level}, so it let the exception pass", handler.span)
                return self.by("pass", raising._replace(passed=passed))
        return self.by("propagate", raising)


def show_value(value: Value) -> str:
    """A value as `aspectfun run` prints it."""
    match value:
        case Both(left, right):
            return f"({show_value(left)}, {show_value(right)})"
        case Closure() | Name() | Weave():
            return "<function>"
        case _:
            return show_base(value)
