"""Advice that cannot run, and pruning it from a woven program (SCP §4.4)."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from typing import TypeVar

from aspectfun.core.terms import Chain, Lam, Link, Program, Term
from aspectfun.core.traverse import free_variables, map_bodies, map_children, prune
from aspectfun.weaving.rules.sites import Chained

AnyLink = TypeVar("AnyLink", Link, Chained)


def never_proceeding(woven: Program) -> set[str]:
    """The advice of a woven program that does not mention `proceed`."""
    found = set()
    for definition in woven.definitions:
        if definition.origin == "advice":
            body = definition.body
            while isinstance(body, Lam) and body.static:
                body = body.body
            if "proceed" not in free_variables(body):
                found.add(definition.name)
    return found


def live(links: Sequence[AnyLink], final: Collection[str]) -> Sequence[AnyLink]:
    """The links up to the first that is sure to run and not to reach the next; `final` advice never proceeds."""
    for index, link in enumerate(links):
        if _stops(link, final):
            return links[: index + 1]
    return links


def _stops(link: Link | Chained, final: Collection[str]) -> bool:
    # Advice on an advice reaches the rest of the chain only through that advice.
    return link.guard is None and (link.name in final or any(_stops(inner, final) for inner in link.links))


def prune_dead_advice(woven: Program, roots: Iterable[str] = ()) -> Program:
    """The woven program without dead links, and without the advice and definitions that nothing then refers to."""
    final = never_proceeding(woven)

    def cut(links: Sequence[Link]) -> tuple[Link, ...]:
        return tuple([link._replace(links=cut(link.links)) if link.links else link for link in live(links, final)])

    def visit(term: Term) -> Term:
        return map_children(Chain(term.name, term.target, cut(term.links)) if isinstance(term, Chain) else term, visit)

    return prune(map_bodies(woven, visit) if final else woven, roots)
