"""State variables: their types, first values and accessors."""

from __future__ import annotations

from typing import NamedTuple

from aspectfun.core.diagnostics import AspectFunError, Note
from aspectfun.core.inference.datatypes import written_variables
from aspectfun.core.inference.expressions import check
from aspectfun.core.inference.scope import Accessor, Context, Scope
from aspectfun.core.inference.uses import FALSE
from aspectfun.core.syntax import tree
from aspectfun.core.terms import Con, Lit, Prim, Term
from aspectfun.core.types import Scheme, TCon, Type, show_type

_CONTAINERS = ("Map%Internal.Tree", "Set%Internal.Search", "IntMap%Internal.IntKeyed", "IntSet%Internal.IntKeyed")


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
        case TCon(name, arguments) if name in _CONTAINERS:
            return _empty(name, arguments, scope)
        case _:
            message = f"`{declaration.name}` needs an initial value, as `{show_type(type_)}` has no empty one"
            note = Note(f"write `var {declaration.name} :: {show_type(type_)} = ...`")
            raise AspectFunError("type", message, declaration.span, [note])


def _empty(name: str, arguments: tuple[Type, ...], scope: Scope) -> Term:
    """An empty map or set of the modules' library: a leaf, perhaps within newtypes."""
    data_type, type_ = scope.context.types.data_type(name), TCon(name, arguments)
    assert data_type is not None
    first = data_type.constructors[0]
    if not data_type.newtype:
        return Con(first.name, arguments, (), type_)
    inner = Scheme(data_type.parameters, first.fields[0]).at(arguments)
    assert isinstance(inner, TCon)
    return Prim("primCoerce", (inner, type_), (_empty(inner.name, inner.args, scope),), type_)
