"""What a file declares and where each name is bound, read from as much of it as can be parsed."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import Literal, NamedTuple, TypeAlias

from aspectfun.core.diagnostics import AspectFunError, Source, Span
from aspectfun.core.inference.lint import descendants
from aspectfun.core.modules.literate import unliterate
from aspectfun.core.syntax import tree
from aspectfun.core.syntax.binders import bound_by, defined_by
from aspectfun.core.syntax.lexer import SCRIPT, Dialect, Token, tokenize
from aspectfun.core.syntax.parser import parse, parse_module
from aspectfun.core.syntax.printer import show_type
from aspectfun.lsp.text import Place, text_of

Kind = Literal[
    "function", "value", "advice", "state", "aspect", "type", "constructor", "field", "class", "method", "instance"
]

Parsed: TypeAlias = tree.Module | tree.NamedModule

_ATTEMPTS = 6
_NAMES = ("name", "constructor", "operator")


class Symbol(NamedTuple):
    """A declaration, with the place of its name and the offset at which it ends."""

    name: str
    kind: Kind
    span: Span
    start: int
    end: int
    children: tuple[Symbol, ...] = ()


class Outline:
    """A file's tree. Its `source` has blanks for each top-level item that cannot be parsed, and `errors` says why."""

    def __init__(self, source: Source, haskell: bool, library: bool, parsed: Parsed | None = None) -> None:
        self.given = source
        self.errors: list[AspectFunError] = []
        self.items: tuple[tree.Node, ...] = ()
        self.module: tree.NamedModule | None = None
        self.tokens: list[Token] = []
        with suppress(AspectFunError):
            source = unliterate(source) if haskell and source.name.endswith(".lhs") else source
        self.source = source._replace(text=re.sub(r"(?m)^#.*", _blank, source.text))
        for _ in range(_ATTEMPTS):
            try:
                self._read(haskell, library, parsed)
                break
            except AspectFunError as error:
                self.errors.append(error)
                before, self.source = self.source, _without_item(self.source, error.span)
                if self.source == before:
                    break
        self.text = text_of(self.source.text)
        self.symbols = tuple(self._symbols(self.items))

    def _read(self, haskell: bool, library: bool, parsed: Parsed | None) -> None:
        parsed = parsed or (
            parse_module([self.source], library=library) if haskell else parse([self.source], prelude=library)
        )
        if isinstance(parsed, tree.NamedModule):
            self.module, self.items = parsed, parsed.items
        else:
            nodes = [node for node in (*parsed.items, parsed.main) if node]
            self.items = tuple([node for node in nodes if node.span and node.span.source.name == self.source.name])
        self.tokens = tokenize(self.source, Dialect(True, self.source.name.endswith(".af")) if haskell else SCRIPT)

    def name_at(self, place: Place) -> Token | None:
        """The name or operator at the place, or else one that ends there."""
        offset = self.text.offset(place)
        near = [token for token in self.tokens if token.start <= offset <= token.end and token.kind in _NAMES]
        return near[-1] if near else None

    def _name(self, name: str, span: Span) -> Span:
        """The place of the first token with this text, from the start of the span on."""
        index = bisect_left(self.tokens, span.start, key=lambda token: token.start)
        token = next((self.tokens[i] for i in range(index, len(self.tokens)) if self.tokens[i].text == name), None)
        return Span(self.source, token.start, token.end) if token else span

    def _symbols(self, items: Iterable[tree.Node]) -> Iterator[Symbol]:
        for item in items:
            spans = [node.span for node in _outer_parts(item) if node.span]
            start, end = min([s.start for s in spans], default=0), max([s.end for s in spans], default=0)
            for name, kind, span, children in self._declared(item):
                if span:
                    span = span if kind in ("instance", "advice") else self._name(name, span)
                    last = max([end, span.end, *[child.end for child in children]])
                    yield Symbol(name, kind, span, min(start, span.start), last, tuple(children))

    def _declared(self, item: tree.Node) -> Iterator[tuple[str, Kind, Span | None, Sequence[Symbol]]]:
        match item:
            case tree.Function(name, clauses):
                yield name, "function" if clauses[0].patterns else "value", item.span, ()
            case tree.PatternBinding():
                yield from [(name, "value", span, ()) for name, span in defined_by(item)]
            case tree.AdviceDecl(name):
                yield name or "advice", "advice", item.span, ()
            case tree.StateDecl(name):
                yield name, "state", item.span, ()
            case tree.AspectDecl(name, items):
                yield name, "aspect", item.span, [*self._symbols(items)]
            case tree.Synonym(name):
                yield name, "type", item.span, ()
            case tree.DataDecl(_, name, _, constructors):
                yield name, "type", item.span, [*self._symbols(constructors)]
            case tree.ConstructorDecl(name):
                yield name, "constructor", item.span, ()
                yield from [(label, "field", item.span, ()) for label in item.labels or ()]
            case tree.ClassDecl(name):
                yield name, "class", item.span, [*self._methods(item.declarations)]
            case tree.InstanceDecl(head):
                yield show_type(head), "instance", item.span, [*self._symbols(item.declarations)]

    def _methods(self, declarations: Iterable[tree.Declaration]) -> Iterator[Symbol]:
        for each in declarations:
            if isinstance(each, tree.Signature) and each.span:
                for name in each.names:
                    yield Symbol(name, "method", self._name(name, each.span), each.span.start, each.span.end)

    def declarations(self) -> Iterator[Symbol]:
        """The symbols that declare a name. A state variable declares its accessors too."""
        pending = [*reversed(self.symbols)]
        while pending:
            if (symbol := pending.pop()).kind != "instance":
                yield symbol
                pending += reversed(symbol.children)
            if symbol.kind == "state":
                yield from [
                    symbol._replace(name=verb + symbol.name[0].upper() + symbol.name[1:]) for verb in ("get", "set")
                ]

    def around(self, offset: int) -> list[tree.Node]:
        """The nodes whose text has the offset, outermost first."""
        starts = [item.span.start if item.span else 0 for item in self.items]
        index = bisect_left(starts, offset)  # an item's place may be its name, which need not come first
        return [node for node in descendants(self.items[max(0, index - 1) : index + 1]) if _holds(node, offset)]

    def locals_at(self, offset: int) -> dict[str, Span]:
        """The local variables that are in scope at an offset, with the places that bind them."""
        found = [pair for node in self.around(offset) for pair in _binds(node, offset)]
        return {name: self._name(name, span) for name, span in found if span and "%" not in name[1:]}


@lru_cache(128)
def library_outline(source: Source, haskell: bool) -> Outline:
    return Outline(source, haskell, True)


def _blank(found: re.Match[str]) -> str:
    return " " * len(found[0])


def _without_item(source: Source, span: Span | None) -> Source:
    """The source with blanks for the line of the span, the lines back to the margin, and the indented ones after."""
    lines = source.text.split("\n")
    indents = [len(line) - len(line.lstrip()) if line.strip() else None for line in lines]
    margin = min([indent for indent in indents if indent is not None], default=0)
    first = last = min(span.line - 1 if span else 0, len(lines) - 1)
    while first and indents[first] != margin:
        first -= 1
    while last + 1 < len(lines) and indents[last + 1] != margin:
        last += 1
    lines[first : last + 1] = [" " * len(line) for line in lines[first : last + 1]]
    return source._replace(text="\n".join(lines))


def _outer_parts(item: tree.Node) -> list[tree.Node]:
    """Enough of an item's nodes to cover its text."""
    match item:
        case tree.Function():
            return [item, *item.clauses]
        case tree.AdviceDecl() | tree.PatternBinding():
            return [item, item.clause]
        case tree.DataDecl() | tree.ConstructorDecl() | tree.Synonym() | tree.StateDecl():
            return [*descendants([item])]
    return [item]


def _holds(node: tree.Node, offset: int) -> bool:
    span = node.clause.span if isinstance(node, tree.AdviceDecl) else node.span
    return span is not None and span.start <= offset <= span.end


def _binds(node: tree.Node, offset: int) -> list[tuple[str, Span | None]]:
    match node:
        case tree.Clause(patterns, bodies, where):
            guards = next((guards for guards, body in bodies if body.span and offset <= body.span.end), ())
            return [*bound_by(*patterns), *_defined(where), *_drawn(guards, offset)]
        case tree.Lambda(patterns):
            return bound_by(*patterns)
        case tree.LetIn(declarations):
            return _defined(declarations)
        case tree.Do(statements):
            return _drawn(statements, offset)
        case tree.Comprehension(element, qualifiers) if node.span:
            return _drawn(qualifiers, node.span.end if _holds(element, offset) else offset)
        case tree.Sequence(str(name), first) if not _holds(first, offset):
            return [(name, node.span)]
        case tree.AdviceDecl(_, pointcuts):
            return [(name, pointcut.span) for pointcut in reversed(pointcuts) for name in pointcut.leading]
    return []


def _defined(declarations: Iterable[tree.Declaration]) -> list[tuple[str, Span | None]]:
    return [pair for declaration in declarations for pair in defined_by(declaration)]


def _drawn(statements: Iterable[tree.Statement], offset: int) -> list[tuple[str, Span | None]]:
    found = []
    for statement in [each for each in statements if each.span and each.span.start <= offset]:
        if isinstance(statement, tree.Local):
            found += _defined(statement.declarations)
        elif isinstance(statement, tree.Draw) and not _holds(statement.source, offset):
            found += bound_by(statement.pattern)
    return found
