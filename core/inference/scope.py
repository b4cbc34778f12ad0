"""What names mean at a place in the program, and the state that one elaboration shares."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import NamedTuple, TypeAlias

from aspectfun.core.diagnostics import AspectFunError, Note, Span, suggest
from aspectfun.core.inference.datatypes import TypeScope, Variant
from aspectfun.core.inference.mismatch import mismatch_error
from aspectfun.core.inference.names import FreeNames
from aspectfun.core.inference.solver import Mismatch, Solver
from aspectfun.core.prelude.library import Library, is_hidden
from aspectfun.core.primitives import PRIMITIVES, Primitive
from aspectfun.core.syntax import tree
from aspectfun.core.terms import Var
from aspectfun.core.types import UNIT, Scheme, Type

_UNKNOWN = Scheme((), UNIT)
_FOREIGN = dict.fromkeys(["thisJoinPoint", "joinPoint"], "in an advice, `tjp` is the name of the advised function")


class Binder:
    """A local or `top`-level name as terms have it. Its scheme is filled in before any use is inferred."""

    __slots__ = ("name", "numeric", "scheme", "top")

    def __init__(self, name: str, scheme: Scheme = _UNKNOWN, top: bool = False, numeric: tuple[str, ...] = ()) -> None:
        self.name, self.scheme, self.top, self.numeric = name, scheme, top, numeric


class Accessor(NamedTuple):
    """`getX` or `setX` for a state variable, whose first value is the constant `initial`."""

    variable: str
    type: Type
    initial: str
    writes: bool


class Unusable(NamedTuple):
    """A name that exists but has no value here."""

    reason: str
    definition: Span | None = None


Meaning: TypeAlias = Binder | Accessor | Primitive | Variant


class Context:
    """One elaboration: of a program, or with no `library` yet, of the prelude."""

    def __init__(self, types: TypeScope, library: Library | None) -> None:
        self.types = types
        self.library = library
        self.solver = Solver(overloading=library is None)
        self.free_names = FreeNames()
        self.top_level: dict[str, Binder | Accessor] = {}
        self.unusable = {name: Unusable("has a meaning only in an advice") for name in ("proceed", "tjp")}
        self.used_once: set[str] = set()
        self.warnings: list[Note] = []
        self.discarded: list[tuple[tree.Expr, Type]] = []  # what stands before each `;`
        self.pattern_bindings: dict[str, int] = {}  # the identity of the declaration that each name is the whole of
        self.ungeneralised: Collection[int] = ()
        self.polymorphic: list[int] = []
        self.open: dict[str, Type] = {}  # the unfixed variables that ungeneralised top-level bindings leave
        self._names = 0

    def user_name(self, written: str) -> str:
        """A new name for a binder of the user's, which `finish` turns back into the written one if that is free."""
        self._names += 1
        return f"{written}%u{self._names}"

    def temporary(self, hint: str, type_: Type) -> Var:
        """A new variable that the user did not write."""
        self._names += 1
        return Var(f"{hint}%t{self._names}", (), type_)

    def prelude(self, name: str) -> Binder | Primitive | None:
        """The prelude's own meaning for a name, whatever the program defines."""
        if self.library and name in self.library:
            entry = self.library.entry(name)
            return Binder(f"Prelude.{name}", entry.definition.scheme, True, entry.numeric)
        return PRIMITIVES.get(name)

    def visible_prelude(self) -> list[str]:
        return [name for name in (*PRIMITIVES, *(self.library or ())) if not is_hidden(name)]


class Scope(NamedTuple):
    """The local names and type variables at a place. `owner` is the definition or advice around it."""

    context: Context
    names: Mapping[str, Binder | Accessor | Unusable]
    type_variables: Mapping[str, Type]
    level: int
    owner: str

    def deeper(self) -> Scope:
        return Scope(self.context, self.names, self.type_variables, self.level + 1, self.owner)

    def extended(self, names: Mapping[str, Binder | Accessor | Unusable]) -> Scope:
        return (
            Scope(self.context, {**self.names, **names}, self.type_variables, self.level, self.owner) if names else self
        )

    def unknown(self) -> Type:
        return self.context.solver.unknown(self.level)

    def expect(self, expected: Type, found: Type, span: Span | None, what: str = "this") -> None:
        """Unifies the types, or raises the `type` error that says how `what` differs."""
        try:
            self.context.solver.unify(expected, found, span)
        except Mismatch as mismatch:
            raise mismatch_error(self.context.solver, mismatch, expected, found, what, span) from None

    def find(self, name: str) -> Meaning | Unusable | None:
        """What a variable means here, if anything."""
        context = self.context
        meaning: Meaning | Unusable | None = self.names.get(name) or context.top_level.get(name)
        if meaning is None and not (context.library and is_hidden(name)):
            meaning = context.prelude(name)
        return meaning or context.unusable.get(name)

    def meaning(self, name: tree.Name) -> Meaning:
        """What a variable or constructor means here."""
        if tree.is_constructor(name.name):
            return self.context.types.variant(name.name, name.span)
        meaning = self.find(name.name)
        if meaning is None or isinstance(meaning, Unusable):
            raise self.undefined(name, meaning)
        return meaning

    def undefined(self, name: tree.Name, unusable: Unusable | None, *also: str) -> AspectFunError:
        """The error for a name with no meaning; a suggestion may `also` be one of these."""
        if unusable:
            notes = [Note("it is declared here", unusable.definition)] if unusable.definition else []
            return AspectFunError("scope", f"`{name.name}` {unusable.reason}", name.span, notes)
        if name.name == "_":
            return AspectFunError("scope", "`_` is a pattern and has no value", name.span)
        if name.name in _FOREIGN:
            return AspectFunError("scope", f"`{name.name}` is not defined", name.span, [Note(_FOREIGN[name.name])])
        own = [known for known in (*self.names, *self.context.top_level, *also) if not is_generated(known)]
        notes = suggest(name.name, own + self.context.visible_prelude())
        return AspectFunError("scope", f"`{name.name}` is not defined", name.span, notes)


def is_generated(name: str) -> bool:
    """Whether no program could have written this name."""
    return "%" in name and name[-1].isalnum()
