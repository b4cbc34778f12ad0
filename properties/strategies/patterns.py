"""Patterns for a type, with the variables that they bind."""

from __future__ import annotations

from typing import NamedTuple

from aspectfun.core.syntax.tree import Literal, PAs, Pattern, PCon, PLazy, PVar
from aspectfun.core.types import CHAR, INT, STRING, Type, substitute
from aspectfun.properties.strategies.scope import Entry, value
from aspectfun.properties.strategies.shapes import head
from aspectfun.properties.strategies.world import Alternative, World


class Bound(NamedTuple):
    pattern: Pattern
    entries: tuple[Entry, ...] = ()


def variable(world: World, type_: Type) -> Bound:
    name = world.fresh("x")
    return Bound(PVar(name), (value(name, type_),))


def certain(world: World, type_: Type) -> Bound:
    """A pattern that every value of the type matches. The whole value keeps a name."""
    whole = variable(world, type_)
    if head(type_) != "(,)" or not world.draws.chance(0.6):
        return whole
    inner = constructed(world, world.constructors(type_)[0])
    pattern = PLazy(inner.pattern) if world.draws.chance(0.2) else inner.pattern
    return Bound(PAs(whole.entries[0].name, pattern), inner.entries + whole.entries)


def constructed(world: World, constructor: Alternative) -> Bound:
    """The constructor over variables. Each hidden type is a new one."""
    hidden = {name: world.variable() for name in constructor.hidden}
    fields = [variable(world, substitute(field, hidden)) for field in constructor.fields]
    return Bound(PCon(constructor.name, tuple([f.pattern for f in fields])), tuple([f.entries[0] for f in fields]))


def special(world: World, type_: Type, depth: int = 2) -> Bound:
    """A literal or nested pattern, which some values may fail."""
    if type_ in (INT, CHAR, STRING) and isinstance(literal := world.literal(type_), Literal):
        return Bound(literal)
    constructors = [c for c in world.constructors(type_) if not c.hidden]
    if not constructors or not depth:
        return variable(world, type_)
    constructor = world.draws.pick(constructors)
    fields = [special(world, field, (depth - 1) * world.draws.chance(0.6)) for field in constructor.fields]
    entries = tuple([entry for field in fields for entry in field.entries])
    return Bound(PCon(constructor.name, tuple([field.pattern for field in fields])), entries)


def covering(world: World, type_: Type) -> list[Bound]:
    """Patterns, some of them overlapping, that between them match every value of the type."""
    constructors = world.constructors(type_)
    rows = [special(world, type_)] if not constructors or world.draws.chance(0.15) else []
    if not constructors or (len(constructors) > 2 and world.draws.chance(0.5)):
        return [*rows, *(constructed(world, c) for c in constructors[-1:]), Bound(PVar("_"))]
    return rows + [constructed(world, constructor) for constructor in constructors]
