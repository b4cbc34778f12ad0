"""The evaluator for aspect-free code, guarded or expanded. It consults no type but those that `Rep` makes."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from aspectfun.core import terms
from aspectfun.core.limits import deep, too_long
from aspectfun.core.outcome import SILENT, Console, Outcome
from aspectfun.core.runtime.values import Data, Lazy, Value, boolean
from aspectfun.core.terms import Program, Term
from aspectfun.semantics.evaluator import Env, Evaluator, ground, literal, select

Marks: TypeAlias = frozenset[str]
OnGuard: TypeAlias = Callable[[int, Marks, bool], object]


class _Closure(NamedTuple):
    lam: terms.Lam
    env: Env
    stack: Marks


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
    return evaluator.run({}, frozenset())


class _Plain(Evaluator):
    on_guard: OnGuard | None = None

    def evaluate(self, term: Term, env: Env, stack: Marks) -> Value:
        while self.fuel > 0:
            self.fuel -= 1
            match term:
                case terms.Var():
                    return self.force(env[term.name])
                case terms.App():
                    function = self.evaluate(term.function, env, stack)
                    term, env, stack = self.enter(function, self.delay(term.argument, env, stack), stack)
                case terms.Prim():
                    return self.primitive(term, (), env, stack)
                case terms.Global():
                    return self.force(self.globals[term.name])
                case terms.Lam():
                    return _Closure(term, env, stack)
                case terms.Lit():
                    return literal(term)
                case terms.Case():
                    scrutinee = self.evaluate(term.scrutinee, env, stack)
                    _, _, fields, term = select(term, scrutinee)
                    if fields:
                        env = env | {name: field for (name, _), field in zip(fields, scrutinee.fields, strict=True)}
                case terms.Con():
                    return Data(term.name, tuple([self.delay(field, env, stack) for field in term.args]))
                case terms.Let():
                    env, term = self.let(term, env, stack), term.body
                case terms.Seq():
                    first = self.evaluate(term.first, env, stack)
                    env, term = env if term.name is None else {**env, term.name: first}, term.rest
                case terms.Enter():
                    stack, term = stack | {term.mark}, term.body
                case terms.Guard():
                    return boolean(self.test(term, stack))
                case terms.Rep():
                    return ground(
                        term.represented, {name: self.evaluate(part, env, stack) for name, part in term.parts}
                    )
                case terms.Read():
                    return self.read(term, env, stack)
                case terms.Write():
                    return self.write(term, env, stack)
                case _:
                    raise TypeError(f"{type(term).__name__} is not a term of aspect-free code")
        raise too_long(self.max_steps)

    def enter(self, function: _Closure, argument: Lazy, stack: Marks) -> tuple[Term, Env, Marks]:
        lam, env, written_under = function
        return lam.body, {**env, lam.parameter: argument}, written_under if lam.static else stack

    def delay(self, term: Term, env: Env, stack: Marks) -> Lazy:
        # `showLazy` may evaluate nothing, yet must know the type that a constructor hides.
        return self.evaluate(term, env, stack) if type(term) is terms.Rep else super().delay(term, env, stack)

    def test(self, guard: terms.Guard, stack: Marks) -> bool:
        holds = any(all((mark in stack) == wanted for mark, wanted in clause) for clause in guard.condition)
        if self.on_guard:
            self.on_guard(guard.number, stack, holds)
        return holds
