"""A run as the paper writes it: one term for each configuration."""

from __future__ import annotations

from aspectfun.calculi.minaml.budget import WORK, Budget
from aspectfun.calculi.minaml.inference import Typed
from aspectfun.calculi.minaml.machine import (
    Applying,
    Both,
    Called,
    Closure,
    Env,
    Evaluating,
    Inside,
    Machine,
    Raising,
    Returning,
    Shifted,
    Value,
    Weave,
)
from aspectfun.calculi.minaml.printer import show_expr
from aspectfun.calculi.minaml.syntax import App, Expr, Lam, Lit, Name, Pair, Prim, Var, children, with_children

SHOWN_STEPS = 1000


def show_steps(typed: Typed) -> str:
    """One line for each reduction, with its rule, the level and the term. A long run is cut short, and says so."""
    machine, reader = Machine(typed), _Reader()
    lines: list[str] = []

    def record(rule: str) -> None:
        level = f"{machine.level:>2}  " * machine.semantics.levelled
        lines.append(f"{rule:<10}{level}{show_expr(reader.configuration(machine))}\n")

    record("")
    outcome = machine.run(SHOWN_STEPS, record)
    return "".join(lines) + (f"(* {outcome.error.message} *)\n" if outcome.error else "")


class _Reader:
    """Fills the holes and carries out the substitutions. Forms that no program can write are shown as primitives."""

    def __init__(self) -> None:
        self.budget = Budget("listing the steps", WORK // 2)

    def configuration(self, machine: Machine) -> Expr:
        match machine.focus:
            case Evaluating(expr, env):
                term = self.close(expr, env)
            case Returning(value):
                term = self.value(value)
            case Raising(exception, level):
                term = Prim(f"raise_{level}", (Lit(exception),))
        for frame in reversed(machine.frames):
            term = term if isinstance(frame, Called) else self.fill(frame, term)
        return term

    def fill(self, frame: Inside | Shifted | Applying, term: Expr) -> Expr:
        self.budget.spend()
        match frame:
            case Shifted(by):
                return Prim(("in_up" if by > 0 else "in_down") + f"_{abs(by)}" * (abs(by) > 1), (term,))
            case Applying(argument):
                return App(term, self.value(argument))
            case Inside(expr, env, values):
                after = [self.close(child, env) for child in children(expr)[len(values) + 1 :]]
                return with_children(expr, [*[self.value(value) for value in values], term, *after])

    def value(self, value: Value) -> Expr:
        self.budget.spend()
        match value:
            case Both(left, right):
                return Pair(self.value(left), self.value(right))
            case Closure(function, env):
                return self.close(function, env)
            case Weave(name, _, position):
                return Name(f"{name}#{position + 1}")
            case Name():
                return value
            case _:
                return Lit(value)

    def close(self, expr: Expr, env: Env) -> Expr:
        self.budget.spend()
        if isinstance(expr, Var) and expr.name in env:
            return self.value(env[expr.name])
        if isinstance(expr, Lam) and expr.parameter in env:
            env = {name: value for name, value in env.items() if name != expr.parameter}
        return with_children(expr, [self.close(child, env) for child in children(expr)])
