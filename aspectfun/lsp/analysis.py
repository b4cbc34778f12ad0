"""One program as it is being edited: its problems now, and what was known when it was last accepted."""

from __future__ import annotations

import logging
import os
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any, NamedTuple

from aspectfun.core.diagnostics import AspectFunError, Note, Source
from aspectfun.core.inference.scope import OBSERVED, Context
from aspectfun.core.store import Store, default_folder
from aspectfun.core.syntax.parser import parse
from aspectfun.core.syntax.source import UNSAVED, read
from aspectfun.fronts import Modules, Scripts, Typed, front_of, is_module
from aspectfun.lsp.outline import Outline, Parsed
from aspectfun.lsp.project import Project
from aspectfun.weaving.reports.explain import explain_json
from aspectfun.weaving.reports.warnings import warnings

_KEPT = 400
_GUARDS = 200
"""With more guards than this, settling them would take too long for an edit."""


class Memory(Store):
    """The disk's entries, and in memory those of the texts being edited. The `own` ones are never the disk's."""

    def __init__(self) -> None:
        super().__init__(default_folder())
        self._entries: dict[str, bytes] = {}
        self.own: set[str] = set()
        self.library: set[str] = set()

    def get(self, name: str) -> bytes | None:
        found = self._entries.pop(name, None) or (None if name in self.own else super().get(name))
        if found is not None:
            self._entries[name] = found
        return found

    def put(self, name: str, content: bytes) -> None:
        if name in self.library:
            super().put(name, content)
        self._entries[name] = content
        if len(self._entries) > _KEPT:
            del self._entries[next(iter(self._entries))]


class Inferred(NamedTuple):
    """What inference saw of a file that had this text."""

    source: Source
    context: Context


class Accepted:
    """A program that was typed and woven, from these sources by real path."""

    def __init__(self, typed: Typed, sources: Mapping[str, Source], inferred: Mapping[str, Inferred]) -> None:
        self.woven, self.sources, self.inferred = typed.woven, sources, inferred
        self._roots = [] if typed.has_main else [d.name for d in typed.ea.definitions if d.origin == "program"]

    @cached_property
    def sites(self) -> list[dict[str, Any]]:
        """Each use of an advised name, as `aspectfun explain --json` gives it."""
        optimize = sum([len(site.guards) for site in self.woven.sites]) <= _GUARDS
        return (
            explain_json(self.woven, optimize=optimize, roots=self._roots, sets=False)["sites"]
            if self.woven.sites
            else []
        )


class Analysis:
    """A program, analysed again whenever one of its texts has changed. Nothing here runs it."""

    def __init__(self, project: Project) -> None:
        self.project, self.haskell = project, False
        self.errors: list[AspectFunError] = []
        self.warnings: list[Note] = []
        self.accepted: Accepted | None = None
        self.inferred: dict[str, Inferred] = {}
        self.paths = list(project.files)
        self.library: dict[str, Sequence[Source]] = {}
        self._store = Memory()
        self._texts: dict[str, str | None] = {}
        self._parsed: dict[str, tuple[str, Parsed]] = {}
        self._outlines: dict[tuple[str, bool], Outline] = {}
        self._lacks_module = False  # whose file may appear without any text changing

    def refresh(self) -> None:
        if self._texts == self._read() and not self._lacks_module:
            return
        self._lacks_module = False
        self.errors, self.warnings = [], []
        try:
            self.warnings = self._accept()
        except AspectFunError as error:
            self.errors = [error]
            if error.code == "parse":
                self._recover(error)
        except Exception as failure:  # a fault of ours must not end the server
            logging.getLogger(__name__).exception("the analysis failed")
            self.errors = [AspectFunError("usage", f"AspectFun failed on this program: {failure!r}")]
        self._texts = self._read()

    def _read(self) -> dict[str, str | None]:
        return {path: (source := self.source(path)) and source.text for path in self.paths}

    def source(self, path: str) -> Source | None:
        try:
            return read(path)
        except AspectFunError:
            return None

    def outline(self, path: str) -> Outline:
        source = self.source(path) or Source(path, "")
        if (path, self.haskell) not in self._outlines or self._outlines[path, self.haskell].given != source:
            text, parsed = self._parsed.get(path, (None, None))
            self._outlines[path, self.haskell] = Outline(
                source, self.haskell, False, parsed if text == source.text else None
            )
        return self._outlines[path, self.haskell]

    def _front(self) -> tuple[Scripts | Modules, Sequence[Source]]:
        """The program, and its own sources."""
        _, search, language = self.project
        sources = [read(path) for path in self.project.files]
        self.haskell = language == "haskell" or (not language and all(map(is_module, sources)))
        if not self.haskell and (language or not any(map(is_module, sources))):
            script = parse(sources)
            self._parsed = {source.name: (source.text, script) for source in sources}
            return Scripts(script), sources
        if not self.haskell:
            return front_of(sources, language, search, cache=False), sources
        try:
            front = Modules(sources, search, self._store)
        except AspectFunError as error:
            self._lacks_module = error.code == "scope"
            if error.code != "parse" or language or any(each.context.haskell for each in self.inferred.values()):
                raise
            scripts = front_of(sources, language, search, cache=False)  # a `.hs` file may be a script after all
            self.haskell = scripts.haskell
            return scripts, sources
        own = [module for module in front.graph.all if not module.library]
        self.paths = [os.path.realpath(module.file) for module in own]
        self.library = {module.name: module.sources for module in front.graph.all if module.library}
        self._store.own = {module.key for module in own}
        self._store.library = {module.key for module in front.graph.all if module.library}
        parsed = [module for module in own if "tree" in vars(module)]
        self._parsed = {os.path.realpath(module.file): (module.sources[0].text, module.tree) for module in parsed}
        return front, [module.sources[0] for module in own]

    def _accept(self) -> list[Note]:
        """Types and weaves the program, and gives its warnings."""
        (front, own), contexts = self._front(), list[Context]()
        sources = {os.path.realpath(source.name): source for source in own}
        observing = OBSERVED.set(contexts)
        try:
            typed = front.typed()
        finally:
            OBSERVED.reset(observing)
            self._keep([context for context in contexts if context.own], front, sources)
        self.accepted = Accepted(typed, sources, dict(self.inferred))
        return [*typed.warnings, *warnings(typed.woven)]

    def _keep(self, contexts: Sequence[Context], front: Scripts | Modules, sources: Mapping[str, Source]) -> None:
        modules = front.graph.all if isinstance(front, Modules) else []
        paths = {module.name: [os.path.realpath(module.file)] for module in modules if not module.library}
        for context in contexts:
            for path in paths.get(getattr(context, "name", ""), sources):
                self.inferred[path] = Inferred(sources[path], context)

    def _recover(self, first: AspectFunError) -> None:
        """Finds the other parse errors, and if the program was never accepted, tries the items that have none."""
        if first.span and (path := os.path.realpath(first.span.source.name)) not in self.paths:
            self.paths.append(path)
        outlines = {path: self.outline(path) for path in self.paths}
        for path, outline in outlines.items():
            is_first = first.span and os.path.realpath(first.span.source.name) == path
            self.errors += [error for error in outline.errors[bool(is_first) :] if error.code == "parse"]
        if self.accepted:
            return
        blanked = {
            path: each.source.text for path, each in outlines.items() if each.errors and not path.endswith(".lhs")
        }
        editing, haskell = UNSAVED.set({**UNSAVED.get({}), **blanked}), self.haskell
        with suppress(AspectFunError):
            self._accept()
        UNSAVED.reset(editing)
        self.haskell = haskell
