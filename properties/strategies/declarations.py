"""Data types and state variables."""

from __future__ import annotations

from aspectfun.core.syntax import tree
from aspectfun.core.syntax.tree import Item, Name
from aspectfun.core.types import BOOL, INT, STRING, UNIT, TCon, TVar, Type, function, list_of, variables
from aspectfun.properties.strategies.scope import Entry
from aspectfun.properties.strategies.shapes import write_type
from aspectfun.properties.strategies.world import Alternative, Data, World

_A, _B = TVar("a"), TVar("b")


def data_type(world: World) -> list[Item]:
    """A declaration, and the `data+` that adds to it, if any."""
    draws, extension = world.draws, world.features.extension
    parameters: tuple[Type, ...] = (_A,) * draws.chance(0.5)
    type_ = TCon(world.fresh("P" if parameters else "T"), parameters)

    def field(recursive: bool) -> Type:
        return type_ if recursive and draws.chance(0.35) else world.type(parameters, depth=int(draws.chance(0.25)))

    def constructor(first: bool = False) -> Alternative:
        name, added = world.fresh("C"), extension and not first and draws.chance(0.5)
        if extension and draws.chance(0.35):
            world.labels.add("existential")
            return Alternative(name, (_B, *draws.several(0, 1, 0.5, lambda: function(_B, INT))), ("b",), added)
        return Alternative(name, tuple(draws.several(0, 2, 0.65, lambda: field(not first))), (), added)

    constructors = [constructor(first=True), *draws.several(0, 2, 0.7, constructor)]
    constructors.sort(key=lambda each: each.added)
    world.declare(Data(type_, tuple(constructors)))
    own, added = ([_written(c) for c in constructors if c.added == wanted] for wanted in (False, True))
    declarations: list[Item] = [tree.DataDecl("data", type_.name, variables(type_), tuple(own))]
    if added:
        world.labels.add("data+")
        declarations.append(tree.DataDecl("data+", type_.name, variables(type_), tuple(added)))
    return declarations


def _written(constructor: Alternative) -> tree.ConstructorDecl:
    return tree.ConstructorDecl(constructor.name, tuple(map(write_type, constructor.fields)), constructor.hidden)


def state_variable(world: World) -> tuple[Item, tuple[Entry, Entry]]:
    """A declaration, with its getter and setter."""
    name = world.fresh("v")
    type_ = world.draws.pick((INT, INT, INT, BOOL, *(STRING, list_of(INT)) * world.features.data))
    initial = world.literal(type_) if world.draws.chance(0.4) else None
    getter, setter = f"get{name.capitalize()}", f"set{name.capitalize()}"
    accessors = Entry(getter, Name(getter), (), type_), Entry(setter, Name(setter), (), function(type_, UNIT))
    return tree.StateDecl(name, write_type(type_), initial), accessors
