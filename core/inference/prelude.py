"""Elaborates the prelude, once for all runs."""

from __future__ import annotations

from functools import cache

from aspectfun.core.inference.datatypes import TypeScope, built_in
from aspectfun.core.inference.toplevel import script
from aspectfun.core.prelude.cache import cached, folders, prelude_sources, stamp
from aspectfun.core.prelude.library import Entry, Library, Needs, pack, unpack
from aspectfun.core.syntax.parser import parse
from aspectfun.core.traverse import subterms

_PLACED_NODES = 30


@cache
def load_prelude() -> Library[TypeScope]:
    return unpack(cached(compile_prelude, folders(), stamp()))


def compile_prelude() -> bytes:
    """The prelude, inferred from its text and packed."""
    top, types = script(parse(prelude_sources(), prelude=True).items, built_in(), None)
    entries = {}
    for (function, binder, _, _), term, recursive in top.infer():
        needs = Needs(set(), set(), set())
        definition = top.define(binder.name, binder.scheme, term, "library", None, recursive, needs)
        fails = "error" in needs.primitives and binder.name not in needs.definitions
        placed = fails and len(list(subterms(definition.body))) <= _PLACED_NODES
        entries[function.name] = Entry(definition, top.numeric(binder.scheme, definition), needs, placed)
    return pack(types, {name: entries[name] for name in top.members})
