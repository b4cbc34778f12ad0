"""What the two big-step evaluators share: thunks, primitives, state, the step limit and the start of a run."""

from __future__ import annotations

import sys
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from types import GeneratorType
from typing import Any, TypeAlias

from aspectfun.core import terms
from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.limits import too_deep, too_long
from aspectfun.core.outcome import Console, Outcome
from aspectfun.core.runtime import errors
from aspectfun.core.runtime.room import FRAMES, weight
from aspectfun.core.runtime.values import UNIT, Application, Cell, Data, Deferred, Lazy, Steps, Value, listed, normalise
from aspectfun.core.runtime.world import World
from aspectfun.core.terms import Alternative, Binding, Case, Definition, Global, Lit, Prim, Program, Term, Var
from aspectfun.core.types import Substitution, TCon, TVar, Type

Env: TypeAlias = dict[str, Any]
"""What each local name stands for. In EA, the entry `TYPES` has what each type variable stands for."""

TYPES = "%types"

_UNFIXED = TCon("()")
_STRETCH = 250_000


def ground(type_: Type, types: Substitution) -> Type:
    """The type that an annotation stands for at run time. A variable that nothing has fixed is `()`."""
    if isinstance(type_, TVar):
        return types.get(type_.name, _UNFIXED)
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


class Thunk(Cell):
    """A term with the environment and the stack where it was written."""

    __slots__ = ("env", "stack", "term")

    def __init__(self, term: Term, env: Env, stack: Any) -> None:
        self.value = None
        self.term, self.stack = term, stack
        self.env: Env | None = env

    def enter(self) -> Env:
        """The environment, which the thunk gives up: it is needed once, and would keep dead values alive."""
        env, self.env = self.env, None
        if env is None:
            raise errors.failure(errors.LOOP)
        return env


class Evaluator(ABC):
    """One run of a program. `stack` is whatever the subclass keeps for `cflow`."""

    by_name = False
    on_force: Callable[[Term], object] | None = None

    def __init__(self, program: Program, console: Console, max_steps: int | None) -> None:
        self.program = program
        self.world = World(program, console)
        self.max_steps = self.reserve = sys.maxsize if max_steps is None else max_steps
        self.fuel = 0
        """The steps that may be taken before the limits are looked at again."""
        self.globals: Env = {}
        self.state: dict[str, Value] = {}

    @abstractmethod
    def evaluate(self, term: Term, env: Env, stack: Any) -> Value:
        """The judgement `env ⊢ term ⇓ value`, to weak head normal form."""

    @abstractmethod
    def enter(self, function: Value, argument: Lazy, stack: Any) -> tuple[Term, Env, Any]:
        """The body that a call goes on with, and its environment and stack."""

    def run(self, env: Env, stack: Any) -> Outcome:
        """The outcome of the program, whose top level has this empty environment and stack."""
        self.bind_recursively(self.program.definitions, self.globals, Global, env, stack)
        steps = self.world.main(Thunk(self.program.main, env, stack), self.program.main_type)
        return self.world.outcome(lambda: self.drive(steps))

    def delay(self, term: Term, env: Env, stack: Any) -> Lazy:
        """The cell for an argument, a field or the right side of a `let`."""
        if type(term) is Var and not term.types:
            return env[term.name]
        if type(term) is Lit and term.type.name != "[]":
            return term.value
        if type(term) is Global and not term.types:
            return self.globals[term.name]
        return Thunk(term, env, stack)

    def bound(self, binding: Binding | Definition, env: Env, stack: Any) -> Lazy:
        """What a binding's name stands for."""
        return self.delay(binding.body, env, stack)

    def let(self, term: terms.Let, env: Env, stack: Any) -> Env:
        """The environment of a `let`'s body."""
        if not term.recursive:
            return env | {binding.name: self.bound(binding, env, stack) for binding in term.bindings}
        env = dict(env)
        self.bind_recursively(term.bindings, env, Var, env, stack)
        return env

    def bind_recursively(
        self, bindings: Sequence[Binding | Definition], table: Env, kind: type[Var | Global], env: Env, stack: Any
    ) -> None:
        """Adds bindings that see each other to `table`, where names of this kind are looked up."""
        group = {binding.name for binding in bindings}
        aliases: dict[str, Var | Global] = {}
        for binding in bindings:
            body = binding.body
            if isinstance(body, kind) and body.name in group and not (body.types or binding.variables):
                aliases[binding.name] = body
            else:
                table[binding.name] = self.bound(binding, env, stack)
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
        """OS:Thunk. By need, the cell keeps the value."""
        if not isinstance(lazy, Cell):
            return lazy
        if lazy.value is not None:
            return lazy.value
        if isinstance(lazy, Thunk):
            if self.on_force:
                self.on_force(lazy.term)
            if self.by_name and lazy.env is not None:
                return self.evaluate(lazy.term, lazy.env, lazy.stack)
            lazy.value = self.evaluate(lazy.term, lazy.enter(), lazy.stack)
        elif isinstance(lazy, Deferred):
            steps, lazy.steps = lazy.steps, lazy.steps if self.by_name else None
            if steps is None:
                raise errors.failure(errors.LOOP)
            if self.by_name:
                return self.drive(steps())
            lazy.value = self.drive(steps())
        else:
            assert isinstance(lazy, Application)
            body, env, stack = self.enter(lazy.function, lazy.argument, lazy.stack)
            return self.evaluate(body, env, stack)
        return lazy.value

    def drive(self, steps: Steps) -> Value:
        """The result of a coroutine of the runtime, which is sent the value of each cell that it yields."""
        value = None
        try:
            while True:
                if self.fuel <= 0:
                    self.refuel()
                self.fuel -= 1
                value = self.force(steps.send(value))
        except StopIteration as end:
            return end.value

    def refuel(self) -> None:
        """Allows more steps, unless the run has taken too many or has gone too deep."""
        self.reserve += self.fuel
        if self.reserve <= 0:
            raise too_long(self.max_steps)
        self.fuel = min(self.reserve, _STRETCH)
        self.reserve -= self.fuel
        with suppress(ValueError):
            sys._getframe(FRAMES)
            raise too_deep()

    def construct(self, term: terms.Con, types: Iterable[Type], env: Env, stack: Any) -> Data:
        """The value of a constructor, which holds these types before its fields."""
        fields: list[Lazy] = [*types]
        for argument in term.args:
            fields.append(self.delay(argument, env, stack))
        return Data(term.name, tuple(fields))

    def primitive(self, term: Prim, types: Iterable[Type], env: Env, stack: Any) -> Value:
        """The value of a primitive, which is given these types and then its arguments, evaluated left to right."""
        strictness, function = self.world.meanings[term.name]
        arguments: list[Lazy] = [*types]
        for argument in term.args:
            how = strictness[len(arguments)]
            value = self.delay(argument, env, stack) if how == "L" else self.evaluate(argument, env, stack)
            arguments.append(self.drive(normalise(value)) if how == "D" else value)
        try:
            result = function(*arguments)
            if type(result) is GeneratorType:
                return self.drive(result)
        except AspectFunError as error:
            error.span = error.span or term.span
            raise
        self.fuel -= weight(result)
        if term.name == ">>=":
            result.stack = stack
        return result

    def read(self, term: terms.Read, env: Env, stack: Any) -> Value:
        return self.state[term.variable] if term.variable in self.state else self.evaluate(term.initial, env, stack)

    def write(self, term: terms.Write, env: Env, stack: Any) -> Value:
        self.state[term.variable] = self.drive(normalise(self.evaluate(term.value, env, stack)))
        return UNIT
