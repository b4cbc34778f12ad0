"""Pointcuts `f + cflow(g)` for any program of modules, drawn from its call graph by a seeded rule."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from random import Random
from typing import NamedTuple

from aspectfun.core.terms import Global, Program, Term
from aspectfun.core.traverse import subterms
from aspectfun.core.types import is_function, module_of

PAIRS, MIXED = 3, 2


class Pair(NamedTuple):
    """`outer` can reach `inner`. If it is `mixed`, so can `main` without passing through `outer`."""

    inner: str
    outer: str
    mixed: bool


def _uses(term: Term) -> set[str]:
    return {each.name for each in subterms(term) if isinstance(each, Global)}


def _reached(graph: Mapping[str, set[str]], start: set[str], avoided: str | None = None) -> set[str]:
    found, pending = set(), list(start)
    while pending:
        if (name := pending.pop()) not in found and name != avoided:
            found.add(name)
            pending += graph.get(name, ())
    return found


def draw(program: Program, seed: str) -> list[Pair]:
    """Up to `PAIRS` pairs of the program's own functions, of which `MIXED` are mixed if there are that many."""
    graph, start = {each.name: _uses(each.body) for each in program.definitions}, _uses(program.main)
    own = {each.name for each in program.definitions if each.origin == "program" and is_function(each.type)}
    own = {name for name in own & _reached(graph, start) if name.rpartition(".")[2].replace("'", "").isidentifier()}
    pairs = []
    for outer in sorted(own):
        outside = _reached(graph, start, outer)
        pairs += [Pair(name, outer, name in outside) for name in sorted(own & _reached(graph, graph[outer]) - {outer})]
    Random(seed).shuffle(pairs)
    mixed = [pair for pair in pairs if pair.mixed]
    return [*mixed[:MIXED], *[pair for pair in pairs if not pair.mixed], *mixed[MIXED:]][:PAIRS]


def aspect(pairs: Sequence[Pair]) -> str:
    """A module with one advice for each pair, which counts in `fired` and proceeds."""
    modules = sorted({module_of(name) for inner, outer, _ in pairs for name in (inner, outer)})
    lines = ["module Drawn where", *[f"import qualified {name}" for name in modules], "var fired :: Int = 0"]
    body = "(x) = setFired (getFired + 1); proceed x"
    return "\n".join([*lines, *[f"advice around {{{inner} + cflow({outer})}} {body}" for inner, outer, _ in pairs], ""])
