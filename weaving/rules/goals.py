"""The records that solving predicates builds up. They are compared by identity."""

from __future__ import annotations

from typing import NamedTuple

from aspectfun.core.diagnostics import Span
from aspectfun.core.terms import Advice, Global
from aspectfun.core.types import Type, variables
from aspectfun.weaving.rules.advised import Predicate
from aspectfun.weaving.rules.selection import Selection


class Owner:
    """What can have predicates: the top-level `name`, or a `local` generalised binding within it."""

    def __init__(
        self,
        name: str,
        local: str | None,
        quantified: tuple[str, ...],
        type_: Type,
        parent: Owner | None,
        span: Span | None,
    ) -> None:
        self.name, self.key, self.variables, self.type = name, (name, local), quantified, type_
        self.parent, self.span = parent, span
        self.depth: int = parent.depth + 1 if parent else 0
        self.demands: dict[Predicate, Demand] = {}
        self._fixed = set(quantified).intersection(variables(type_)) if quantified else set()

    def fixing(self, variable: str) -> Owner | None:
        """This binding or the enclosing one whose type fixes the variable at each use."""
        owner: Owner | None = self
        while owner and variable not in owner._fixed:
            owner = owner.parent
        return owner


class Place(NamedTuple):
    """A use of a name: its innermost owner, the hidden types in scope, and its rank in the program's text."""

    owner: Owner
    hidden: frozenset[str]
    span: Span | None
    position: int


class Demand:
    """A predicate of an owner, first needed at `place`. If it was inherited, it is an instance of `origin`."""

    def __init__(self, owner: Owner, predicate: Predicate, place: Place, origin: Demand | None, size: int) -> None:
        self.owner, self.predicate, self.place, self.origin, self.size = owner, predicate, place, origin, size


class Step(NamedTuple):
    """How a goal first arose: from a predicate of the `parent`'s name, or of the last advice of a `path` on it."""

    parent: Goal
    path: tuple[Advice, ...]
    demand: Demand


class Goal:
    """The chain of a name at a type, for all renamings of the type.

    Releasing it `needs` other goals, each under a renaming, and takes the deferred `leaves` as parameters. For a
    method whose instance is decided, it is that instance's `implementation` that is released.
    """

    def __init__(
        self, key: Predicate, names: tuple[str, ...], hidden: frozenset[str], selection: Selection, span: Span | None
    ) -> None:
        self.key, self.variables, self.hidden, self.selection, self.span = key, names, hidden, selection, span
        self.size = 0
        self.deferred = False
        self.step: Step | None = None
        self.implementation: Global | None = None
        self.needs: list[tuple[Goal, dict[str, Type]]] = []
        self.leaves: dict[Predicate, Demand | None] = {}
