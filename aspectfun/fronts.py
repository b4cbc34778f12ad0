"""The two kinds of program, scripts and modules, from their texts to the woven program."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from aspectfun.core.diagnostics import AspectFunError, Note, Source, Span

if TYPE_CHECKING:
    from aspectfun.core.store import Store
    from aspectfun.core.syntax import tree
    from aspectfun.core.terms import Program
    from aspectfun.weaving.rules.weave import Woven

HASKELL = (".hs", ".lhs")
_BLANK = re.compile(r"(?:\s+|(?:--|//|#).*)*")
_HEADER = re.compile(r"module\s+(?:\{-|--|[^\W\da-z_])")


class Typed(NamedTuple):
    """A program that has been accepted."""

    ea: Program
    woven: Woven
    warnings: Sequence[Note]
    has_main: bool


class Scripts:
    """Scripts, as their texts or already parsed."""

    haskell = False

    def __init__(self, given: Sequence[Source] | tree.Module, warnings: Sequence[Note] = ()) -> None:
        self._given, self._warnings = given, warnings
        self.sources: Sequence[Source] = given if isinstance(given, Sequence) else ()

    def key(self) -> str:
        """What changes with any text that the program is made of."""
        import aspectfun.core
        from aspectfun.core.store import key

        files = [*os.scandir(os.path.join(aspectfun.core.__path__[0], "prelude"))]
        prelude = sorted([f"{file.name} {file.stat().st_mtime_ns}" for file in files if file.name.endswith(".af")])
        return key(*prelude, *[part for source in self.sources for part in source])

    def typed(self, need_main: bool = False) -> Typed:
        from aspectfun.core.inference.elaborate import elaborate_and
        from aspectfun.core.syntax.parser import parse
        from aspectfun.weaving.rules.weave import weave

        module = parse(self._given) if isinstance(self._given, Sequence) else self._given
        ea, woven, warnings = elaborate_and(weave, module, need_main=need_main)
        return Typed(ea, woven, [*self._warnings, *warnings], ea.main_span is not None or module.main is not None)

    def with_aspect(self, source: Source) -> Scripts:
        """These scripts, and then one more."""
        from dataclasses import replace

        from aspectfun.core.syntax.parser import parse

        if isinstance(self._given, Sequence):
            return Scripts([*self._given, source])
        return Scripts(replace(self._given, items=(*self._given.items, *parse([source]).items)))

    def library(self, typed: Typed) -> Program:
        """The program for callers that bring types of their own."""
        return typed.ea


class Modules:
    """Modules, and all that they import from beside the main file or from the `search` folders."""

    haskell = True

    def __init__(self, sources: Sequence[Source], search: Sequence[str], store: Store, main: str | None = None) -> None:
        from aspectfun.core.modules.graph import Graph

        self._given, self._search = sources, search
        self.graph, self._store, self._main = Graph(sources, search, store), store, main
        self.sources: Sequence[Source] = [source for module in self.graph.all for source in module.sources]

    def key(self) -> str:
        return self.graph.key

    def typed(self, need_main: bool = False) -> Typed:
        from aspectfun.core.modules.loader import load_graph
        from aspectfun.weaving.rules.weave import weave

        ea, warnings = load_graph(self.graph, self._store, need_main=need_main, main=self._main)
        return Typed(ea, weave(ea), warnings, ea.main_span is not None)

    def with_aspect(self, source: Source) -> Modules:
        return Modules([*self._given, source], self._search, self._store, self._main)

    def library(self, typed: Typed) -> Program:
        from aspectfun.core.modules.loader import load_graph

        return load_graph(self.graph, self._store, need_main=False, every_instance=True).program


def is_module(source: Source) -> bool:
    """Whether the file is a module by its name, or by its header."""
    if os.path.splitext(source.name)[1].lower() in HASKELL:
        return True
    text, at, depth = source.text, 0, 0
    while True:
        if not depth:
            at = found.end() if (found := _BLANK.match(text, at)) else at
            if not text.startswith("{-", at):
                return bool(_HEADER.match(text, at))
        if not (bracket := re.compile(r"\{-|-\}").search(text, at)):
            return False
        at, depth = bracket.end(), depth + (1 if bracket[0] == "{-" else -1)


def front_of(sources: Sequence[Source], language: str | None, search: Sequence[str], cache: bool) -> Scripts | Modules:
    """The files as the `language` says, or else as their names and headers do."""
    modules = [source for source in sources if is_module(source)]
    if language == "aspectfun" or not (language or modules):
        return Scripts(sources)
    if not language and len(modules) < len(sources):
        return _mixed(sources, modules)
    from aspectfun.core.store import NO_STORE, Store, default_folder

    try:
        return Modules(sources, search, Store(default_folder()) if cache else NO_STORE)
    except AspectFunError as error:
        if not language and error.code == "parse" and (found := _only_in_a_script(sources)):
            return Scripts(sources, [_read_as_a_script(*found)])
        raise


def _mixed(sources: Sequence[Source], modules: Sequence[Source]) -> Scripts:
    """Files of both kinds, which are one program only if the `.hs` files among them are scripts too."""
    script = next(source for source in sources if source not in modules)
    scripts = Scripts(sources, [_read_as_a_script(f"comes with the script {script.name}", Span(modules[0], 0, 0))])
    try:
        scripts.typed()
    except AspectFunError as error:
        message = f"a program is all scripts or all modules, but {modules[0].name} is a module and this is a script"
        notes = [Note("to make it a module, start it with `module Name where`, and import what it uses")]
        notes += [Note(f"read as scripts: {error.message}", error.span)] * (error.code != "parse")
        raise AspectFunError("scope", message, Span(script, 0, 0), notes) from None
    return scripts


def _only_in_a_script(sources: Sequence[Source]) -> tuple[str, Span | None] | None:
    """What the files have that cannot be Haskell, and where, if they can be read as scripts."""
    from aspectfun.core.syntax import tree
    from aspectfun.core.syntax.parser import parse

    try:
        module = parse(sources)
    except AspectFunError:
        return None
    for item in module.items:
        if isinstance(item, tree.AdviceDecl | tree.AspectDecl | tree.StateDecl):
            return "has state" if isinstance(item, tree.StateDecl) else "has advice", item.span
    defines_main = any(isinstance(item, tree.Function) and item.name == "main" for item in module.items)
    return ("has a bare main expression", module.main.span) if module.main and not defines_main else None


def _read_as_a_script(reason: str, span: Span | None) -> Note:
    return Note(f"this file {reason}, so it is read as a script and not as Haskell; name it `.af`", span)
