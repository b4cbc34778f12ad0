"""What a generator may use at a place in the program."""

from __future__ import annotations

from typing import NamedTuple

from aspectfun.core.syntax.tree import Expr, Name
from aspectfun.core.types import UNIT, TVar, Type, function, io
from aspectfun.properties.strategies.shapes import head, parts


class Features(NamedTuple):
    """The parts of the language that a program may use."""

    advice: bool = True
    extension: bool = False
    cflow: bool = False
    effects: bool = False
    io: bool = False
    data: bool = True
    """Types other than `Int`, `Bool` and functions."""
    generic: bool = True
    """`show`, `cast` and forcing at any type, and failing: what neither Haskell nor the restricted scheme has."""
    messages: bool = True
    """With `effects`: state and `putMsg` as well as `println`."""


class Entry(NamedTuple):
    """Something that can be used: a name, an expression such as `proceed x`, or a form with `holes` to fill.

    A `loose` one has no signature, so its inferred type may be more general than this one.
    """

    name: str
    head: Expr | str
    variables: tuple[str, ...]
    type: Type
    loose: bool = False
    holes: int = 0


def value(name: str, type_: Type) -> Entry:
    return Entry(name, Name(name), (), type_)


class Scope(NamedTuple):
    """Local and top-level entries, newest first, inside the definition `owner`. `banned` prelude names are left out."""

    owner: str
    locals: tuple[Entry, ...] = ()
    globals: tuple[Entry, ...] = ()
    banned: frozenset[str] = frozenset()

    def add(self, *entries: Entry) -> Scope:
        """The scope with these local entries, which hide top-level namesakes and bring their references' actions."""
        added = list(entries)
        for entry in entries:
            if head(entry.type) == "IORef":
                (held,) = parts(entry.type)
                added.append(Entry("readIORef", f"readIORef {entry.name}", (), io(held)))
                added.append(Entry("writeIORef", f"writeIORef {entry.name}", (), function(held, io(UNIT))))
                added.append(
                    Entry("modifyIORef", f"modifyIORef {entry.name}", (), function(function(held, held), io(UNIT)))
                )
        hidden = [entry.name for entry in entries if entry.head == Name(entry.name)]
        visible = tuple([entry for entry in self.globals if entry.name not in hidden])
        return Scope(self.owner, (*added, *self.locals), visible, self.banned)

    def values(self, type_: Type) -> list[Entry]:
        return [entry for entry in self.locals if entry.type == type_ and not entry.variables]

    def inhabits(self, type_: Type) -> bool:
        """Whether an expression of the type can be written here that neither fails nor loops."""
        if isinstance(type_, TVar) or type_.name == "IORef":
            return bool(self.values(type_))
        if type_.name == "->":
            return type_.args[0] == type_.args[1] or self.inhabits(type_.args[1]) or bool(self.values(type_))
        return type_.name in ("[]", "Maybe") or all(map(self.inhabits, type_.args)) or bool(self.values(type_))
