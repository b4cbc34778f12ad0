"""Warnings of advice that can never fire, each with the reason."""

from __future__ import annotations

from collections.abc import Iterable

from aspectfun.core.diagnostics import Note
from aspectfun.core.limits import deep
from aspectfun.core.terms import Advice, is_on_calls
from aspectfun.core.types import written
from aspectfun.weaving.lowering.dead import prune_dead_advice
from aspectfun.weaving.rules.advised import show_scope
from aspectfun.weaving.rules.sites import Site, every_link
from aspectfun.weaving.rules.weave import Woven


@deep
def warnings(woven: Woven) -> tuple[Note, ...]:
    """A note for each advice that no live chain holds."""
    if not woven.source.advice:
        return ()
    roots = [definition.name for definition in woven.program.definitions if definition.origin == "program"]
    used = {definition.name for definition in prune_dead_advice(woven.program, roots).definitions}
    used |= {written(name) + "%" for name in used if is_on_calls(name)}  # one for each function counts for them all
    named = {written(each.name) + "%" if is_on_calls(each.name) else each.name: each for each in woven.source.advice}
    unused = [advice for name, advice in named.items() if name not in used]
    reasons = _reasons(woven.sites) if unused else {}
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
    if found & {"scope", "context"} and advice.scope is not None:
        return f"nothing that it advises is used at a type that its scope `{show_scope(advice)}` matches"
    if "cflow" in found:
        return "its control-flow conditions cannot hold"
    return "nothing that it advises is used"
