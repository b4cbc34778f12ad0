"""What the weaver did, for an editor: a hint at each use, the reasons on hover, and a lens above each advice."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

from aspectfun.core.diagnostics import Span
from aspectfun.core.syntax import tree
from aspectfun.core.syntax.lexer import Token
from aspectfun.core.types import written
from aspectfun.lsp.analysis import Analysis
from aspectfun.lsp.text import Place, moved, text_of
from aspectfun.weaving.reports.explain import explain_text
from aspectfun.weaving.rules.advised import show_name

Json: TypeAlias = dict[str, Any]

_LISTED = 12


class Hint(NamedTuple):
    place: Place
    label: str
    explanation: str


class Lens(NamedTuple):
    """`uses` has a line for each use that the advice is chained at."""

    place: Place
    title: str
    uses: list[str]


def _sites(analysis: Analysis, path: str) -> dict[int, list[Json]]:
    """The sites in a file, by the offset that each now has."""
    accepted, outline, found = analysis.accepted, analysis.outline(path), dict[int, list[Json]]()
    if accepted and (source := accepted.sources.get(path)):
        for site in accepted.sites:
            name, line, column = (site["place"] or ":0:0").rsplit(":", 2)
            old = Place(int(line) - 1, int(column) - 1)
            if name == source.name and (place := moved(old, text_of(source.text), outline.text)):
                found.setdefault(outline.text.offset(place), []).append(site)
    return found


def _at(sites: dict[int, list[Json]], token: Token, text: str) -> list[Json]:
    """The sites of a name. That of `(+)` or of a name in backticks starts one character before it."""
    return sites.get(token.start) or (
        sites.get(token.start - 1, []) if text[token.start - 1 : token.start] in ("(", "`") else []
    )


def hints(analysis: Analysis, path: str) -> Iterator[Hint]:
    outline, sites = analysis.outline(path), _sites(analysis, path)
    for token in outline.tokens if sites else ():
        named = [
            s
            for s in _at(sites, token, outline.source.text)
            if tree.bare(s["released_for"] or s["name"]) == tree.bare(token.text or "_")
        ]
        if named:
            end = token.end + (
                token.start not in sites and outline.source.text[token.end : token.end + 1] in (")", "`")
            )
            label = "; ".join(dict.fromkeys(map(_label, named)))
            yield Hint(outline.text.place(end), f"⟨{label}⟩", _explained(analysis, named))


def _label(site: Json) -> str:
    chain = f"left to the users of {show_name(site['deferred']['to'])}" if site["deferred"] else _chain(site["chain"])
    return (f"{show_name(site['name'])}: " if site["released_for"] else "") + (chain or "no advice")


def _chain(links: Sequence[Json]) -> str:
    """The advice that may run, outermost first. `?` marks a test at run time, and brackets hold advice on advice."""
    parts = []
    for link in _live(links):
        inner, certain = _chain(link["chain"]), not link["guard"] or link["guard"]["fate"] == "always"
        parts.append(link["advice"] + "?" * (not certain) + (inner and f" ⟨{inner}⟩"))
    return ", ".join(parts)


def _live(links: Sequence[Json]) -> list[Json]:
    return [link for link in links if not link["dead"] and not (link["guard"] and link["guard"]["fate"] == "never")]


def explanation(analysis: Analysis, path: str, token: Token) -> str:
    """Which advice applies at a use, and why each other does not."""
    sites = _at(_sites(analysis, path), token, analysis.outline(path).source.text)
    return _explained(analysis, sites) if sites else ""


def _explained(analysis: Analysis, sites: Sequence[Json]) -> str:
    assert analysis.accepted is not None
    every, parts = dict.fromkeys([written(each.name) for each in analysis.accepted.woven.source.advice]), []
    for site in sites:
        text = explain_text({"sites": [site | {"place": None}], "contexts": [], "guards": {"total": 0}})
        selected = {each["advice"] for each in (*site["chain"], *site["ruled_out"])}
        if not site["deferred"] and (others := [name for name in every if name not in selected]):
            verb, own = ("does", "its") if len(others) == 1 else ("do", "their")
            text += f"  {_listed(others)} {verb} not apply: {own} pointcuts do not select {show_name(site['name'])}\n"
        parts.append(text)
    return "".join(dict.fromkeys(parts))


def _listed(names: Sequence[str]) -> str:
    return ", ".join(names[:_LISTED]) + (f" and {len(names) - _LISTED} more" if len(names) > _LISTED else "")


def lenses(analysis: Analysis, path: str) -> Iterator[Lens]:
    accepted = analysis.accepted
    if accepted is None or (source := accepted.sources.get(path)) is None:
        return
    uses: dict[str, list[tuple[str, Json]]] = {}
    waiting: dict[str, list[str]] = {}
    for site in accepted.sites:
        pending = [(site["name"], site["chain"])]
        for target, chain in pending:
            for link in _live(chain):
                uses.setdefault(link["advice"], []).append((show_name(target), site))
                pending.append((link["advice"], link["chain"]))
        if site["deferred"]:
            waiting.setdefault(site["deferred"]["advice"], []).append(show_name(site["name"]))
    spans: dict[str, Span | None] = {written(each.name): each.span for each in accepted.woven.source.advice}
    old = text_of(source.text)
    for name, span in spans.items():
        if (
            span
            and span.source.name == source.name
            and (place := moved(old.place(span.start), old, analysis.outline(path).text))
        ):
            own = uses.get(name, [])
            lines = list(
                dict.fromkeys(
                    [f"{os.path.basename(s['place'] or '')}: {show_name(s['name'])} :: {s['type']}" for _, s in own]
                )
            )
            targets = list(dict.fromkeys([target for target, _ in own] or waiting.get(name, [])))
            if own:
                title = f"advises {_listed(targets)} ({len(lines)} use{'s' * (len(lines) > 1)})"
            else:
                title = f"may advise {_listed(targets)}, as their users decide" if targets else "advises nothing"
            yield Lens(place, title, lines)
