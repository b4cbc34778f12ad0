"""Advice predicates and advised types (SCP §4.1)."""

from __future__ import annotations

from collections.abc import Collection
from functools import lru_cache
from typing import NamedTuple

from aspectfun.core.diagnostics import Span
from aspectfun.core.terms import Advice
from aspectfun.core.types import (
    Constraint,
    Substitution,
    TCon,
    TVar,
    Type,
    lettering,
    letters,
    module_of,
    show_context,
    show_type,
    substitute,
    variables,
    written,
)

MAIN = "%main"
"""The name of the main expression among the top-level names."""


class Predicate(NamedTuple):
    """SCP's `x{t̄}`: an advised function at these type arguments, whose chain is wanted."""

    name: str
    types: tuple[Type, ...]

    def under(self, substitution: Substitution) -> Predicate:
        if not substitution:
            return self
        return Predicate(self.name, tuple([substitute(type_, substitution) for type_ in self.types]))

    def canonical(self, hidden: Collection[str]) -> tuple[Predicate, dict[str, Type]]:
        """The one form of all its renamings, in which `is_hidden` tells the hidden types, and the renaming back."""
        names = variables(*self.types)
        if not names:
            return self, {}
        new = [f"{letter}%hidden" if old in hidden else letter for old, letter in zip(names, letters(), strict=False)]
        forth = {old: TVar(name) for old, name in zip(names, new, strict=True)}
        return self.under(forth), {name: TVar(old) for old, name in zip(names, new, strict=True)}


def is_hidden(canonical_variable: str) -> bool:
    return canonical_variable.endswith("%hidden")


def abstract(type_: Type, hidden: Collection[str]) -> Type:
    """The type as advice sees it: each hidden type is a constant, equal only to itself."""
    return substitute(type_, {name: TCon(name) for name in hidden})


class AdvisedType(NamedTuple):
    """`name :: forall ā. (f : t). ... type`, with each predicate as a name and its type."""

    name: str
    predicates: tuple[tuple[str, Type], ...]
    type: Type
    span: Span | None = None
    context: tuple[Constraint, ...] = ()

    def __str__(self) -> str:
        renaming = lettering(self.type)
        quantifier = f"forall {' '.join(letter.name for letter in renaming.values())}. " if renaming else ""
        return quantifier + show_context(self.context, renaming) + show_advised(self.predicates, self.type, renaming)


def show_advised(predicates: tuple[tuple[str, Type], ...], type_: Type, renaming: Substitution) -> str:
    """`(f : t). ... type` with its variables renamed."""
    context = "".join(f"({show_name(name)} : {show_type(substitute(t, renaming))}). " for name, t in predicates)
    return context + show_type(substitute(type_, renaming))


def show_name(name: str) -> str:
    """A name as the user would write it alone: an operator is in brackets."""
    name = written(name)
    bare = name.removeprefix(f"{module_of(name)}.") or name
    return name if bare[0].isalpha() or bare[0] == "_" else f"({name})"


def show_scope(advice: Advice) -> str:
    """The scope of an advice that has one, with its context."""
    assert advice.scope is not None
    return show_context(advice.context, lettering(advice.scope)) + show_type(lettered(advice.scope))


@lru_cache(4096)
def lettered(type_: Type) -> Type:
    """The type with its variables renamed to a, b, ..."""
    return substitute(type_, lettering(type_))
