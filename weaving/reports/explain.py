"""The report of `aspectfun explain`: what happens at each use of an advised name, as JSON and as text."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any, TypeAlias

from aspectfun.core.limits import deep
from aspectfun.core.types import Type, lettering, show_type, substitute, written
from aspectfun.weaving import pipeline
from aspectfun.weaving.lowering.dead import live, never_proceeding
from aspectfun.weaving.reports.bounds import Bounds, StackBounds, stack_bounds
from aspectfun.weaving.reports.warnings import warnings
from aspectfun.weaving.rules.advised import lettered, show_name, show_scope
from aspectfun.weaving.rules.desugar import show_condition, show_mark
from aspectfun.weaving.rules.selection import RuledOut, parameter
from aspectfun.weaving.rules.sites import Chained, Deferral, Site
from aspectfun.weaving.rules.weave import Woven

Json: TypeAlias = dict[str, Any]

_FATES = {
    "always": "always holds",
    "never": "never holds",
    "copied": "settled in each copy of the function",
    "tested": "tested at run time",
}
_SHOWN = 12
"""The members of a may or must set that the text lists."""


@deep
def explain_json(woven: Woven, *, optimize: bool | str = True, roots: Collection[str] = (), sets: bool = True) -> Json:
    """The sites in source order, the count of guards, the may and must `sets` if there is a guard, and the warnings."""
    fates = pipeline.fates(woven, optimize=optimize, roots=roots)
    functions, at_guards = stack_bounds(woven.source, roots) if fates and sets else StackBounds({}, {})
    guards = {number: {"fate": fate, **_sets(at_guards.get(number))} for number, fate in fates.items()}
    final = never_proceeding(woven.program)
    files = list(dict.fromkeys(site.span.source.name for site in woven.sites if site.span))
    sites = sorted(woven.sites, key=lambda s: (files.index(s.span.source.name), s.span.start) if s.span else (0, 0))
    own = [d for d in woven.source.definitions if d.name in functions]
    own.sort(key=lambda d: (d.span.source.name, d.span.start) if d.span else ("", 0))
    return {
        "sites": [_Report(site, guards, final).site() for site in sites],
        "guards": {"total": len(fates), "removed": sum(fate != "tested" for fate in fates.values())},
        "contexts": [{"function": show_name(d.name), **_sets(functions[d.name])} for d in own],
        "warnings": [{"message": note.message, "place": note.span and str(note.span)} for note in warnings(woven)],
    }


def explain_text(report: Json) -> str:
    """The report for a reader, without the warnings."""
    lines = [line for site in report["sites"] for line in _site_lines(site)] or ["No advised name is used."]
    if report["contexts"]:
        lines.append("on the stack below each function:")
        lines += [f"  {c['function']}: may {_set(c['may'])}, must {_set(c['must'])}" for c in report["contexts"]]
    if total := report["guards"]["total"]:
        lines.append(f"guards: {total}, of which {report['guards']['removed']} removed")
    return "".join(line + "\n" for line in lines)


def _sets(bounds: Bounds | None) -> Json:
    if bounds is None:
        return {"may": None, "must": None}
    return {"may": sorted(map(show_mark, bounds.may)), "must": sorted(map(show_mark, bounds.must))}


def _set(marks: list[str]) -> str:
    more = [f"and {len(marks) - _SHOWN} more"] if len(marks) > _SHOWN else []
    return "{" + ", ".join(marks[:_SHOWN] + more) + "}"


class _Report:
    def __init__(self, site: Site, guards: Mapping[int, Json], final: Collection[str]) -> None:
        self._site, self._guards, self._final = site, guards, final
        self._letters = lettering(site.context, site.type)

    def site(self) -> Json:
        site = self._site
        return {
            "name": written(site.name),
            "place": site.span and str(site.span),
            "definition": written(site.definition),
            "type": self._type(site.type),
            "released_for": site.released_for and written(site.released_for),
            "deferred": site.deferral and self._deferral(site.deferral),
            "marks": [] if site.deferral else [show_mark(mark) for mark in site.selection.marks],
            "chain": self._chain(site.chain, True),
            "ruled_out": [self._ruled_out(each) for each in site.selection.ruled_out],
        }

    def _type(self, type_: Type | None) -> str:
        return "missing" if type_ is None else show_type(substitute(type_, self._letters))

    def _chain(self, chain: Sequence[Chained], reached: bool) -> list[Json]:
        alive = len(live(chain, self._final)) if reached else 0
        return [self._link(link, index < alive) for index, link in enumerate(chain)]

    def _link(self, link: Chained, reached: bool) -> Json:
        guard = link.guard and {
            "number": link.guard.number,
            "condition": show_condition(link.guard.condition),
            **self._guards[link.guard.number],
        }
        inner = link.choice.inner
        return {
            "advice": written(link.name),
            "dead": not reached,
            "guard": guard,
            "chain": self._chain(link.links, reached) if link.links else [],
            "ruled_out": [self._ruled_out(each) for each in inner.ruled_out],
        }

    def _ruled_out(self, ruled_out: RuledOut) -> Json:
        advice, reason = ruled_out
        why = "its control-flow conditions cannot hold here"
        if reason == "scope" and advice.scope is not None:
            argument = parameter(self._site.type, advice.leading)
            why = f"its scope {show_type(lettered(advice.scope))} does not match {self._type(argument)}"
            why = "there is no such parameter" if argument is None else why
        elif reason == "context":
            why = f"{self._type(parameter(self._site.type, advice.leading))} lacks an instance for {show_scope(advice)}"
        return {"advice": written(advice.name), "reason": reason, "why": why}

    def _deferral(self, deferral: Deferral) -> Json:
        name, type_, doubt, through, _ = deferral.cause
        subject = f"cflow({show_mark(doubt.mark)})" if doubt.mark else written(doubt.advice.name)
        argument = self._type(parameter(type_, doubt.position))
        scope = show_type(lettered(doubt.scope)) if doubt.mark else show_scope(doubt.advice)
        why = f"the scope {scope} of {subject} may or may not match {argument}"
        if doubt.about == "instance":
            why = f"the instance is not known, and decides whether the scope {scope} of {subject} matches"
        if through:
            why = f"{written(through[0].name)} needs {show_name(name)}, where {why}"
        return {"to": written(deferral.owner), "advice": written(doubt.advice.name), "why": why}


def _site_lines(site: Json) -> Iterator[str]:
    released = f", released for {show_name(site['released_for'])}" if site["released_for"] else ""
    place = f"{site['place']}: " if site["place"] else ""
    yield f"{place}{show_name(site['name'])} :: {site['type']}, in {show_name(site['definition'])}{released}"
    if deferred := site["deferred"]:
        yield f"  left to the users of {show_name(deferred['to'])}: {deferred['why']}"
        return
    if not site["chain"]:
        yield "  no advice applies"
    yield from _advice_lines(site, "  ")
    yield from (f"  counts for cflow({mark})" for mark in site["marks"])


def _advice_lines(advised: Json, indent: str) -> Iterator[str]:
    for link in advised["chain"]:
        guard = link["guard"]
        if link["dead"]:
            yield f"{indent}{link['advice']} is pruned: advice before it never proceeds"
            continue
        condition = f" if {guard['condition']}: {_FATES[guard['fate']]}" if guard else ""
        yield f"{indent}{link['advice']} applies{condition}"
        yield from _advice_lines(link, indent + "  ")
    yield from (f"{indent}{each['advice']} does not apply: {each['why']}" for each in advised["ruled_out"])
