"""Matching and unification of types, for the weaver alone."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from aspectfun.core.types import APPLY, TCon, TVar, Type, applied, split, substitute, variables


def match(patterns: Sequence[Type], types: Sequence[Type]) -> dict[str, Type] | None:
    """SCP's `S = pattern ⊵ type`, for each pair at once. The two sides' variables are apart, whatever their names."""
    found: dict[str, Type] = {}
    pending = list(zip(patterns, types, strict=True))
    while pending:
        pattern, type_ = pending.pop()
        if isinstance(pattern, TVar):
            if found.setdefault(pattern.name, type_) != type_:
                return None
        elif isinstance(type_, TCon) and (parts := _paired(pattern, type_)) is not None:
            pending += parts
        else:
            return None
    return found


def _paired(left: TCon, right: TCon) -> Iterable[tuple[Type, Type]] | None:
    """The parts that must be equal for two types to be; None if they cannot be."""
    if left.name == right.name and len(left.args) == len(right.args):
        return zip(left.args, right.args, strict=True)
    if APPLY in (left.name, right.name) and left.args and right.args:
        return zip(split(left), split(right), strict=True)
    return None


class Unifier:
    """A most general unifier, built one equation at a time."""

    def __init__(self) -> None:
        self._bound: dict[str, Type] = {}
        self._copies = 0

    def fresh(self, names: Sequence[str]) -> dict[str, Type]:
        """The renaming of these variables to ones that occur nowhere else."""
        self._copies += 1
        return {name: TVar(f"{name}%u{self._copies}") for name in names}

    def copy(self, type_: Type) -> Type:
        """The type with fresh variables."""
        return substitute(type_, self.fresh(variables(type_)))

    def unify(self, left: Type, right: Type) -> bool:
        """Whether the types can be made equal; from now on they are."""
        pending = [(left, right)]
        while pending:
            left, right = pending.pop()
            left, right = self._head(left), self._head(right)
            if isinstance(right, TVar) and isinstance(left, TCon):
                left, right = right, left
            if isinstance(left, TVar):
                if left != right:
                    if self._occurs(left.name, right):
                        return False
                    self._bound[left.name] = right
            elif isinstance(right, TCon) and (parts := _paired(left, right)) is not None:
                pending += parts
            else:
                return False
        return True

    def resolve(self, type_: Type) -> Type:
        """The type under the unifier."""
        type_ = self._head(type_)
        if isinstance(type_, TVar):
            return type_
        parts = [self.resolve(part) for part in type_.args]
        return applied(*parts) if type_.name == APPLY else TCon(type_.name, tuple(parts))

    def _head(self, type_: Type) -> Type:
        while isinstance(type_, TVar) and type_.name in self._bound:
            type_ = self._bound[type_.name]
        return type_

    def _occurs(self, name: str, type_: Type) -> bool:
        seen: set[str] = set()
        pending = [type_]
        while pending:
            new = set(variables(pending.pop())) - seen
            seen |= new
            pending += [self._bound[each] for each in new if each in self._bound]
        return name in seen


def size(types: Sequence[Type], limit: int) -> int:
    """The number of nodes in the types, counted no further than one past the limit."""
    nodes, pending = 0, list(types)
    while pending and nodes <= limit:
        nodes += 1
        type_ = pending.pop()
        if isinstance(type_, TCon):
            pending += type_.args
    return nodes


def depth(type_: Type) -> int:
    """The number of constructors on the longest path into the type."""
    return 0 if isinstance(type_, TVar) else 1 + max([depth(argument) for argument in type_.args], default=0)


def constructors(*types: Type) -> dict[str, int]:
    """The constructors in the types, each with its number of arguments. If one has two numbers, `APPLY` is there."""
    found: dict[str, int] = {}
    pending = list(types)
    while pending:
        type_ = pending.pop()
        if isinstance(type_, TCon):
            if found.setdefault(type_.name, len(type_.args)) != len(type_.args):
                found[APPLY] = 2
            pending += type_.args
    return found
