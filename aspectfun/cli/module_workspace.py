"""A program of modules that grows an entry at a time. The entries are one more module, which imports the rest."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from aspectfun.api import Program
from aspectfun.cli.inspection import end_of_item
from aspectfun.cli.workspace import can_fail, defined_names
from aspectfun.core.diagnostics import AspectFunError, Note, Source, Span
from aspectfun.core.limits import deep
from aspectfun.core.modules.graph import Graph
from aspectfun.core.store import Store
from aspectfun.core.syntax import tree
from aspectfun.core.syntax.parser import parse_module
from aspectfun.fronts import Modules

_MODULE, _FILE, _IT = "Repl'", "<repl>.af", "it'"
_EXPORTS = re.compile(r"(^>?\s*module\s+[\w.']+)(\s*\(.*?\))(?=[\s>]*where\b)", re.MULTILINE | re.DOTALL)
_WAYS = (
    ("(", ") :: IO ()"),
    ("(", ") P'.>>= P'.print"),
    ("(", ") P'.>>= \\x' -> P'.putStrLn (showAny x')"),
    ("P'.print (", ")"),
    ("P'.putStrLn (showAny (", "))"),
)
"""What goes around an expression to make an action of it. The first that has a type is taken."""


class _Entry(NamedTuple):
    """Declarations or imports, as they were entered."""

    text: str
    module: tree.NamedModule

    @property
    def names(self) -> set[str]:
        own = [item for item in self.module.items if not isinstance(item, tree.Signature)]
        return {*defined_names(own), *[f"type {item.name}" for item in own if isinstance(item, tree.ClassDecl)]}

    @property
    def signed(self) -> set[str]:
        return set(defined_names([item for item in self.module.items if isinstance(item, tree.Signature)]))


class ModuleWorkspace:
    """As `Workspace`. All of the first file is in scope, with what it imports, and so are the others' exports."""

    def __init__(self, search: Sequence[str], store: Store) -> None:
        self._search, self._store = search, store
        self._files: list[Source] = []
        self._inherited: list[str] = []
        self._entries: list[_Entry] = []
        self._waiting: list[_Entry] = []  # signatures without their definitions
        self._warned: set[str] = set()

    @deep
    def load(self, sources: Sequence[Source]) -> list[Note]:
        if not sources:
            return []
        files = [*self._files, *sources]
        opened = _EXPORTS.sub(lambda found: found[1] + re.sub(r"[^\n>]|(?<!\n)>", " ", found[2]), files[0].text, 1)
        files[0] = files[0]._replace(text=opened)
        given = Graph(files, self._search, self._store).given
        written = [_import_at(each.span) for each in given[0].tree.imports if each.span]
        before = self._files, self._inherited
        self._files, self._inherited = files, [*filter(None, written), *[f"import {each.name}" for each in given]]
        try:
            return self._accept(self._entries)
        except AspectFunError:
            self._files, self._inherited = before
            raise

    @deep
    def enter(self, source: Source) -> tuple[Program | None, list[Note]]:
        entry = _parsed(source)
        if entry is None or (entry.signed and not entry.names and not self._declares(entry)):
            return self.evaluating(source), []
        if entry.signed and not entry.names:
            self._waiting = [*[each for each in self._waiting if each.signed.isdisjoint(entry.signed)], entry]
            return None, []
        arrived = [each for each in self._waiting if each.signed & entry.names]
        self._waiting = [each for each in self._waiting if each not in arrived]
        before = self._entries[-1:] if self._entries and _goes_on(self._entries[-1], entry) else arrived
        text = "\n".join([each.text for each in (*before, entry)])
        entry = _parsed(source._replace(text=text)) or entry
        kept = [each for each in self._entries if each.names.isdisjoint(entry.names) and each.text != text]
        return None, self._accept([*kept, entry])

    @deep
    def type_of(self, source: Source) -> str:
        if found := dict(self.types()).get(source.text.strip()):
            return found
        types = dict(self._program(self._entries, (f"{_IT} () = (", source, ")")).types())
        return re.sub(r"\(\) -> ", "", types[f"{_MODULE}.{_IT}"], count=1)

    @deep
    def types(self) -> list[tuple[str, str]]:
        return [(plainly(name), type_) for name, type_ in self._program(self._entries).types()]

    @deep
    def program(self) -> Program:
        return self._program(self._entries)

    @property
    @deep
    def items(self) -> list[tree.Item]:
        """Those of the aspect modules, and of the entries."""
        modules = [parse_module([file]) for file in self._files if file.name.endswith(".af")]
        return [item for module in (*modules, *[entry.module for entry in self._entries]) for item in module.items]

    @deep
    def drop(self, advice: Sequence[tree.AdviceDecl]) -> None:
        """Removes this advice, unless other advice names it."""

        def without(source: Source) -> Source:
            text = source.text
            for span in [each.span for each in advice if each.span and each.span.source == source]:
                start, end = span.start, end_of_item(span)
                text = text[:start] + re.sub(".", " ", text[start:end]) + text[end:]
            return source._replace(text=text)

        before, self._files = self._files, [without(file) for file in self._files]
        try:
            left = [without(Source(_FILE, entry.text)) for entry in self._entries]
            self._accept([_Entry(each.text, parse_module([each])) for each in left if each.text.strip()])
        except AspectFunError:
            self._files = before
            raise

    def names(self) -> set[str]:
        return {name for name, _ in self.types()}

    def check(self, source: Source) -> None:
        """Raises the error of an entry that cannot be read."""
        _parsed(source)

    def _declares(self, signature: _Entry) -> bool:
        return "->" in signature.text or signature.signed.isdisjoint(self.names())

    def _accept(self, entries: list[_Entry]) -> list[Note]:
        warnings = self._program(entries).warnings
        fresh = [_moved(warning) for warning in warnings if warning.message not in self._warned]
        self._entries, self._warned = entries, {warning.message for warning in warnings}
        return fresh

    @deep
    def evaluating(self, expression: Source) -> Program:
        """The program that evaluates an expression."""
        for before, after in _WAYS[:-1]:
            with suppress(AspectFunError):
                return self._program(self._entries, (f"{_IT} :: IO ()\n{_IT} = {before}", expression, after), run=True)
        before, after = _WAYS[-1]
        return self._program(self._entries, (f"{_IT} = {before}", expression, after), run=True)

    def _program(
        self, entries: list[_Entry], last: tuple[str, Source, str] | None = None, run: bool = False
    ) -> Program:
        """The files and the entries, and `last` an expression with the text around it."""
        names = sorted({name.removeprefix("type ") for entry in entries for name in entry.names})
        hiding = f" hiding ({', '.join([n if n[0].isalpha() or n[0] == '_' else f'({n})' for n in names])})"
        imports = [*self._inherited, *[entry.text for entry in entries if not entry.module.items]]
        imports += ["import Prelude"] * (not any(re.match(r"import\s+Prelude\b", each) for each in imports))
        imports = [each + hiding if re.fullmatch(r"import\s+[\w.']+\s*", each) else each for each in imports]
        lines = [f"module {_MODULE} where", "import qualified Prelude as P'", *imports]
        text = "\n".join([*lines, *[entry.text for entry in entries if entry.module.items], ""])
        if last:
            text += f"{last[0]}\n{textwrap.indent(last[1].text, ' ', bool)}\n {last[2]}\n"
        sources = [*self._files, Source(_FILE, text)]
        try:
            return Program(Modules(sources, self._search, self._store, f"{_MODULE}.{_IT}" if run else None))
        except AspectFunError as error:
            raise as_entered(error) from None


def plainly(text: str) -> str:
    """The text without the names that only the workspace knows."""
    return text.replace(f"{_MODULE}.{_IT}", "main").replace(f"{_MODULE}.", "")


def as_entered(error: AspectFunError) -> AspectFunError:
    """The error, with each place among the entries as one in its own line."""
    message, span = _moved(Note(error.message, error.span))
    return AspectFunError(error.code, message, span, map(_moved, error.notes))


def _moved(note: Note) -> Note:
    message, span = plainly(note.message), note.span
    if span is None or span.source.name != _FILE:
        return Note(message, span)
    start = span.start - span.column + 1
    line = span.source.text[start:].partition("\n")[0]
    start += len(line) - len(line.lstrip())
    if _IT in line or line.lstrip().startswith(")") or span.start < start:  # the line is not the user's
        return Note(message)
    return Note(message, Span(Source("<repl>", line.lstrip()), span.start - start, span.end - start))


def _parsed(source: Source) -> _Entry | None:
    """The entry, or None if it is an expression. As in GHCi, a `let` without `in` defines."""
    text = source.text.strip("\n")
    declared = textwrap.dedent(re.sub(r"^(\s*)let\b(?!!)", r"\1   ", text, count=1))
    try:
        return _Entry(declared, parse_module([Source(_FILE, declared)]))
    except AspectFunError as error:
        try:
            parse_module([Source(_FILE, f"{_IT} =\n{textwrap.indent(text, ' ')}")])
        except AspectFunError as other:
            is_item = re.match(r"(?!let\b|if\b|case\b|do\b).*(\s=(\s|$)|\bwhere\b)|import\b|data\b", text, re.DOTALL)
            raise as_entered(error if is_item else other) from None
    return None


def _goes_on(earlier: _Entry, entry: _Entry) -> bool:
    """Whether the entry is another clause of the function that the earlier one left incomplete."""
    match earlier.module.items[-1:], entry.module.items:
        case (tree.Function() as one,), (tree.Function() as other,) if one.name == other.name:
            return len(one.clauses[0].patterns) == len(other.clauses[0].patterns) and can_fail(one.clauses[-1])
    return False


def _import_at(name: Span) -> str:
    """The import whose module's name is there, on one line; nothing if it is implicit."""
    first, *others = name.source.text[name.start - name.column + 1 :].split("\n")
    lines, margin = [first], len(first) - len(first.lstrip())
    for line in others:
        if line.strip() and len(line) - len(line.lstrip()) <= margin:
            break
        lines.append(line)
    text = " ".join([re.sub(r"(^|\s)--+(\s.*|$)", "", line).strip() for line in lines]).strip()
    return text if text.startswith("import") else ""
