"""The elaborated prelude. Each definition stays packed until a program needs it."""

from __future__ import annotations

import pickle
from collections.abc import Iterator, Mapping
from typing import Any, Generic, NamedTuple, TypeVar

from aspectfun.core.terms import Definition

Types = TypeVar("Types")


class Needs(NamedTuple):
    """The top-level names, primitives and type constructors that some terms mention."""

    definitions: set[str]
    primitives: set[str]
    types: set[str]


class Entry(NamedTuple):
    """A definition, and its type variables that are `Int` or `Double`.

    One that is `placed` is small and can fail, so it is copied to each use, where the failure has the user's place.
    """

    definition: Definition
    numeric: tuple[str, ...]
    needs: Needs
    placed: bool


class Library(Generic[Types]):
    """The prelude's types, and its definitions by their written names in the order of its text."""

    def __init__(self, types: Types, packed: Mapping[str, bytes]) -> None:
        self.types = types
        self._packed = packed
        self._entries: dict[str, Entry] = {}

    def __contains__(self, name: str) -> bool:
        return name in self._packed

    def __iter__(self) -> Iterator[str]:
        return iter(self._packed)

    def entry(self, name: str) -> Entry:
        if name not in self._entries:
            self._entries[name] = pickle.loads(self._packed[name])
        return self._entries[name]


def pack(types: object, entries: Mapping[str, Entry]) -> bytes:
    return pickle.dumps((types, {name: pickle.dumps(entry) for name, entry in entries.items()}))


def unpack(packed: bytes) -> Library[Any]:
    return Library(*pickle.loads(packed))


def is_hidden(name: str) -> bool:
    """Whether only the prelude may use this name of its own."""
    return name.startswith("prim") and name[4:5].isupper()
