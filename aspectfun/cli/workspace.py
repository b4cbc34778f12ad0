"""A program that grows an entry at a time, as in the REPL."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from aspectfun.api import Program
from aspectfun.core.diagnostics import AspectFunError, Note, Source
from aspectfun.core.limits import deep
from aspectfun.core.syntax import tree
from aspectfun.core.syntax.parser import parse

_IT = "the expression"  # no user can write this name


class Workspace:
    """The items entered so far. All are woven together, so later advice applies to earlier functions.

    A new item replaces an older one of the same name. An entry that is rejected changes nothing.
    """

    def __init__(self) -> None:
        self.items: tuple[tree.Item, ...] = ()
        self._signatures: tuple[tree.Item, ...] = ()  # each waits for its definition
        self._unfinished: tree.Function | None = None  # the last entry, if more clauses may follow
        self._warned: set[str] = set()

    @deep
    def load(self, sources: Sequence[Source]) -> list[Note]:
        """Add files, whose main expression becomes `main`; the result is the new warnings."""
        module = self._parse(sources)
        if module.main is None:
            return [*module.warnings, *self._add(module.items)]
        main = tree.Function("main", (tree.clause((), module.main, module.main.span),), span=module.main.span)
        return [*module.warnings, *self._add((*module.items, main))]

    @deep
    def enter(self, source: Source) -> tuple[Program | None, list[Note]]:
        """Take an entry's items; the result is the program that evaluates its expression, and the new warnings."""
        module, unfinished = parse_entry(source, self.items), self._unfinished
        items, main, self._unfinished = module.items, module.main, None
        match items, main:
            case (), tree.Typed(tree.Name(name), type_) if self._declares(source, name):
                items, main = (tree.Signature((name,), type_, span=main.span),), None
            case (tree.Function() as function,), None:
                if unfinished and (unfinished.name, _arity(unfinished)) == (function.name, _arity(function)):
                    signatures = [item for item in self.items if _is_signature_of(item, function.name)]
                    function = replace(unfinished, clauses=unfinished.clauses + function.clauses)
                    items = (*signatures, function)
                warnings = self._add(items)
                self._unfinished = function if can_fail(function.clauses[-1]) else None
                return None, [*module.warnings, *warnings]
        if items and main is None and all(isinstance(item, tree.Signature) for item in items):
            self._signatures = (*_without(self._signatures, set(defined_names(items))), *items)
            return None, []
        warnings = [*module.warnings, *(self._add(items) if items else [])]
        if main is None:
            return None, warnings
        program = self._with_main(main)
        own = [each for each in program.warnings if each.span and each.span.source == source]
        return program, [*warnings, *[each for each in own if each.message not in self._warned]]

    @deep
    def type_of(self, source: Source) -> str:
        """A definition's advised type, or an expression's plain one."""
        expression = self._parse([source]).main
        if expression is None:
            raise AspectFunError("usage", ":type takes an expression")
        types = dict(self.program().types())
        if isinstance(expression, tree.Name) and expression.name in types:
            return types[expression.name]
        it = tree.Function(_IT, (tree.clause((), expression, expression.span),), span=expression.span)
        return dict(Program(tree.Module((*_without_advice(self.items), it))).types())[_IT]

    def program(self) -> Program:
        return Program(tree.Module(self.items))

    @deep
    def evaluating(self, source: Source) -> Program:
        """The program that evaluates an expression."""
        module = self._parse([source])
        if module.main is None or module.items:
            raise AspectFunError("usage", "the command takes an expression")
        return self._with_main(module.main)

    @deep
    def drop(self, advice: Sequence[tree.AdviceDecl]) -> None:
        """Removes this advice, unless other advice names it."""
        items = _without_advice(self.items, advice)
        Program(tree.Module(items))
        self.items = items

    def types(self) -> list[tuple[str, str]]:
        return self.program().types()

    def check(self, source: Source) -> None:
        """Raises the error of an entry that cannot be read."""
        parse_entry(source, self.items)

    def names(self) -> set[str]:
        return {name.removeprefix("type ") for name in defined_names(self.items)}

    def _declares(self, source: Source, name: str) -> bool:
        """Whether `name :: t` is a signature: a name that is defined is evaluated, unless `t` is a function type."""
        return not tree.is_constructor(name) and (name not in self.names() or "->" in source.text)

    def _parse(self, sources: Sequence[Source]) -> tree.Module:
        return parse(sources, earlier=self.items)

    def _add(self, items: Sequence[tree.Item]) -> list[Note]:
        defined = set(defined_names(items))
        signed = set(defined_names([item for item in items if isinstance(item, tree.Signature)]))
        waiting = _without(self._signatures, defined)
        arrived = _without(self._signatures, set(defined_names(self._signatures)) - (defined - signed))
        merged = (*_without(self.items, defined), *arrived, *items)
        try:
            warnings = Program(tree.Module(merged)).warnings
        finally:
            self._signatures = waiting
        self.items = merged
        fresh = [warning for warning in warnings if warning.message not in self._warned]
        self._warned = {warning.message for warning in warnings}
        return fresh

    def _with_main(self, main: tree.Expr) -> Program:
        if main == tree.Name("main") and "main" in self.names():
            return self.program()
        return Program(tree.Module(_without(self.items, {"main"}), main))


def parse_entry(source: Source, earlier: Sequence[tree.Item] = ()) -> tree.Module:
    """An entry's items and expression. As in GHCi a `let` without `in` defines, and so an `in` that follows is idle."""
    if found := re.match(r"\s*in\s", source.text):
        source = source._replace(text=source.text[found.end() :].lstrip())
    try:
        return parse([source], earlier=earlier)
    except AspectFunError as error:
        if re.match(r"\s*let[\s{]", source.text):
            with suppress(AspectFunError):
                module = parse([source._replace(text=source.text + "\n in ()")], earlier=earlier)
                if (
                    isinstance(module.main, tree.LetIn)
                    and (body := module.main.body.span)
                    and body.start > len(source.text)
                ):
                    return replace(module, items=(*module.items, *module.main.declarations), main=None)
        raise error from None


def _arity(function: tree.Function) -> int:
    return len(function.clauses[0].patterns)


def can_fail(clause: tree.Clause) -> bool:
    def refutable(pattern: tree.Pattern) -> bool:
        if isinstance(pattern, tree.PCon) and pattern.name.startswith("("):
            return any(map(refutable, pattern.args))
        return (
            refutable(pattern.pattern)
            if isinstance(pattern, tree.PAs)
            else isinstance(pattern, tree.PCon | tree.Literal)
        )

    return any(map(refutable, clause.patterns)) or clause.bodies[-1][0] not in ((), (tree.Name("otherwise"),))


def _is_signature_of(item: tree.Item, name: str) -> bool:
    return isinstance(item, tree.Signature) and item.names == (name,)


def defined_names(items: Sequence[tree.Item]) -> Iterator[str]:
    """What the items define or declare; a type or aspect is `type T`, since it has a namespace of its own."""
    for item in items:
        match item:
            case tree.Function() | tree.StateDecl() | tree.AdviceDecl() if item.name:
                yield item.name
            case tree.Signature():
                yield from item.names
            case tree.PatternBinding():
                yield from _bound(item.pattern)
            case tree.DataDecl("data" | "newtype") | tree.Synonym() | tree.AspectDecl():
                yield f"type {item.name}"


def _bound(pattern: tree.Pattern) -> list[str]:
    match pattern:
        case tree.PVar(name) if name != "_":
            return [name]
        case tree.PCon():
            return [name for part in pattern.args for name in _bound(part)]
        case tree.PAs():
            return [pattern.name, *_bound(pattern.pattern)]
        case tree.PLazy():
            return _bound(pattern.pattern)
    return []


def _without(items: Sequence[tree.Item], names: set[str]) -> tuple[tree.Item, ...]:
    kept: list[tree.Item] = []
    for item in items:
        if isinstance(item, tree.Signature) and (rest := tuple(name for name in item.names if name not in names)):
            kept.append(replace(item, names=rest))
        elif names.isdisjoint(defined_names([item])):
            kept.append(item)
    return tuple(kept)


def _without_advice(items: Sequence[tree.Item], only: Sequence[tree.Item] | None = None) -> tuple[tree.Item, ...]:
    return tuple(
        replace(item, items=_without_advice(item.items, only)) if isinstance(item, tree.AspectDecl) else item
        for item in items
        if not (isinstance(item, tree.AdviceDecl) and (only is None or any(item is each for each in only)))
    )
