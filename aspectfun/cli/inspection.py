"""What the REPL says about a name, an expression and the advice."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from aspectfun.api import Program
from aspectfun.core import terms
from aspectfun.core.diagnostics import AspectFunError, Span, suggest
from aspectfun.core.limits import deep
from aspectfun.core.syntax import tree
from aspectfun.core.traverse import prune
from aspectfun.core.types import module_of, written
from aspectfun.weaving.rules.advised import show_name


def declared_advice(items: Sequence[tree.Item]) -> Iterator[tuple[str | None, tree.AdviceDecl]]:
    """Each advice in order, with its aspect."""
    for item in items:
        if isinstance(item, tree.AdviceDecl):
            yield None, item
        elif isinstance(item, tree.AspectDecl):
            yield from [(item.name, each) for each in item.items if isinstance(each, tree.AdviceDecl)]


def end_of_item(start: Span) -> int:
    """Where the item that starts there ends: before the next line that is no further in."""
    following = re.compile(rf"\n {{0,{start.column - 1}}}(?!--)\S").search(start.source.text, start.start)
    return following.start() if following else len(start.source.text)


def advice_lines(program: Program, items: Sequence[tree.Item]) -> list[str]:
    """The name and the head of each advice, outermost first. The items are all that the program has advice in."""
    lines = []
    for advice, (_, declared) in zip(program._ea.advice, declared_advice(items), strict=True):
        assert declared.span
        text = declared.span.source.text[declared.span.start : end_of_item(declared.span)]
        head = re.split(r"(?<=\))\s*(?:=(?!>)|\|)", text[text.find("{") :])[0]
        lines.append(f"{_short(advice.name)}@advice around {' '.join(head.split())}{place(advice.span)}")
    return lines


def advice_called(name: str, program: Program, items: Sequence[tree.Item]) -> list[tree.AdviceDecl]:
    """The advice of this name, or all that of the aspect or module of this name. No other advice may advise it."""
    every = program._ea.advice
    found = {
        each.name: declared
        for each, (aspect, declared) in zip(every, declared_advice(items), strict=True)
        if name in (_short(each.name), _bare(each.name), aspect, module_of(each.name))
    }
    if not found:
        known = [_short(each.name) for each in every]
        raise AspectFunError("usage", f"there is no advice `{name}`; :advice lists it", None, suggest(name, known))
    for other in [each for each in every if each.name not in found]:
        for target in [pointcut.target for pointcut in other.pointcuts if pointcut.target in found]:
            raise AspectFunError("usage", f"`{_short(other.name)}` advises `{_short(target or '')}`; drop it first")
    return list(found.values())


def typed(name: str, program: Program) -> list[str]:
    """The advised type of each definition and advice that has this name, with or without its module."""
    named = [each for each in program._woven.advised if name in (_short(each.name), _bare(each.name))]
    return list(dict.fromkeys([f"{show_name(_short(each.name))} :: {each}" for each in named]))


def remarks(name: str, program: Program) -> list[str]:
    """Where the name is defined, and the advice whose pointcuts select it at some type."""
    ea, lines = program._ea, []
    owners: list[tuple[str, Span | None, str]] = [(each.name, each.span, each.origin) for each in ea.definitions]
    owners += [(each.name, each.span, "advice") for each in ea.advice]
    found = [
        each for each in owners if name in (_short(each[0]), _bare(each[0])) and each[2] not in ("derived", "instance")
    ]
    for full, span, origin in [each for each in found if each[2] != "library"]:
        lines += [place(span).strip()] * bool(origin != "named" and place(span))
        is_function = origin == "program" and any(d.name == full and d.type.name == "->" for d in ea.definitions)
        if advisers := [_short(a.name) for a in ea.advice if any(_selects(p, full, is_function) for p in a.pointcuts)]:
            lines.append(f"-- advised by {', '.join(advisers)}")
    return lines


@deep
def explanation(program: Program) -> str:
    """`aspectfun explain`, for just what the main expression can reach."""
    from aspectfun.weaving.reports.explain import explain_text

    report, ea = dict(program.explain().json), program._ea
    reached = {written(each.name) for each in prune(ea).definitions}
    unused = {written(each.name) for each in ea.definitions} - reached
    sites = [site for site in report["sites"] if site["definition"] not in unused]
    sites = [site | {"place": None} if (site["place"] or "").startswith("<repl>") else site for site in sites]
    fates = dict(_fates(sites))
    guards = {"total": len(fates), "removed": sum([fate != "tested" for fate in fates.values()])}
    return explain_text(report | {"sites": sites, "guards": guards})


def _fates(holders: Sequence[Mapping[str, Any]]) -> Iterator[tuple[int, str]]:
    """The number and fate of each guard in the chains of these sites or links."""
    for link in [link for each in holders for link in each["chain"]]:
        yield from [(link["guard"]["number"], link["guard"]["fate"])] if link["guard"] else []
        yield from _fates([link])


def _selects(pointcut: terms.Pointcut, name: str, is_function: bool) -> bool:
    return pointcut.target == name if pointcut.target else is_function and name not in pointcut.excluded


def _short(name: str) -> str:
    return written(name).removeprefix("Repl'.")


def _bare(name: str) -> str:
    return tree.bare(written(name))


def place(span: Span | None) -> str:
    """A comment that says where something is, unless that is in an entry or the library."""
    return f"  -- at {span}" if span and not span.source.name.startswith("<") else ""
