"""Weaving as normalisation (Tabareau §4.4), with the 2-cell that shows how the result was reached."""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce
from typing import NamedTuple

from aspectfun.calculi.minaml.budget import Budget
from aspectfun.calculi.minaml.lambda2.conversion import normalise
from aspectfun.calculi.minaml.lambda2.terms import (
    Abstracted,
    Apply,
    Basic,
    Cell,
    Constant,
    Horizontal,
    Identity,
    Lambda,
    Paired,
    Signature,
    Term,
    Tuple,
    Vertical,
)
from aspectfun.core.diagnostics import AspectFunError


class Step(NamedTuple):
    """A cell that holds one constant aspect, that aspect's name, and the term at which the cell ends."""

    cell: Cell
    aspect: str
    target: Term


class Woven(NamedTuple):
    """A maximal reduction from `source`. Every term in it is β-normal."""

    source: Term
    steps: tuple[Step, ...]

    @property
    def term(self) -> Term:
        return self.steps[-1].target if self.steps else self.source

    @property
    def witness(self) -> Cell:
        """The composed 2-cell from `source` to `term`."""
        cells = [step.cell for step in self.steps]
        return reduce(Vertical, cells) if cells else Identity(self.source)


def weave(signature: Signature, term: Term, budget: Budget | None = None) -> Woven:
    """The reduction of a closed term that always rewrites the leftmost constant, and so finds any normal form.

    Each aspect must start at a constant of its own, as in a translated program: the normal form is then unique.
    """
    budget = budget or Budget("weaving")
    rules: dict[str, Step] = {}
    for name, (source, target, _) in signature.aspects.items():
        if not isinstance(source, Constant) or source.name in rules:
            raise AspectFunError("usage", f"`{name}` must start at a constant at which no other aspect starts")
        rules[source.name] = Step(Basic(name), name, target)
    start = term = normalise(term, budget)
    steps = []
    while step := _rewrite(term, rules):
        term = normalise(step.target, budget)
        steps.append(Step(step.cell, step.aspect, term))
    return Woven(start, tuple(steps))


def _rewrite(term: Term, rules: dict[str, Step]) -> Step | None:
    match term:
        case Constant(name):
            return rules.get(name)
        case Lambda(parameter, body):
            step = _rewrite(body, rules)
            return step and Step(Abstracted(parameter, step.cell), step.aspect, Lambda(parameter, step.target))
        case Apply(left, right) | Tuple(left, right):
            whisker: Callable[[Cell, Cell], Cell] = Horizontal if isinstance(term, Apply) else Paired
            if step := _rewrite(left, rules):
                return Step(whisker(step.cell, Identity(right)), step.aspect, type(term)(step.target, right))
            if step := _rewrite(right, rules):
                return Step(whisker(Identity(left), step.cell), step.aspect, type(term)(left, step.target))
    return None
