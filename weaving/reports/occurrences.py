"""The join points of a woven program, read from its terms alone and not from what the weaver recorded."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from typing import NamedTuple

from aspectfun.core.diagnostics import Span
from aspectfun.core.terms import Case, Chain, Enter, Global, Lam, Let, Link, Program, Seq, Term, spine
from aspectfun.core.traverse import children
from aspectfun.core.types import Type
from aspectfun.weaving.rules.advised import MAIN, is_hidden


class Occurrence(NamedTuple):
    """A top-level name within a `definition`, with the chain around it and the type-scoped marks of its frame.

    `hidden` are the type variables in scope that stand for hidden types.
    """

    name: str
    types: tuple[Type, ...]
    links: tuple[Link, ...]
    marks: tuple[str, ...]
    hidden: frozenset[str]
    definition: str
    span: Span | None


class _Place(NamedTuple):
    definition: str
    span: Span | None
    hidden: frozenset[str]


def occurrences(woven: Program, scoped_marks: Collection[str]) -> list[Occurrence]:
    """Every occurrence of a top-level name outside the prelude. One that stands bare has the empty chain."""

    def visit(term: Term, place: _Place) -> Iterator[Occurrence]:
        pending = [(term, place)]
        while pending:
            term, place = pending.pop()
            if isinstance(term, Chain):
                yield from chained(term.target, term.links, place)
            elif isinstance(term, Global) or _unmarked(term, scoped_marks)[1]:
                yield from chained(term, (), place)
            elif isinstance(term, Case):
                inner = [(a.body, place._replace(hidden=place.hidden.union(a.hidden))) for a in term.alternatives]
                pending += [(term.default, place)] if term.default else []
                pending += [*reversed(inner), (term.scrutinee, place)]
            else:
                pending += [(child, place) for child in reversed(children(term))]

    def chained(target: Term, links: tuple[Link, ...], place: _Place) -> Iterator[Occurrence]:
        target, marks = _unmarked(target, scoped_marks)
        head, releases = spine(target)
        assert isinstance(head, Global), "a chain is around a name"
        place = place._replace(span=head.span or place.span)
        yield Occurrence(head.name, head.types, links, marks, place.hidden, place.definition, place.span)
        for link in links:
            yield from chained(link.advice, link.links, place)
        for release in releases:
            yield from visit(release, place)

    tops = [
        (d.body, _Place(d.name, d.span, frozenset(filter(is_hidden, d.variables if d.origin == "derived" else ()))))
        for d in woven.definitions
        if d.origin != "library"
    ]
    return [found for top in [*tops, (woven.main, _Place(MAIN, woven.main_span, frozenset()))] for found in visit(*top)]


def _unmarked(term: Term, scoped_marks: Collection[str]) -> tuple[Term, tuple[str, ...]]:
    """`f` and the marks of `let g = f in \\x ... -> enter mark ... (g x ...)`; any other term has no marks."""
    match term:
        case Let((binding,), body):
            inner = binding.body
        case Seq(str(), inner, body):
            pass
        case _:
            return term, ()
    while isinstance(body, Lam | Seq):
        body = body.body if isinstance(body, Lam) else body.rest
    marks = []
    while isinstance(body, Enter) and body.mark in scoped_marks:
        marks.append(body.mark)
        body = body.body
    return inner, tuple(marks)
