"""The rules of EA: SCP Fig. 5, one `case` each, and those for the constructs that the paper's calculus lacks.

The judgement `E; A ⊢ e ⇓ v` is `evaluate(term, env, stack)`. `A` is `store`, which (OS:Adv) and (OS:Adv-An) fill.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from itertools import count
from types import GeneratorType
from typing import TypeAlias

from aspectfun.core import terms
from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.primitives import PRIMITIVES
from aspectfun.core.runtime import errors
from aspectfun.core.runtime.actions import CALLING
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
    listed,
    normalise,
)
from aspectfun.core.runtime.world import World
from aspectfun.core.terms import App, Binding, Case, Con, Definition, Global, Lam, Let, Lit, Prim, Term, Var
from aspectfun.core.types import Type, written
from aspectfun.semantics.ea.advice import AdviceStore
from aspectfun.semantics.ea.domains import (
    TYPES,
    Closure,
    Env,
    Stack,
    Thunk,
    TypeAbstraction,
    abstract,
    caller,
    ground,
    revealed,
    within,
)
from aspectfun.semantics.ea.matching import instance

Premise: TypeAlias = tuple[Term, Env, Stack]
"""A rule's last premise, whose value is the rule's own. It is returned, so that a tail call takes no room."""


class Rules(ABC):
    """The rules, by need, for one run of a program."""

    def __init__(self, program: terms.Program, store: AdviceStore, world: World) -> None:
        self.store, self.world = store, world
        self.state: dict[str, Value] = {}
        self.hides = {name: len(each.hidden) for name, each in program.constructors().items() if each.hidden}
        self.abstract_types = count()
        self.globals: Env = {}
        self.bind_group(program.definitions, self.globals, Global, {TYPES: {}}, ())  # OS:Decl

    @abstractmethod
    def evaluate(self, term: Term, env: Env, stack: Stack) -> Value:
        """The term's weak head normal form: apply `rule` until it gives no premise, and `force` what it does give."""

    @abstractmethod
    def drive(self, steps: Steps) -> Value:
        """The result of a coroutine of the runtime: `force` each cell that it yields, and send it the value."""

    def rule(self, term: Term, env: Env, stack: Stack) -> Lazy | Premise:
        """What is left of the one rule that fits the term: its value, a thunk for that, or its last premise."""
        match term:
            case Var() | Global() if not term.types:  # OS:Var
                return self.named(term, env)
            case Var() | Global():  # OS:Ty-App
                return instantiate(self.named(term, env), [ground(type_, env) for type_ in term.types])
            case App():  # OS:App
                function = self.evaluate(term.function, env, stack)
                return self.apply(function, self.delay(term.argument, env, stack), stack)
            case Lam():  # OS:Lamb
                return Closure(term, env, term.label)
            case Lit():  # OS:Value
                return listed(str(term.value)) if term.type.name == "[]" else term.value
            case Let() if not term.recursive:  # OS:Let
                return term.body, env | {each.name: self.bound(each, env, stack) for each in term.bindings}, stack
            # The paper's calculus ends here.
            case Prim("primCaller"):
                return caller(stack)
            case Prim("primWithin"):
                return term.args[1], env, within(self.evaluate(term.args[0], env, stack), stack)
            case Prim():
                return self.primitive(term, env, stack)
            case Case():
                return self.select(term, self.evaluate(term.scrutinee, env, stack), env, stack)
            case Con():
                hidden = real(term.types[-self.hides[term.name] :], env) if term.name in self.hides else []
                return Data(term.name, (*hidden, *[self.delay(field, env, stack) for field in term.args]))
            case Let():
                inner = dict(env)
                self.bind_group(term.bindings, inner, Var, inner, stack)
                return term.body, inner, stack
            case terms.Seq():  # HOSC's `;` and `set!`
                first = self.evaluate(term.first, env, stack)
                return term.rest, env if term.name is None else {**env, term.name: first}, stack
            case terms.Read():  # HOSC's getter
                return self.state.get(term.variable, (term.initial, env, stack))
            case terms.Write():  # HOSC's setter
                self.state[term.variable] = self.drive(normalise(self.evaluate(term.value, env, stack)))
                return UNIT
            case terms.Dispatch():  # a method: the papers have no classes
                body, types = self.look_up(term, ground(term.subject, env))
                return body, {**env, TYPES: env[TYPES] | types}, stack
            case _:
                raise TypeError(f"{type(term).__name__} is not a term of EA")

    def apply(self, function: Closure, argument: Lazy, stack: Stack) -> Premise:
        """The rest of (OS:App): trigger the function's advice, and go on with the body of what that gives."""
        function = self.store.trigger(function, stack)
        lam, env = function.lam, function.env
        if lam.frame is not None:  # TR's OS:AppStk
            stack = self.store.push(lam.frame, env, stack)
        return lam.body, {**env, lam.parameter: argument}, stack

    def force(self, cell: Cell) -> Value:
        """(OS:Thunk), for a cell that has no value yet. It keeps the value, and gives up what that is made from."""
        try:
            if isinstance(cell, Thunk) and cell.env is not None:
                env, cell.env = cell.env, None
                cell.value = self.evaluate(cell.term, env, cell.stack)
            elif isinstance(cell, Deferred) and cell.steps is not None:
                steps, cell.steps = cell.steps, None
                cell.value = self.drive(steps())
            elif isinstance(cell, Application):
                body, env, stack = self.apply(cell.function, cell.argument, cell.stack)
                return self.evaluate(body, env, stack)
            elif isinstance(cell, Attempt):
                return self.drive(cell.steps)
            else:
                raise cell.stuck()
        except AspectFunError as failure:
            if isinstance(cell, Attempt) and errors.is_catchable(failure):
                return failure
            cell.failure = failure
            raise
        return cell.value

    def look_up(self, method: terms.Dispatch, type_: Type) -> tuple[Term, dict[str, Type]]:
        """A method at the first instance whose head matches the type, and what the head's variables stand for."""
        for _, head, body in method.clauses:
            if (types := instance(head, type_, real=True)) is not None:
                return body, types
        raise errors.failure(f"there is no instance of `{written(method.class_)}` for this type")

    def named(self, name: Var | Global, env: Env) -> Lazy:
        return env[name.name] if isinstance(name, Var) else self.globals[name.name]

    def delay(self, term: Term, env: Env, stack: Stack) -> Lazy:
        """`(|e, E|)`. A name has its thunk already, and a number or a character needs none."""
        match term:
            case Var() | Global() if not term.types:
                return self.named(term, env)
            case Lit() if term.type.name != "[]":
                return term.value
            case _:
                return Thunk(term, env, stack)

    def bound(self, binding: Binding | Definition, env: Env, stack: Stack) -> Lazy:
        """What a binding's name stands for."""
        if binding.variables:  # OS:Lamb, for Λ
            return TypeAbstraction(binding.variables, binding.body, env, stack)
        return self.delay(binding.body, env, stack)

    def bind_group(
        self, group: Sequence[Binding | Definition], table: Env, kind: type[Var | Global], env: Env, stack: Stack
    ) -> None:
        """Adds bindings that see each other to `table`, where names of this kind are looked up."""
        names = {each.name for each in group}
        aliases: dict[str, Var | Global] = {}
        for each in group:
            if isinstance(each.body, kind) and each.body.name in names and not (each.body.types or each.variables):
                aliases[each.name] = each.body
            else:
                table[each.name] = self.bound(each, env, stack)
        while aliases:  # An alias is the very cell that it names. A ring of them is a thunk that needs itself.
            name, target = aliases.popitem()
            chain = [name]
            while target.name in aliases:
                chain.append(target.name)
                target = aliases.pop(target.name)
            table |= dict.fromkeys(chain, Thunk(target, env, stack) if target.name in chain else table[target.name])

    def select(self, case: Case, value: Data, env: Env, stack: Stack) -> Premise:
        """The alternative for the value's constructor. Each type that it hides is a new, abstract one there."""
        for constructor, hidden, fields, body in case.alternatives:
            if constructor == value.name:
                env, parts = dict(env), iter(value.fields)
                for variable in hidden:
                    env[TYPES] = {**env[TYPES], variable: abstract(next(parts), next(self.abstract_types))}
                for name, _ in fields:
                    env[name] = next(parts)
                return body, env, stack
        assert case.default is not None
        return case.default, env, stack

    def primitive(self, term: Prim, env: Env, stack: Stack) -> Value:
        """The value of a primitive. Its arguments are evaluated from left to right, as far as its strictness says."""
        strictness, function = self.world.meanings[term.name]
        arguments: list[Lazy] = real(term.types, env) if PRIMITIVES[term.name].typed else []
        for argument in term.args:
            how = strictness[len(arguments)]
            value = self.delay(argument, env, stack) if how == "L" else self.evaluate(argument, env, stack)
            arguments.append(self.drive(normalise(value)) if how == "D" else value)
        try:
            result = function(*arguments)
            if isinstance(result, GeneratorType):
                return self.drive(result)
        except AspectFunError as error:
            errors.locate(error, term.span)
            raise
        if term.name in CALLING:
            result.stack = stack
        return result


class ByName(Rules):
    """The paper's own (OS:Thunk), which keeps no value."""

    def force(self, cell: Cell) -> Value:
        if isinstance(cell, Thunk) and cell.env is not None:
            return self.evaluate(cell.term, cell.env, cell.stack)
        if isinstance(cell, Deferred) and cell.steps is not None:
            return self.drive(cell.steps())
        return super().force(cell)


def instantiate(abstraction: TypeAbstraction, arguments: Sequence[Type]) -> Premise:
    """`[t̄/ā]e`, for `(|Λā. e, E|)`."""
    variables, body, env, stack = abstraction
    return body, {**env, TYPES: env[TYPES] | dict(zip(variables, arguments, strict=True))}, stack


def real(types: Sequence[Type], env: Env) -> list[Type]:
    """What these annotations stand for, as `show` and `cast` see them."""
    return [revealed(ground(type_, env)) for type_ in types]
