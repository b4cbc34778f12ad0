"""Derivations of `Γ ⊢ e : ρ ⇝ e'`, recorded as the weaver applies its rules."""

from __future__ import annotations

from typing import NamedTuple

from aspectfun.core.terms import Term, type_of
from aspectfun.core.types import Type


class Derivation(NamedTuple):
    """`source : predicates. type ⇝ woven` by a rule, from premises."""

    rule: str
    source: Term
    predicates: tuple[tuple[str, Type], ...]
    type: Type
    woven: Term
    premises: tuple[Derivation, ...]


class Recorder:
    """A stack of finished derivations. One that is not `on` keeps nothing."""

    def __init__(self, on: bool) -> None:
        self.on = on
        self.finished: list[Derivation] = []

    def begin(self) -> int:
        """A mark: what is derived after it becomes the premises of the rule that concludes with it."""
        return len(self.finished)

    def conclude(
        self, rule: str, mark: int, source: Term, woven: Term, predicates: tuple[tuple[str, Type], ...] = ()
    ) -> Term:
        """The woven term, once its derivation is recorded."""
        if self.on:
            premises = tuple(self.finished[mark:])
            self.finished[mark:] = [Derivation(rule, source, predicates, type_of(source), woven, premises)]
        return woven
