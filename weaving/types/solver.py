"""The questions that weaving asks about types, and the solver that answers them by unification."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, count
from typing import Literal, NamedTuple, Protocol, TypeAlias

from aspectfun.core.types import BOOL, CHAR, DOUBLE, INT, UNIT, Substitution, Type, substitute, tuple_of, variables
from aspectfun.weaving.types.unify import Unifier, constructors, match

Verdict: TypeAlias = Literal["always", "never", "undecided"]
"""For which instances of a type a scope matches: all, none or some."""


class Matches(NamedTuple):
    """The claim `pattern ⊵ type`. The pattern's variables are its own; the type's stand for any type."""

    pattern: Type
    type: Type


class Solver(Protocol):
    def decide(self, scope: Type, type_: Type) -> Verdict:
        """For which instances of the type the scope matches. SCP's `wv` holds where no advice is undecided."""

    def examples(self, scope: Type, type_: Type) -> tuple[Substitution, Substitution]:
        """For an undecided scope, types for the variables with which it matches, and types with which it does not."""

    def entails(self, premise: Matches | None, conclusion: Matches) -> bool:
        """Whether the conclusion holds for all types of the variables with which the premise does."""


class Unification:
    """The fast solver."""

    def decide(self, scope: Type, type_: Type) -> Verdict:
        if match([scope], [type_]) is not None:
            return "always"
        unifier = Unifier()
        return "undecided" if unifier.unify(unifier.copy(scope), type_) else "never"

    def examples(self, scope: Type, type_: Type) -> tuple[Substitution, Substitution]:
        unifier = Unifier()
        unifier.unify(unifier.copy(scope), type_)
        common = unifier.resolve(type_)
        matching = match([type_], [substitute(common, dict.fromkeys(variables(common), INT))])
        assert matching is not None
        return matching, dict(zip(variables(type_), strangers(scope, type_), strict=False))

    def entails(self, premise: Matches | None, conclusion: Matches) -> bool:
        unifier = Unifier()
        if premise and not unifier.unify(unifier.copy(premise.pattern), premise.type):
            return True
        return match([conclusion.pattern], [unifier.resolve(conclusion.type)]) is not None


def strangers(*types: Type) -> Iterator[Type]:
    """Ground types, plainest first, whose outermost constructors differ and occur in none of these types."""
    taken = constructors(*types)
    tuples = (tuple_of(*[UNIT] * parts) for parts in count(2))
    return (type_ for type_ in chain([INT, BOOL, CHAR, DOUBLE, UNIT], tuples) if type_.name not in taken)
