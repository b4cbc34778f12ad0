"""Weaving as normalisation (Tabareau §4.4), with the 2-cell that shows how the result was reached."""

from __future__ import annotations

from collections import Counter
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
    Variable,
    Vertical,
)
from aspectfun.core.diagnostics import AspectFunError


class Step(NamedTuple):
    """A cell that holds one constant aspect at one place or more, that aspect's name, and the cell's target."""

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
    """The reduction of a closed term to its normal form, leftmost call first.

    Two things keep terms small: an argument is woven before an aspect copies it, and equal calls share one step.
    Each aspect must start at a constant of its own, as in a translated program: the normal form is then unique.
    """
    budget = budget or Budget("weaving")
    rules: dict[str, Step] = {}
    for name, (source, target, _) in signature.aspects.items():
        if not isinstance(source, Constant) or source.name in rules:
            raise AspectFunError("usage", f"`{name}` must start at a constant at which no other aspect starts")
        rules[source.name] = Step(Basic(name), name, target)
    copying = {name for name, rule in rules.items() if _copies_an_argument(rule.target)}
    start = term = normalise(term, budget)
    steps = []
    while call := _next_call(term, rules, copying):
        step = _everywhere(term, call, _at_head(call, rules))
        assert step is not None
        term = normalise(step.target, budget)
        steps.append(Step(step.cell, step.aspect, term))
    return Woven(start, tuple(steps))


def _next_call(term: Term, rules: dict[str, Step], copying: set[str]) -> Term | None:
    """The leftmost constant that an aspect rewrites, with all its arguments, unless a call in them must go first."""
    pending, found = [term], None
    while pending:
        call = head = pending.pop()
        arguments = []
        while type(head) is Apply:
            arguments.append(head.argument)
            head = head.function
        match head:
            case Constant(name) if name in rules:
                if name not in copying:
                    return call
                pending, found = arguments, call
            case Lambda(_, body) if found is None:
                pending.append(body)
            case Tuple(left, right):
                pending += right, left
            case _:
                pending += arguments
    return found


def _copies_an_argument(function: Term) -> bool:
    parameters = []
    while isinstance(function, Lambda):
        parameters.append(function.parameter)
        function = function.body
    pending: list[Term] = [function]
    uses: Counter[str] = Counter()
    while pending:
        match pending.pop():
            case Variable(name):
                uses[name] += 1
            case Lambda(_, body):
                pending.append(body)
            case Apply(left, right) | Tuple(left, right):
                pending += left, right
    return any(uses[parameter] > 1 for parameter in parameters)


def _at_head(call: Term, rules: dict[str, Step]) -> Step:
    if isinstance(call, Constant):
        return rules[call.name]
    assert isinstance(call, Apply)
    cell, aspect, target = _at_head(call.function, rules)
    return Step(Horizontal(cell, Identity(call.argument)), aspect, target(call.argument))


def _everywhere(term: Term, call: Term, step: Step) -> Step | None:
    """One cell that takes `step` at each copy of `call`, or None if there is no copy."""
    if _is_copy(term, call):
        return step
    if type(term) is Lambda:
        inner = _everywhere(term.body, call, step)
        return inner and Step(Abstracted(term.parameter, inner.cell), step.aspect, Lambda(term.parameter, inner.target))
    if type(term) is Apply:
        left, right = term.function, term.argument
    elif type(term) is Tuple:
        left, right = term.left, term.right
    else:
        return None
    first, second = _everywhere(left, call, step), _everywhere(right, call, step)
    if not first and not second:
        return None
    first, second = first or Step(Identity(left), "", left), second or Step(Identity(right), "", right)
    cell = Horizontal(first.cell, second.cell) if type(term) is Apply else Paired(first.cell, second.cell)
    return Step(cell, step.aspect, type(term)(first.target, second.target))


def _is_copy(term: Term, call: Term) -> bool:
    """`term == call`, but without a C frame for each application."""
    if type(term) is not type(call):
        return False
    if type(term) is Apply and type(call) is Apply:
        return _is_copy(term.function, call.function) and _is_copy(term.argument, call.argument)
    return term == call
