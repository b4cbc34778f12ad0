"""Classes and instances as inference knows them, and the choice of an instance for a type."""

from __future__ import annotations

from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple, Protocol

from aspectfun.core.diagnostics import AspectFunError, Note, Span
from aspectfun.core.inference.solver import Solver
from aspectfun.core.terms import Instance
from aspectfun.core.types import APPLY, Constraint, TCon, TVar, Type, show_type, split, substitute, tuple_of, written


class Class(NamedTuple):
    """`dependencies` pairs positions of variables with those that they determine. `defaults` names methods."""

    variables: tuple[str, ...]
    superclasses: tuple[Constraint, ...]
    library: bool
    dependencies: tuple[tuple[tuple[int, ...], tuple[int, ...]], ...] = ()
    defaults: frozenset[str] = frozenset()

    def arguments(self, type_: Type) -> tuple[Type, ...]:
        return type_.args if len(self.variables) > 1 and isinstance(type_, TCon) else (type_,)

    def above(self, constraint: Constraint) -> list[Constraint]:
        """The direct superclasses of a constraint of this class."""
        if not self.superclasses:
            return []
        instance = dict(zip(self.variables, self.arguments(constraint.type), strict=True))
        return [Constraint(class_, substitute(type_, instance)) for class_, type_ in self.superclasses]


class Rule(NamedTuple):
    """An instance, the module that declares it, and the word of its pragma."""

    instance: Instance
    module: str
    overlap: str = ""


class Classes(Protocol):
    def class_(self, name: str) -> Class: ...

    def rules(self, class_: str, constructor: str) -> Sequence[Rule]:
        """The instances whose head has this constructor, or none; for an empty `constructor`, all."""


class Wanted(NamedTuple):
    """A constraint that must follow from the `given` ones. It came from `first`, which `why` needs at `span`."""

    constraint: Constraint
    given: tuple[Constraint, ...]
    span: Span | None
    why: str
    first: Constraint


class Fit(IntEnum):
    """Whether a type is an instance of another. It `MAYBE` once unknowns are known, or be so for `SOME` rigid types."""

    NO = 0
    SOME = 1
    MAYBE = 2
    YES = 3


def subject(arguments: Sequence[Type]) -> Type:
    """The one type of a constraint with these arguments."""
    return arguments[0] if len(arguments) == 1 else tuple_of(*arguments)


def parts_at(type_: Type, positions: Sequence[int]) -> Type:
    """Some of the arguments of a class of several variables."""
    assert isinstance(type_, TCon)
    return TCon("(,)", tuple([type_.args[position] for position in positions]))


def fit(solver: Solver, head: Type, type_: Type, instance: dict[str, Type] | None) -> Fit:
    """Whether the type is an `instance` of the head, which is filled in; without one, whether they are the same."""
    result, pending = Fit.YES, [(head, type_)]
    while pending and result:
        head, type_ = pending.pop()
        if instance is not None and isinstance(head, TVar):
            if instance.setdefault(head.name, type_) is not type_:
                result = min(result, fit(solver, instance[head.name], type_, None))
            continue
        head, type_ = solver.head(head) if instance is None else head, solver.head(type_)
        if isinstance(head, TVar) or isinstance(type_, TVar):
            if head != type_:
                flexible = any(isinstance(t, TVar) and t.name not in solver.rigids for t in (head, type_))
                result = min(result, Fit.MAYBE if flexible else Fit.SOME)
        elif head.name == type_.name and len(head.args) == len(type_.args):
            pending += zip(head.args, type_.args, strict=True)
        elif APPLY in (head.name, type_.name) and head.args and type_.args:
            pending += zip(split(head), split(type_), strict=True)
        else:
            return Fit.NO
    return result


def same(solver: Solver, left: Type, right: Type) -> Fit:
    return fit(solver, left, right, None)


def choose(solver: Solver, classes: Classes, class_: str, type_: Type, wanted: Wanted) -> Fit | list[Constraint]:
    """What the one best instance for the type needs; or else `NO` if there can be none, and `MAYBE` if it must wait."""
    is_open = isinstance(type_, TVar) or type_.name == APPLY
    if is_open and not classes.rules(class_, APPLY):
        return Fit.MAYBE
    matching, waiting = [], False
    for rule in classes.rules(class_, "" if is_open else type_.name):
        instance: dict[str, Type] = {}
        found = fit(solver, rule.instance.head, type_, instance)
        if found is Fit.YES:
            matching.append((rule, instance))
        waiting = waiting or (found in (Fit.SOME, Fit.MAYBE) and rule.overlap != "INCOHERENT")
    if waiting or not matching:
        return Fit.MAYBE if waiting or is_open else Fit.NO
    best = [pair for pair in matching if not any(_overrides(other, pair[0]) for other, _ in matching)]
    if len(best) > 1:
        heads = [f"`{written(class_)} {show_type(rule.instance.head, 2)}`" for rule, _ in best]
        note = Note("mark the more specific one `{-# OVERLAPPING #-}`")
        message = f"the instances {heads[0]} and {heads[1]} overlap where {wanted.why} needs one"
        raise AspectFunError("type", message, wanted.span, [note])
    rule, instance = best[0]
    return [Constraint(name, substitute(each, instance)) for name, each in rule.instance.context]


def is_instance_of(specific: Type, general: Type) -> bool:
    return fit(Solver(), general, specific, {}) is Fit.YES


def _overrides(specific: Rule, general: Rule) -> bool:
    allowed = specific.overlap not in ("", "OVERLAPPABLE") or general.overlap not in ("", "OVERLAPPING")
    heads = specific.instance.head, general.instance.head
    return allowed and is_instance_of(*heads) and not is_instance_of(*heads[::-1])
