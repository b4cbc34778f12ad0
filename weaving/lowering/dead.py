"""Advice that cannot run: pruning it from a woven program (SCP §4.4), and warning of it."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from typing import TypeVar

from aspectfun.core.diagnostics import Note
from aspectfun.core.limits import deep
from aspectfun.core.terms import Advice, Chain, Lam, Link, Program, Term
from aspectfun.core.traverse import free_variables, map_bodies, map_children, prune
from aspectfun.core.types import show_type, written
from aspectfun.weaving.rules.advised import lettered
from aspectfun.weaving.rules.sites import Chained, Site, every_link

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


@deep
def warnings(source: Program, woven: Program, sites: Sequence[Site]) -> tuple[Note, ...]:
    """A note for each advice that no live chain holds."""
    if not source.advice:
        return ()
    roots = [definition.name for definition in woven.definitions if definition.origin == "program"]
    used = {definition.name for definition in prune_dead_advice(woven, roots).definitions}
    unused = [advice for advice in source.advice if advice.name not in used]
    reasons = _reasons(sites) if unused else {}
    return tuple(
        Note(f"advice `{written(advice.name)}` can never fire: {_why(advice, reasons)}", advice.span)
        for advice in unused
    )


def _reasons(sites: Iterable[Site]) -> dict[str, set[str]]:
    """What happened to each advice where its pointcuts aimed it."""
    reasons: dict[str, set[str]] = {}
    for site in {id(site.selection): site for site in sorted(sites, key=lambda site: not site.deferral)}.values():
        selections = [site.selection]
        for link in every_link(site.chain):
            reasons.setdefault(link.name, set()).add("dead")
            selections.append(link.choice.inner)
        for advice, reason in [each for selection in selections for each in selection.ruled_out]:
            reasons.setdefault(advice.name, set()).add(reason)
        if site.deferral:
            reasons.setdefault(site.deferral.cause.doubt.advice.name, set()).add("scope")
    return reasons


def _why(advice: Advice, reasons: dict[str, set[str]]) -> str:
    found = reasons.get(advice.name, set())
    if "dead" in found:
        return "each chain that holds it is cut short by advice that never proceeds, or is itself never run"
    if "scope" in found and advice.scope is not None:
        return f"nothing that it advises is used at a type that its scope `{show_type(lettered(advice.scope))}` matches"
    if "cflow" in found:
        return "its control-flow conditions cannot hold"
    return "nothing that it advises is used"
