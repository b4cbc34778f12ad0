"""Finding the modules of a program. One whose text has been seen before is not parsed for its imports."""

from __future__ import annotations

import marshal
import os
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING

from aspectfun.core.diagnostics import AspectFunError, Note, Source, Span, suggest
from aspectfun.core.modules.literate import unliterate
from aspectfun.core.store import Store, key, version_of
from aspectfun.core.syntax.source import read

if TYPE_CHECKING:
    from aspectfun.core.syntax.tree import NamedModule

BASE = "Base"
"""The library's module that all others rest on. It is a folder, whose files are one scope."""

_LIBRARY = os.path.join(os.path.dirname(os.path.dirname(os.path.abspath(__file__))), "library")
_SHOWN = "<library>/"
_PRIVATE = (BASE, "Internal")
_SUFFIXES = (".hs", ".lhs", ".af")
_FRONT_END = [
    f"aspectfun.core.{name}"
    for name in ("syntax", "inference", "modules", "diagnostics", "primitives", "records", "terms", "traverse", "types")
]


class Module:
    """A module's text and header. Its `key` covers all that its compiled form depends on, once it has its `imports`."""

    def __init__(self, texts: Sequence[Source], library: bool, store: Store) -> None:
        plain = [_plain(text, library) for text in texts]
        self.sources, self.library = [source for source, _ in plain], library
        self.warnings = [warning for _, warnings in plain for warning in warnings]
        self.key = key(version_of(*_FRONT_END), str(library), *[part for source in self.sources for part in source])
        if (header := store.get(self.key)) is None:
            header = marshal.dumps((self.tree.name, [each.module for each in self.tree.imports]))
            store.put(self.key, header)
        self.name, self.imported = marshal.loads(header)
        self.file = texts[0].name
        self.imports: dict[str, Module] = {}

    @cached_property
    def tree(self) -> NamedModule:
        from aspectfun.core.syntax.parser import parse_module

        return parse_module(self.sources, library=self.library)

    @property
    def start(self) -> Span:
        return Span(self.sources[0], 0, 0)

    def place_of(self, imported: str) -> Span:
        return next(each.span for each in self.tree.imports if each.module == imported) or self.start


class Graph:
    """The modules that were `given`, and `all` that they need, each after those that it imports."""

    def __init__(self, sources: Sequence[Source], search: Sequence[str], store: Store) -> None:
        self._store = store
        self._known: dict[tuple[str, bool], Module] = {}
        self.given = [Module([source], False, store) for source in sources]
        for module in self.given:
            first = self._known.setdefault((module.name, False), module)
            if first is not module:
                message = f"{first.file} and {module.file} are both the module `{module.name}`"
                raise AspectFunError("scope", message, module.start, [Note("give one of them another `module` header")])
        main = self._known.get(("Main", False), self.given[0])
        self._folders = list(dict.fromkeys([_root(main), *search]))
        self._order: dict[Module, None] = {}
        base = Module(_base(), True, store)
        base.name, self._known[BASE, True] = BASE, base
        for module in (base, *self.given):
            self._visit(module, [])
        self.all = list(self._order)
        self.key = key(*[module.key for module in self.given])

    def _visit(self, module: Module, path: list[Module]) -> None:
        if module in path:
            cycle = path[path.index(module) :]
            notes = [
                Note(f"`{one.name}` imports `{other.name}`", one.place_of(other.name)) for one, other in pairwise(cycle)
            ]
            message = f"the imports form a cycle: {' -> '.join([each.name for each in (*cycle, module)])}"
            raise AspectFunError("scope", message, cycle[-1].place_of(module.name), notes)
        if module not in self._order:
            module.imports = {name: self._imported(name, module) for name in module.imported}
            for imported in module.imports.values():
                self._visit(imported, [*path, module])
            module.key = key(module.key, self._known[BASE, True].key, *[each.key for each in module.imports.values()])
            self._order[module] = None

    def _imported(self, name: str, importer: Module) -> Module:
        """The module that an import means. The program's own hides the library's, but only from the program."""
        found = None if importer.library else self._own(name, importer)
        if found is None and (importer.library or name.partition(".")[0] not in _PRIVATE):
            found = self._library(name)
        if found is None:
            raise self._missing(name, importer)
        return found

    def _own(self, name: str, importer: Module) -> Module | None:
        if (name, False) not in self._known:
            paths = [os.path.join(folder, *name.split(".")) + end for folder in self._folders for end in _SUFFIXES]
            if (path := next(filter(os.path.isfile, paths), None)) is None:
                return None
            module = self._known[name, False] = Module([read(path)], False, self._store)
            if module.name != name:
                message = f"{path} should hold the module `{name}`, but holds `{module.name}`"
                raise AspectFunError("scope", message, importer.place_of(name))
        return self._known[name, False]

    def _library(self, name: str) -> Module | None:
        if (name, True) not in self._known:
            relative = os.path.join(*name.split(".")) + ".hs"
            if not os.path.isfile(os.path.join(_LIBRARY, relative)):
                return None
            self._known[name, True] = Module([_library_source(relative)], True, self._store)
        return self._known[name, True]

    def _missing(self, name: str, importer: Module) -> AspectFunError:
        file = os.path.join(*name.split(".")) + ".hs"
        places = " or ".join([folder or "." for folder in self._folders])
        message = f"the module `{name}` is missing from our library, and there is no {file} in {places}"
        notes = suggest(name, library_modules()) or [Note("`-i DIR` adds a folder to look in")]
        return AspectFunError("scope", message, importer.place_of(name), notes)


def _plain(source: Source, library: bool) -> tuple[Source, list[Note]]:
    """The text as the parser reads it, and any warning about that."""
    if source.name.endswith(".lhs"):
        source = unliterate(source)
    if "\n#" not in f"\n{source.text}" and "CPP" not in source.text:
        return source, []
    from aspectfun.core.modules.preprocessor import preprocess

    folder = os.path.dirname(source.name.removeprefix(_SHOWN) if library else source.name)
    return preprocess(source, lambda name: (_library_source if library else read)(os.path.join(folder, name)))


def library_modules() -> Iterator[str]:
    """The names of the library's modules that a program can import."""
    for folder, _, files in os.walk(_LIBRARY):
        for file in files:
            name = os.path.relpath(os.path.join(folder, file), _LIBRARY).replace(os.sep, ".")
            if name.endswith(".hs") and name.partition(".")[0] not in _PRIVATE:
                yield name.removesuffix(".hs")


def _root(main: Module) -> str:
    """The folder that the main file is in or, if that is `A/B.hs` and holds `A.B`, the one above `A`."""
    stem, own = os.path.splitext(main.file)[0], os.path.join(*main.name.split("."))
    is_nested = stem == own or stem.endswith(os.sep + own)
    return stem.removesuffix(own) if is_nested else os.path.dirname(main.file)


def _base() -> list[Source]:
    files = sorted(os.listdir(os.path.join(_LIBRARY, BASE)))
    return [_library_source(os.path.join(BASE, file)) for file in files if file.endswith(".hs")]


def _library_source(relative: str) -> Source:
    with open(os.path.join(_LIBRARY, relative), encoding="utf-8") as file:
        return Source(_SHOWN + relative, file.read())
