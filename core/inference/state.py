"""State variables: their types, first values and accessors."""

from __future__ import annotations

from typing import NamedTuple

from aspectfun.core.diagnostics import AspectFunError, Note
from aspectfun.core.inference.datatypes import written_variables
from aspectfun.core.inference.expressions import check
from aspectfun.core.inference.scope import Accessor, Context, Scope
from aspectfun.core.inference.uses import FALSE
from aspectfun.core.syntax import tree
from aspectfun.core.terms import Con, Global, Lit, Prim, Term
from aspectfun.core.types import TCon, Type, show_type, written

_CONTAINERS = ("Map", "IntMap", "Set")
_LIBRARY = ("Data.", "Internal.")


class State(NamedTuple):
    """A state variable under its `key` in the program, which within an aspect is `aspect.x`."""

    declaration: tree.StateDecl
    aspect: str | None
    key: str
    type: Type

    @property
    def initial(self) -> str:
        """The name of the constant that is its first value."""
        return f"{self.key}%initial"

    def accessors(self) -> dict[str, Accessor]:
        name = self.declaration.name
        suffix = name[0].upper() + name[1:]
        return {verb + suffix: Accessor(self.key, self.type, self.initial, verb == "set") for verb in ("get", "set")}


def declare_state(declaration: tree.StateDecl, aspect: str | None, context: Context) -> State:
    name = declaration.name
    if free := written_variables(declaration.type):
        message = f"the type of the state variable `{name}` must be ground, but has the variable `{free[0]}`"
        raise AspectFunError("type", message, declaration.type.span)
    key = context.qualified(f"{aspect}.{name}" if aspect else name)
    return State(declaration, aspect, key, context.types.meaning(declaration.type, {}))


def initial_value(state: State, scope: Scope) -> Term:
    """The first value: the written one, or else the empty one of its type."""
    declaration, type_ = state.declaration, state.type
    if declaration.initial is not None:
        return check(declaration.initial, type_, scope.deeper())
    match type_:
        case TCon("Int" | "%Int" | "Integer"):
            return Lit(0, type_)
        case TCon("Double" | "Float"):
            return Lit(0.0, type_)
        case TCon("Bool"):
            return FALSE
        case TCon("Maybe", arguments):
            return Con("Nothing", arguments, (), type_)
        case TCon("[]", arguments):
            return Con("[]", arguments, (), type_)
        case TCon("Map.Map", arguments):
            return Prim("Map.empty", arguments, (), type_)
        case TCon(name, arguments) if written(name) in _CONTAINERS and name.partition("%")[2].startswith(_LIBRARY):
            return Global(f"{name.partition('%')[2]}.empty", arguments, type_)
        case _:
            message = f"`{declaration.name}` needs an initial value, as `{show_type(type_)}` has no empty one"
            note = Note(f"write `var {declaration.name} :: {show_type(type_)} = ...`")
            raise AspectFunError("type", message, declaration.span, [note])
