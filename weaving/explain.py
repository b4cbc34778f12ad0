"""The report of `aspectfun explain`: what happens at each use of an advised name, as JSON and as text."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any, TypeAlias

from aspectfun.core.limits import deep
from aspectfun.core.terms import Condition
from aspectfun.core.types import Type, lettering, show_type, substitute, written
from aspectfun.weaving.advised import lettered, show_name
from aspectfun.weaving.dead import live, never_proceeding
from aspectfun.weaving.selection import RuledOut, parameter
from aspectfun.weaving.sites import Chained, Deferral, Site
from aspectfun.weaving.weave import Woven

Json: TypeAlias = dict[str, Any]

_FATES = {"always": "always holds", "never": "never holds", "tested": "tested at run time"}


@deep
def explain_json(woven: Woven, fates: Mapping[int, str]) -> Json:
    """The sites in source order, the count of guards and the warnings. `fates` has the fate of each guard by number."""
    final = never_proceeding(woven.program)
    files = list(dict.fromkeys(site.span.source.name for site in woven.sites if site.span))
    sites = sorted(woven.sites, key=lambda s: (files.index(s.span.source.name), s.span.start) if s.span else (0, 0))
    numbers = {guard.number for site in sites for guard in site.guards}
    return {
        "sites": [_Report(site, fates, final).site() for site in sites],
        "guards": {"total": len(numbers), "removed": sum(fates[number] != "tested" for number in numbers)},
        "warnings": [{"message": note.message, "place": note.span and str(note.span)} for note in woven.warnings],
    }


def explain_text(woven: Woven, fates: Mapping[int, str]) -> str:
    """The same report for a reader, without the warnings."""
    report = explain_json(woven, fates)
    lines = [line for site in report["sites"] for line in _site_lines(site)] or ["No advised name is used."]
    if total := report["guards"]["total"]:
        lines.append(f"guards: {total}, of which {report['guards']['removed']} removed")
    return "".join(line + "\n" for line in lines)


def show_condition(condition: Condition) -> str:
    """A guard's condition in the words of a pointcut."""
    tests = [[f"{'' if on else 'not '}cflowbelow({_mark(mark)})" for mark, on in each] for each in condition]
    return " or ".join(" and ".join(conjunction) for conjunction in tests)


def _mark(mark: str) -> str:
    function, bracket, scope = mark.partition("(_ :: ")
    return show_name(function) + bracket + scope


class _Report:
    def __init__(self, site: Site, fates: Mapping[int, str], final: Collection[str]) -> None:
        self._site, self._fates, self._final = site, fates, final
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
            "marks": [] if site.deferral else [_mark(mark) for mark in site.selection.marks],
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
            "fate": self._fates[link.guard.number],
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
        return {"advice": written(advice.name), "reason": reason, "why": why}

    def _deferral(self, deferral: Deferral) -> Json:
        name, type_, doubt, through = deferral.cause
        subject = f"cflow({_mark(doubt.mark)})" if doubt.mark else written(doubt.advice.name)
        argument = self._type(parameter(type_, doubt.position))
        why = f"the scope {show_type(lettered(doubt.scope))} of {subject} may or may not match {argument}"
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
