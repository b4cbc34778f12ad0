"""The meaning of a program: the big-step semantics of EA (SCP Fig. 5), which weaves at run time."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from aspectfun.core import terms
from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.limits import deep
from aspectfun.core.outcome import SILENT, Console, Outcome
from aspectfun.core.primitives import PRIMITIVES
from aspectfun.core.runtime.values import Data, Lazy, Value
from aspectfun.core.terms import Binding, Definition, Program, Term
from aspectfun.core.types import TCon, Type
from aspectfun.semantics.advice import AdviceStore, Closure, OnJoinPoint, Stack
from aspectfun.semantics.evaluator import TYPES, Env, Evaluator, ground, literal, select, sequel

_ABSTRACT = "%hidden"


class TypeAbstraction(NamedTuple):
    """`Λvariables. body`, with the environment and the stack where it was written."""

    variables: tuple[str, ...]
    body: Term
    env: Env
    stack: Stack


@deep
def run_ea(
    program: Program,
    *,
    console: Console = SILENT,
    max_steps: int | None = None,
    by_name: bool = False,
    on_join_point: OnJoinPoint | None = None,
    on_force: Callable[[Term], object] | None = None,
) -> Outcome:
    """The outcome of an EA program, by need or, as in the paper, by name.

    `on_join_point` is told each join point, its stack and the advice chosen; `on_force` the term of each thunk entered.
    """
    evaluator = _EA(program, console, max_steps, AdviceStore(program, on_join_point))
    evaluator.by_name, evaluator.on_force = by_name, on_force
    return evaluator.run({TYPES: {}}, ())


class _EA(Evaluator):
    def __init__(self, program: Program, console: Console, max_steps: int | None, store: AdviceStore) -> None:
        super().__init__(program, console, max_steps)
        self.store = store
        self.hides = {c.name: len(c.hidden) for c in program.constructors().values() if c.hidden}
        self.abstract_types = 0

    def evaluate(self, term: Term, env: Env, stack: Stack) -> Value:
        # A rule whose last premise gives its result goes round the loop. `match` would take twice as long.
        try:
            while True:
                if self.fuel <= 0:
                    self.refuel()
                self.fuel -= 1
                if type(term) is terms.Var or type(term) is terms.Global:
                    meaning = (env if type(term) is terms.Var else self.globals)[term.name]
                    if not term.types:  # OS:Var
                        return self.force(meaning)
                    env, term, stack = _instantiate(meaning, term.types, env), meaning.body, meaning.stack  # OS:Ty-App
                elif type(term) is terms.App:  # OS:App
                    function = self.evaluate(term.function, env, stack)
                    term, env, stack = self.enter(function, self.delay(term.argument, env, stack), stack)
                elif type(term) is terms.Lam:  # OS:Lamb
                    return Closure(term, env, term.label)
                elif type(term) is terms.Lit:  # OS:Value
                    return literal(term)
                elif type(term) is terms.Prim:
                    types = self.real(term.types, env) if PRIMITIVES[term.name].typed else ()
                    return self.primitive(term, types, env, stack)
                elif type(term) is terms.Case:
                    term, env = self.open(term, self.evaluate(term.scrutinee, env, stack), env)
                elif type(term) is terms.Con:
                    types = self.real(term.types[-self.hides[term.name] :], env) if term.name in self.hides else ()
                    return self.construct(term, types, env, stack)
                elif type(term) is terms.Let:  # OS:Let
                    env, term = self.let(term, env, stack), term.body
                elif type(term) is terms.Seq:
                    env, term = sequel(term, self.evaluate(term.first, env, stack), env), term.rest
                elif type(term) is terms.Read:
                    return self.read(term, env, stack)
                elif type(term) is terms.Write:
                    return self.write(term, env, stack)
                else:
                    raise TypeError(f"{type(term).__name__} is not a term of EA")
        except (AspectFunError, RecursionError) as failure:
            failure.__traceback__ = None  # which would take more memory than the stack did
            raise

    def enter(self, function: Closure, argument: Lazy, stack: Stack) -> tuple[Term, Env, Stack]:
        function = self.store.trigger(function, stack)
        lam, env = function.lam, function.env
        if lam.frame is not None:  # TR's OS:AppStk
            stack = self.store.push(lam.frame, env, stack)
        return lam.body, {**env, lam.parameter: argument}, stack

    def bound(self, binding: Binding | Definition, env: Env, stack: Stack) -> Lazy:
        if binding.variables:
            return TypeAbstraction(binding.variables, binding.body, env, stack)
        return self.delay(binding.body, env, stack)

    def open(self, term: terms.Case, scrutinee: Data, env: Env) -> tuple[Term, Env]:
        """The alternative that matches, and its environment. A hidden type is a new abstract one around the real."""
        alternative = select(term, scrutinee)
        if not alternative.fields and not alternative.hidden:
            return alternative.body, env
        env, fields = dict(env), iter(scrutinee.fields)
        for variable in alternative.hidden:
            self.abstract_types += 1
            env[TYPES] = {**env[TYPES], variable: TCon(f"{_ABSTRACT}{self.abstract_types}", (next(fields),))}
        for name, _ in alternative.fields:
            env[name] = next(fields)
        return alternative.body, env

    def real(self, types: tuple[Type, ...], env: Env) -> Sequence[Type]:
        """The types as `show` and `cast` see them."""
        grounded = [ground(type_, env[TYPES]) for type_ in types]
        return [_revealed(type_) for type_ in grounded] if self.abstract_types else grounded


def _instantiate(abstraction: TypeAbstraction, arguments: tuple[Type, ...], env: Env) -> Env:
    """The environment of a type abstraction's body, given type arguments that were written in `env`."""
    types = abstraction.env[TYPES].copy()
    for index, variable in enumerate(abstraction.variables):
        types[variable] = ground(arguments[index], env[TYPES])
    return {**abstraction.env, TYPES: types}


def _revealed(type_: Type) -> Type:
    assert isinstance(type_, TCon)
    if type_.name.startswith(_ABSTRACT):
        return type_.args[0]
    return TCon(type_.name, tuple([_revealed(argument) for argument in type_.args]))
