"""The evaluator for aspect-free code, guarded or expanded. It consults no type but those that `Rep` makes."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeAlias

from aspectfun.core import terms
from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.limits import deep
from aspectfun.core.outcome import SILENT, Console, Outcome
from aspectfun.core.runtime.values import Data, Lazy, Value, boolean
from aspectfun.core.terms import Program, Term
from aspectfun.core.types import Type
from aspectfun.semantics.evaluator import Env, Evaluator, ground, literal, select, sequel

Marks: TypeAlias = frozenset[str]
OnGuard: TypeAlias = Callable[[int, Marks, bool], object]
_Closure: TypeAlias = tuple[terms.Lam, Env, Marks]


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
        try:
            while True:
                if self.fuel <= 0:
                    self.refuel()
                self.fuel -= 1
                if type(term) is terms.Var:
                    return self.force(env[term.name])
                elif type(term) is terms.App:
                    function = self.evaluate(term.function, env, stack)
                    term, env, stack = self.enter(function, self.delay(term.argument, env, stack), stack)
                elif type(term) is terms.Prim:
                    return self.primitive(term, (), env, stack)
                elif type(term) is terms.Global:
                    return self.force(self.globals[term.name])
                elif type(term) is terms.Lam:
                    return term, env, stack
                elif type(term) is terms.Lit:
                    return literal(term)
                elif type(term) is terms.Case:
                    term, env = _open(term, self.evaluate(term.scrutinee, env, stack), env)
                elif type(term) is terms.Con:
                    return self.construct(term, (), env, stack)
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
        except (AspectFunError, RecursionError) as failure:
            failure.__traceback__ = None  # which would take more memory than the stack did
            raise

    def enter(self, function: _Closure, argument: Lazy, stack: Marks) -> tuple[Term, Env, Marks]:
        lam, env, written_under = function
        return lam.body, {**env, lam.parameter: argument}, written_under if lam.static else stack

    def delay(self, term: Term, env: Env, stack: Marks) -> Lazy:
        # `showLazy` may evaluate nothing, yet must know the type that a constructor hides.
        return self.represent(term, env, stack) if type(term) is terms.Rep else Evaluator.delay(self, term, env, stack)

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
