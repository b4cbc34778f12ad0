"""A compiled module as bytes. Its interface and each definition are unpacked only when they are needed."""

from __future__ import annotations

import io
import pickle
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from aspectfun.core.diagnostics import Source
from aspectfun.core.inference.unit import Unit
from aspectfun.core.terms import Case, Con, Definition, Global, Lam, Let, Prim, Term, Var
from aspectfun.core.traverse import subterms
from aspectfun.core.types import TCon, Type


class Needs(NamedTuple):
    """The global names and the primitives that a term mentions, and the constructors in its types.

    Only those in `arguments` can be part of a type that is passed at run time.
    """

    names: tuple[str, ...]
    primitives: tuple[str, ...]
    types: tuple[str, ...]
    arguments: tuple[str, ...]


def needs_of(term: Term, *types: Type) -> Needs:
    """What a term of these types needs."""
    names, primitives, annotations = set(), set(), set(types)
    arguments: set[Type] = set()
    for each in subterms(term):
        match each:
            case Global() | Var() | Con() | Prim():
                arguments.update(each.types)
                annotations.add(each.type)
                if isinstance(each, Global):
                    names.add(each.name)
                elif isinstance(each, Prim):
                    primitives.add(each.name)
            case Lam():
                annotations.add(each.parameter_type)
            case Let():
                annotations.update([binding.type for binding in each.bindings])
            case Case():
                annotations.add(each.type)
    found = (names, primitives, constructors(annotations | arguments), constructors(arguments))
    return Needs(*[tuple(sorted(part)) for part in found])


def constructors(types: Iterable[Type]) -> set[str]:
    """The names of the type constructors in the types."""
    found, pending = set(), list(types)
    for type_ in pending:
        if isinstance(type_, TCon):
            found.add(type_.name)
            pending += type_.args
    return found


class Packed:
    """A module that `pack` gave, with the sources that it was compiled from. `unit` has no interface."""

    def __init__(self, data: bytes, sources: Sequence[Source]) -> None:
        self._sources = sources
        unit, self._interface, definitions, needs = self._load(data)
        self.needs: Mapping[str, Needs] = _Lazily(needs, lambda data: Needs(*pickle.loads(data)))
        self.unit: Unit = unit._replace(definitions=_Lazily(definitions, self._load))

    @cached_property
    def interface(self) -> Any:
        return self._load(self._interface)

    def _load(self, data: bytes) -> Any:
        return _Unpickler(data, self._sources).load()


def pack(unit: Unit, sources: Sequence[Source]) -> bytes:
    """The module without the text of its own sources, to which its spans refer."""

    def dump(value: object) -> bytes:
        pickler = pickle.Pickler(written := io.BytesIO())
        pickler.dispatch_table = {Source: reduce}
        pickler.dump(value)
        return written.getvalue()

    def reduce(source: Source) -> tuple[Callable[..., Source], tuple[object, ...]]:
        return (_own_source, (sources.index(source),)) if source in sources else (Source, tuple(source))

    def needs(definition: Definition) -> bytes:
        return pickle.dumps(tuple(needs_of(definition.body, definition.type)))

    definitions = unit.definitions.items()
    rest = unit._replace(interface=None, definitions={})
    return dump(
        (rest, dump(unit.interface), {n: dump(d) for n, d in definitions}, {n: needs(d) for n, d in definitions})
    )


def _own_source(position: int) -> Source:
    raise AssertionError("`_Unpickler` stands in for this")


class _Unpickler(pickle.Unpickler):
    def __init__(self, data: bytes, sources: Sequence[Source]) -> None:
        super().__init__(io.BytesIO(data))
        self._sources = sources

    def find_class(self, module: str, name: str) -> Any:
        return self._sources.__getitem__ if name == _own_source.__name__ else super().find_class(module, name)


class _Lazily(Mapping[str, Any]):
    def __init__(self, packed: Mapping[str, bytes], load: Callable[[bytes], Any]) -> None:
        self._packed, self._load = packed, load
        self._loaded: dict[str, Any] = {}

    def __getitem__(self, name: str) -> Any:
        if name not in self._loaded:
            self._loaded[name] = self._load(self._packed[name])
        return self._loaded[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._packed)

    def __len__(self) -> int:
        return len(self._packed)
