"""The machine's values that are not plain Python: types, labels, pointcuts, advice and stacks."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from aspectfun.calculi.polyaml.types import UNIT, Bound, Con, Forall, TVar, Type


class Rep:
    """A closed type. `Types` makes one object of each, so a type that doubles at every call stays small."""

    __slots__ = ("args", "head", "reach")

    def __init__(self, head: str | int | Bound, args: tuple[Rep, ...]) -> None:
        self.head = head  # a constructor's name, a quantifier's arity, or a variable of a quantifier further out
        self.args = args
        inner = max([arg.reach for arg in args], default=0)
        self.reach: int = head.depth + 1 if isinstance(head, Bound) else max(0, inner - isinstance(head, int))


def _split(type_: Type) -> tuple[str | int | Bound, Sequence[Type]]:
    if isinstance(type_, Con):
        return type_.name, type_.args
    if isinstance(type_, Forall):
        return type_.arity, (type_.body,)
    assert isinstance(type_, Bound)
    return type_, ()


class Types:
    """The types that one run has met."""

    def __init__(self) -> None:
        self._reps: dict[tuple[object, tuple[Rep, ...]], Rep] = {}

    def rep(self, type_: Type, known: Mapping[TVar, Rep]) -> Rep:
        """`type_`, with `known` for its variables."""
        if isinstance(type_, TVar):
            return known[type_]
        head, parts = _split(type_)
        key = head, tuple([self.rep(part, known) for part in parts])
        if key not in self._reps:
            self._reps[key] = Rep(*key)
        return self._reps[key]

    def match(self, variables: Sequence[TVar], pattern: Type, known: Mapping[TVar, Rep], rep: Rep) -> list[Rep] | None:
        """The values of `variables` that make `pattern` equal to `rep`, if there are any."""
        found, pending = dict(known), [(pattern, rep)]
        while pending:
            part, rep = pending.pop()
            if isinstance(part, TVar):
                if rep.reach or found.setdefault(part, rep) is not rep:
                    return None
                continue
            head, parts = _split(part)
            if head != rep.head or len(parts) != len(rep.args):
                return None
            pending += zip(parts, rep.args, strict=True)
        return [found.get(variable) or self.rep(UNIT, {}) for variable in variables]


class Shape(NamedTuple):
    """`variables. type`, with the values of its other variables."""

    variables: tuple[TVar, ...]
    type: Type
    known: Mapping[TVar, Rep]


class Label:
    """A label. `chain` has the advice that it triggers among the first `seen` installed."""

    __slots__ = ("chain", "parent", "seen", "shape")

    def __init__(self, shape: Shape, parent: Label | None) -> None:
        self.shape = shape
        self.parent = parent
        self.chain: tuple[Advice, ...] = ()
        self.seen = 0


class Pointcut:
    """The labels at or below a set of them."""

    def __init__(self, labels: Sequence[Label]) -> None:
        self._labels = frozenset(labels)

    def has(self, label: Label | None) -> bool:
        while label is not None and label not in self._labels:
            label = label.parent
        return label is not None


class Combination:
    """The union or the difference of two pointcuts."""

    def __init__(self, union: bool, left: Pointcut | Combination, right: Pointcut | Combination) -> None:
        self._union, self._left, self._right = union, left, right
        self._answers: dict[Label, bool] = {}  # the two sides may share parts, to any depth

    def has(self, label: Label) -> bool:
        if label not in self._answers:
            left, right = self._left.has(label), self._right.has(label)
            self._answers[label] = left or right if self._union else left and not right
        return self._answers[label]


class Advice(NamedTuple):
    """`body` is a closure that takes the value and then the types that `shape` binds."""

    pointcut: Pointcut | Combination
    shape: Shape
    body: Any


class Cell:
    """A stack that is not empty; the empty one is None."""

    __slots__ = ("label", "rest", "types", "value")

    def __init__(self, label: Label, types: Sequence[Rep], value: object, rest: Cell | None) -> None:
        self.label, self.types, self.value, self.rest = label, types, value, rest


def bound_types(types: Types, shape: Shape, label: Label, args: Sequence[Rep]) -> list[Rep]:
    """What `shape`, of a pointcut that has `label`, binds at `label[args]`."""
    if not shape.variables:
        return []
    variables, type_, known = label.shape
    found = types.match(*shape, types.rep(type_, {**known, **dict(zip(variables, args, strict=True))}))
    assert found is not None, "the type of a pointcut covers those of its labels"
    return found
