"""The side conditions of (Adv) and (Adv-An): an advice is general enough wherever it can be chained."""

from __future__ import annotations

from typing import NamedTuple

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.terms import Advice, Program
from aspectfun.core.types import Type, show_type, written
from aspectfun.weaving.rules.advised import lettered
from aspectfun.weaving.rules.selection import Selector, parameter
from aspectfun.weaving.types.solver import Matches, Solver, Unification


class Obligation(NamedTuple):
    """That an advice fits a target of this type, which a pointcut has `named` or else `any` selects."""

    advice: Advice
    target: str
    type: Type
    named: bool

    @property
    def rule(self) -> str:
        return "Adv" if self.advice.scope is None else "Adv-An"

    @property
    def premise(self) -> Matches | None:
        """That the scope matches the parameter which the advice binds."""
        bound = parameter(self.type, self.advice.leading)
        return None if self.advice.scope is None or bound is None else Matches(self.advice.scope, bound)

    @property
    def conclusion(self) -> Matches:
        return Matches(self.advice.type, self.type)

    def holds(self, solver: Solver) -> bool:
        """Whether the premise entails the conclusion, and can be met if the target is named."""
        premise = self.premise
        if self.advice.scope is not None and (premise is None or solver.decide(*premise) == "never"):
            return not self.named
        return solver.entails(premise, self.conclusion)


def obligations(program: Program) -> list[Obligation]:
    """One obligation for each advice and each of its targets."""
    selector = Selector(program, Unification())
    targets = [(d.name, d.type) for d in program.definitions] + [(a.name, a.type) for a in program.advice]
    return [
        Obligation(advice, name, lettered(type_), any(p.target for p in pointcuts))
        for name, type_ in targets
        for advice, pointcuts in selector.candidates(name)
    ]


def discharge(program: Program, solver: Solver) -> None:
    """Raises `advice-type` unless the solver shows every obligation."""
    distinct = {(o.advice.name, o.type, o.named): o for o in obligations(program)}
    for obligation in distinct.values():
        if not obligation.holds(solver):
            advice, target, type_, _ = obligation
            message = f"advice `{written(advice.name)}` does not fit `{written(target)} :: {show_type(type_)}`"
            raise AspectFunError("advice-type", message, advice.span)
