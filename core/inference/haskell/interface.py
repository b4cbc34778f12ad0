"""What one module knows of another. Each entity stays packed until some name refers to it."""

from __future__ import annotations

import pickle
from collections.abc import Mapping, Sequence
from typing import Generic, NamedTuple, TypeAlias, TypeVar

from aspectfun.core.diagnostics import AspectFunError, Note, Span
from aspectfun.core.inference.datatypes import Variant
from aspectfun.core.inference.instances import Class
from aspectfun.core.inference.scope import Accessor, Binder
from aspectfun.core.syntax import tree
from aspectfun.core.syntax.fixity import Binds
from aspectfun.core.terms import DataType
from aspectfun.core.types import Scheme, Type

Entity = TypeVar("Entity")


class Field(NamedTuple):
    """A label of a data type. It has no selector if its type is a hidden one."""

    data_type: str
    selector: Binder | None


class Declared(NamedTuple):
    """A type or class. `members` has the global name of each of its constructors, labels or methods."""

    name: str
    kind: Type
    members: Mapping[str, str] = {}
    synonym: Scheme | None = None
    data_type: DataType | None = None
    class_: Class | None = None


Value: TypeAlias = Binder | Accessor | Variant | Field


class Names(NamedTuple):
    """The global name that each bare one stands for. Constructors are among the values, and classes the types."""

    values: Mapping[str, str]
    types: Mapping[str, str]


class Interface(NamedTuple):
    """A module's exports and its own declarations.

    `instances` are by class. `advice` has the global names of each advice's parts, whose types are among the `values`.
    """

    name: str
    library: bool
    exports: Names
    declared: Names
    values: Mapping[str, bytes]
    types: Mapping[str, bytes]
    instances: Mapping[str, bytes]
    fixities: Mapping[str, Binds]
    advice: Mapping[str, tuple[str, ...]]
    added: tuple[DataType, ...]


class Namespace(Generic[Entity]):
    """The values, or the types, that a module can name, and the entities behind all global names."""

    def __init__(self, module: str, base: Mapping[str, str] | None, packed: Sequence[Mapping[str, bytes]]) -> None:
        self.own: dict[str, str] = {}
        self.imported: dict[str, tuple[str, ...]] = {}
        self.entities: dict[str, Entity] = {}
        self.declared: list[str] = []
        self.base = self.own if base is None else base
        self._prefix = f"{module}."
        self._packed: dict[str, bytes] = {}
        for each in packed:
            self._packed |= each

    def __getitem__(self, name: str) -> Entity:
        if name not in self.entities:
            self.entities[name] = pickle.loads(self._packed[name])
        return self.entities[name]

    def declare(self, bare: str | None, name: str, entity: Entity) -> None:
        """Adds an entity of this module under its global name, and under a `bare` one if it can be written."""
        self.entities[name] = entity
        self.declared.append(name)
        if bare:
            self.own[bare] = name

    def bring(self, written: str, name: str) -> None:
        known = self.imported.get(written, ())
        if name not in known:
            self.imported[written] = (*known, name)

    def candidates(self, written: str) -> tuple[str, ...]:
        """The global names that a written one could mean."""
        if written[0] == "%" and (bare := tree.bare(written)) != written:
            name = (
                bare
                if written.startswith(_EXACT)
                else (self.base if written == tree.base(bare) else self.own).get(bare)
            )
            return (name,) if name else ()
        own = self.own.get(written) or self.own.get(written.removeprefix(self._prefix))
        imported = self.imported.get(written, ())
        return (own, *imported) if own else imported

    def resolve(self, written: str, span: Span | None) -> str | None:
        """The one global name that a written one means, if any."""
        candidates = self.candidates(written)
        if len(candidates) > 1:
            note = Note("qualify it, or leave one of them out of its import with `hiding`")
            raise AspectFunError("scope", f"`{written}` {ambiguity(candidates)}", span, [note])
        return candidates[0] if candidates else None

    def visible(self) -> list[str]:
        return [*self.own, *self.imported]

    def pack(self) -> dict[str, bytes]:
        return {name: pickle.dumps(self.entities[name]) for name in self.declared}


_EXACT = "%Exact."


def exact(name: str) -> str:
    """A name for the constructor that has this global name, in any scope."""
    return _EXACT + name


def ambiguity(candidates: Sequence[str]) -> str:
    return f"is ambiguous: it could be {' or '.join([f'`{_with_module(name)}`' for name in candidates])}"


def _with_module(name: str) -> str:
    if tree.bare(name) != name and "%" not in name[:-1]:
        return name
    stem, _, module = name.lstrip("%").rpartition("%")
    return f"{module}.{stem}" if stem else f"Prelude.{module}"
