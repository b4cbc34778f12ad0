"""What the weaver records about each use of an advised name."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from aspectfun.core.diagnostics import Span
from aspectfun.core.terms import Guard
from aspectfun.core.types import Type
from aspectfun.weaving.rules.rejections import Cause
from aspectfun.weaving.rules.selection import Choice, Selection


class Chained(NamedTuple):
    """An advice in one chain of the woven program, with the guard that it has there and the advice on it."""

    choice: Choice
    guard: Guard | None
    links: tuple[Chained, ...]

    @property
    def name(self) -> str:
        return self.choice.advice.name


class Deferral(NamedTuple):
    """That a use became a predicate of the binding `owner`, and why."""

    owner: str
    cause: Cause


class Site(NamedTuple):
    """A use of an advised name within a top-level `definition`, or a release of a predicate of `released_for`.

    `context` is the definition's type, which names the variables. A site has a `deferral` or else a `chain`. Sites
    that share a release share its guards.
    """

    name: str
    type: Type
    span: Span | None
    definition: str
    context: Type
    released_for: str | None
    selection: Selection
    chain: tuple[Chained, ...] = ()
    deferral: Deferral | None = None

    @property
    def guards(self) -> list[Guard]:
        """The guards of the chain, second-order advice included."""
        return [link.guard for link in every_link(self.chain) if link.guard]


def every_link(chain: Iterable[Chained]) -> Iterator[Chained]:
    for link in chain:
        yield link
        yield from every_link(link.links)
