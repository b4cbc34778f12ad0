"""The evaluator for aspect-free code, guarded or expanded. It consults no type but those that `Rep` makes."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from types import GeneratorType
from typing import Any, TypeAlias

from aspectfun.core import terms
from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.limits import deep
from aspectfun.core.outcome import SILENT, Console, Outcome
from aspectfun.core.runtime import errors
from aspectfun.core.runtime.actions import CALLING
from aspectfun.core.runtime.room import FRAMES, Meter, weight
from aspectfun.core.runtime.values import (
    UNIT,
    Application,
    Attempt,
    Cell,
    Data,
    Deferred,
    Lazy,
    Steps,
    Value,
    boolean,
    listed,
    normalise,
)
from aspectfun.core.runtime.world import World
from aspectfun.core.terms import Alternative, Binding, Case, Definition, Global, Lit, Prim, Program, Term, Var
from aspectfun.core.types import APPLY, Substitution, TCon, TVar, Type, applied

Env: TypeAlias = dict[str, Any]
Marks: TypeAlias = frozenset[str]
OnGuard: TypeAlias = Callable[[int, Marks, bool], object]
_Closure: TypeAlias = tuple[terms.Lam, Env, Marks]

_UNFIXED = TCon("()")


@deep
def run_plain(
    program: Program,
    *,
    console: Console = SILENT,
    max_steps: int | None = None,
    on_guard: OnGuard | None = None,
    on_force: Callable[[Term], object] | None = None,
) -> Outcome:
    """The outcome of a program without advice or chains.

    `on_guard` is told each guard's number, the marks on the stack and the result; `on_force` each thunk's term.
    """
    evaluator = _Plain(program, console, max_steps)
    evaluator.on_guard, evaluator.on_force = on_guard, on_force
    return evaluator.outcome()


class Thunk(Cell):
    """A term with the environment and the stack where it was written."""

    __slots__ = ("env", "stack", "term")

    def __init__(self, term: Term, env: Env, stack: Marks) -> None:
        self.value = None
        self.term, self.stack = term, stack
        self.env: Env | None = env

    def enter(self) -> Env:
        """The environment, which the thunk gives up: it is needed once, and would keep dead values alive."""
        env, self.env = self.env, None
        if env is None:
            raise self.stuck()
        return env


class _Plain:
    on_guard: OnGuard | None = None
    on_force: Callable[[Term], object] | None = None

    def __init__(self, program: Program, console: Console, max_steps: int | None) -> None:
        self.program, self.world, self.meter = program, World(program, console), Meter(max_steps, FRAMES)
        self.globals: Env = {}
        self.state: dict[str, Value] = {}

    def outcome(self) -> Outcome:
        self.bind_recursively(self.program.definitions, self.globals, Global, {}, frozenset())
        steps = self.world.main(Thunk(self.program.main, {}, frozenset()), self.program.main_type)
        return self.world.outcome(lambda: self.drive(steps))

    def evaluate(self, term: Term, env: Env, stack: Marks) -> Value:
        try:
            while True:
                if self.meter.fuel <= 0:
                    self.meter.refuel()
                self.meter.fuel -= 1
                if type(term) is terms.Var:
                    return self.force(env[term.name])
                elif type(term) is terms.App:
                    function = self.evaluate(term.function, env, stack)
                    term, env, stack = self.enter(function, self.delay(term.argument, env, stack), stack)
                elif type(term) is terms.Prim:
                    return self.primitive(term, env, stack)
                elif type(term) is terms.Global:
                    return self.force(self.globals[term.name])
                elif type(term) is terms.Lam:
                    return term, env, stack
                elif type(term) is terms.Lit:
                    return literal(term)
                elif type(term) is terms.Case:
                    term, env = _open(term, self.evaluate(term.scrutinee, env, stack), env)
                elif type(term) is terms.Con:
                    return self.construct(term, env, stack)
                elif type(term) is terms.Let:
                    env, term = self.let(term, env, stack), term.body
                elif type(term) is terms.Seq:
                    env, term = sequel(term, self.evaluate(term.first, env, stack), env), term.rest
                elif type(term) is terms.Enter:
                    stack, term = stack | {term.mark}, term.body
                elif type(term) is terms.Guard:
                    return boolean(self.test(term, stack))
                elif type(term) is terms.Rep:
                    return self.represent(term, env, stack)
                elif type(term) is terms.Read:
                    return self.read(term, env, stack)
                elif type(term) is terms.Write:
                    return self.write(term, env, stack)
                else:
                    raise TypeError(f"{type(term).__name__} is not a term of aspect-free code")
        except (AspectFunError, RecursionError, MemoryError, KeyboardInterrupt) as failure:
            failure.__traceback__ = None  # which would take more memory than the stack did
            raise

    def enter(self, function: _Closure, argument: Lazy, stack: Marks) -> tuple[Term, Env, Marks]:
        lam, env, written_under = function
        return lam.body, {**env, lam.parameter: argument}, written_under if lam.static else stack

    def delay(self, term: Term, env: Env, stack: Marks) -> Lazy:
        """The cell for an argument, a field or the right side of a `let`."""
        if type(term) is Var and not term.types:
            return env[term.name]
        if type(term) is Lit and term.type.name != "[]":
            return term.value
        if type(term) is Global and not term.types:
            return self.globals[term.name]
        if type(term) is terms.Rep:  # `showLazy` may evaluate nothing, yet must know the type that a constructor hides
            return self.represent(term, env, stack)
        return Thunk(term, env, stack)

    def let(self, term: terms.Let, env: Env, stack: Marks) -> Env:
        """The environment of a `let`'s body."""
        if not term.recursive:
            return env | {binding.name: self.delay(binding.body, env, stack) for binding in term.bindings}
        env = dict(env)
        self.bind_recursively(term.bindings, env, Var, env, stack)
        return env

    def bind_recursively(
        self, bindings: Sequence[Binding | Definition], table: Env, kind: type[Var | Global], env: Env, stack: Marks
    ) -> None:
        """Adds bindings that see each other to `table`, where names of this kind are looked up."""
        group = {binding.name for binding in bindings}
        aliases: dict[str, Var | Global] = {}
        for binding in bindings:
            body = binding.body
            if isinstance(body, kind) and body.name in group and not body.types:
                aliases[binding.name] = body
            else:
                table[binding.name] = self.delay(binding.body, env, stack)
        while aliases:
            name, target = aliases.popitem()
            chain = [name]
            while target.name in aliases:
                chain.append(target.name)
                target = aliases.pop(target.name)
            table.update(
                dict.fromkeys(chain, Thunk(target, env, stack) if target.name in chain else table[target.name])
            )

    def force(self, lazy: Lazy) -> Value:
        """The value of a cell, which the cell keeps."""
        if not isinstance(lazy, Cell):
            return lazy
        if lazy.value is not None:
            return lazy.value
        try:
            if isinstance(lazy, Thunk):
                if self.on_force:
                    self.on_force(lazy.term)
                lazy.value = self.evaluate(lazy.term, lazy.enter(), lazy.stack)
            elif isinstance(lazy, Deferred):
                steps, lazy.steps = lazy.steps, None
                if steps is None:
                    raise lazy.stuck()
                lazy.value = self.drive(steps())
            elif isinstance(lazy, Attempt):
                return self.drive(lazy.steps)
            else:
                assert isinstance(lazy, Application)
                body, env, stack = self.enter(lazy.function, lazy.argument, lazy.stack)
                return self.evaluate(body, env, stack)
        except AspectFunError as failure:
            if isinstance(lazy, Attempt) and errors.is_catchable(failure):
                return failure
            lazy.failure = failure
            raise
        return lazy.value

    def drive(self, steps: Steps) -> Value:
        """The result of a coroutine of the runtime, which is sent the value of each cell that it yields."""
        value = None
        try:
            while True:
                if self.meter.fuel <= 0:
                    self.meter.refuel()
                self.meter.fuel -= 1
                value = self.force(steps.send(value))
        except StopIteration as end:
            return end.value

    def construct(self, term: terms.Con, env: Env, stack: Marks) -> Data:
        fields: list[Lazy] = []
        for argument in term.args:
            fields.append(self.delay(argument, env, stack))
        return Data(term.name, tuple(fields))

    def primitive(self, term: Prim, env: Env, stack: Marks) -> Value:
        """The value of a primitive, whose arguments are evaluated from left to right."""
        strictness, function = self.world.meanings[term.name]
        arguments: list[Lazy] = []
        for argument in term.args:
            how = strictness[len(arguments)]
            value = self.delay(argument, env, stack) if how == "L" else self.evaluate(argument, env, stack)
            arguments.append(self.drive(normalise(value)) if how == "D" else value)
        try:
            result = function(*arguments)
            if type(result) is GeneratorType:
                return self.drive(result)
        except AspectFunError as error:
            errors.locate(error, term.span)
            raise
        self.meter.fuel -= weight(result)
        if term.name in CALLING:
            result.stack = stack
        return result

    def read(self, term: terms.Read, env: Env, stack: Marks) -> Value:
        return self.state[term.variable] if term.variable in self.state else self.evaluate(term.initial, env, stack)

    def write(self, term: terms.Write, env: Env, stack: Marks) -> Value:
        self.state[term.variable] = self.drive(normalise(self.evaluate(term.value, env, stack)))
        return UNIT

    def represent(self, term: terms.Rep, env: Env, stack: Marks) -> Type:
        return ground(term.represented, {name: self.evaluate(part, env, stack) for name, part in term.parts})

    def test(self, guard: terms.Guard, stack: Marks) -> bool:
        holds = any(all((mark in stack) == wanted for mark, wanted in clause) for clause in guard.condition)
        if self.on_guard:
            self.on_guard(guard.number, stack, holds)
        return holds


def _open(term: terms.Case, scrutinee: Data, env: Env) -> tuple[Term, Env]:
    """The alternative that matches, and its environment."""
    _, _, fields, body = select(term, scrutinee)
    if fields:
        env = dict(env)
        for index, (name, _) in enumerate(fields):
            env[name] = scrutinee.fields[index]
    return body, env


def ground(type_: Type, types: Substitution) -> Type:
    """The type that an annotation stands for at run time. A variable that nothing has fixed is `()`."""
    if isinstance(type_, TVar):
        return types.get(type_.name, _UNFIXED)
    if type_.name == APPLY and type_.args:
        return applied(ground(type_.args[0], types), ground(type_.args[1], types))
    return TCon(type_.name, tuple([ground(argument, types) for argument in type_.args])) if type_.args else type_


def literal(term: Lit) -> Value:
    return listed(str(term.value)) if term.type.name == "[]" else term.value


def select(term: Case, scrutinee: Data) -> Alternative:
    """The alternative for a value's constructor, or else the default as one that binds nothing."""
    for alternative in term.alternatives:
        if alternative.constructor == scrutinee.name:
            return alternative
    assert term.default is not None
    return Alternative("_", (), (), term.default)


def sequel(term: terms.Seq, first: Value, env: Env) -> Env:
    """The environment of what follows a `;`."""
    return env if term.name is None else {**env, term.name: first}
