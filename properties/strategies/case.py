"""A generated program."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

from aspectfun.core.diagnostics import AspectFunError, Source
from aspectfun.core.syntax import tree
from aspectfun.core.syntax.parser import parse
from aspectfun.core.syntax.printer import show_item, show_module
from aspectfun.properties.strategies.quotes import nodes
from aspectfun.properties.strategies.reduction import reduce


@dataclass(frozen=True)
class Case:
    """A program; `str` gives its source. `labels` name the rarer features that the generator gave it.

    From the item at `split` on it is in a second file. The `derived` types say so, as Haskell needs them to.
    One that shrinking has `edited` may be ill typed.
    """

    module: tree.Module
    labels: frozenset[str] = frozenset()
    split: int = 0
    derived: frozenset[str] = frozenset()
    edited: bool = False

    def __str__(self) -> str:
        return "".join([source.text for source in self.sources])

    def __repr__(self) -> str:
        return f"<a program of {len(self.module.items)} items>"

    @cached_property
    def sources(self) -> tuple[Source, ...]:
        items = self.module.items
        rest = self._text(items[self.split :]) + show_module(tree.Module((), self.module.main))
        if first := self._text(items[: self.split]):
            return Source("base.af", first), Source("more.af", rest)
        return (Source("case.af", rest),)

    def parsed(self) -> tree.Module:
        return parse(self.sources)

    def _text(self, items: Iterable[tree.Item]) -> str:
        lines = []
        for item in items:
            derives = isinstance(item, tree.DataDecl) and item.name in self.derived
            lines += [line + " deriving (Eq, Ord, Show)" * derives + "\n" for line in show_item(item)]
        return "".join(lines)

    @cached_property
    def size(self) -> int:
        """The nodes of its expressions; patterns, types and declarations do not count."""
        return sum([isinstance(node, tree.Expr) for node in nodes(self.module)])

    def with_items(self, items: Iterable[tree.Item]) -> Case:
        return replace(self, module=replace(self.module, items=tuple(items)))

    def without_advice(self) -> Case:
        """The base program: without its advice, and without `aspect` blocks, whose state is private."""
        return self.with_items(i for i in self.module.items if not isinstance(i, tree.AdviceDecl | tree.AspectDecl))

    def reduce(self, fails: Callable[[Case], bool]) -> None:
        """Tries ever smaller programs, going on from each that fails."""
        reduce(self.module, lambda module, edited: fails(replace(self, module=module, edited=edited)))


@dataclass(frozen=True)
class Written:
    """A program that was generated as text, layout and all. Shrinking goes on from its tree."""

    text: str
    edited = False

    def __str__(self) -> str:
        return self.text

    @property
    def sources(self) -> tuple[Source, ...]:
        return (Source("case.af", self.text),)

    @cached_property
    def module(self) -> tree.Module:
        return parse(self.sources)

    def parsed(self) -> tree.Module:
        return self.module

    @property
    def size(self) -> int:
        return Case(self.module).size

    def reduce(self, fails: Callable[[Case], bool]) -> None:
        derived = re.findall(r"^(?:data|newtype) (\w+).* deriving", self.text, re.MULTILINE)
        with suppress(AspectFunError):  # the parser is at fault, and there is no tree
            Case(self.module, derived=frozenset(derived)).reduce(fails)


Generated = Case | Written
