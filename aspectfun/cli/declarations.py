"""The declaration of a type, class, state variable or aspect, as the REPL's `:info` shows it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from aspectfun.api import Program
from aspectfun.cli.inspection import place
from aspectfun.core.inference.datatypes import built_in, parts
from aspectfun.core.inference.toplevel import flatten
from aspectfun.core.prelude.cache import prelude_sources
from aspectfun.core.syntax import tree
from aspectfun.core.syntax.binders import defined_by
from aspectfun.core.syntax.parser import parse
from aspectfun.core.syntax.printer import show_item
from aspectfun.core.types import show_type
from aspectfun.fronts import Modules


class Declarations:
    """Those of a program with its library. `items` are those of its scripts; a program of modules knows its own."""

    def __init__(self, program: Program, items: Sequence[tree.Item]) -> None:
        front = program._front
        self._modules = front.graph.all if isinstance(front, Modules) else []
        own = [item for module in reversed(self._modules) if not module.library for item in module.tree.items]
        self._own = [item for item, _ in flatten(own if self._modules else items)]

    def _all(self) -> Iterator[tree.Item]:
        """The program's items, and then the library's, which are parsed only if they are asked for."""
        yield from self._own
        if not self._modules:
            yield from parse(prelude_sources(), prelude=True).items
        for module in reversed(self._modules):
            yield from module.tree.items if module.library else ()

    def of_type(self, name: str) -> list[str]:
        """A type or class that is in scope, with the constructors and instances that the program adds to it."""
        bare = tree.bare(name)
        kinds = tree.DataDecl | tree.Synonym | tree.ClassDecl
        declaring = (item for item in self._all() if isinstance(item, kinds) and item.name == bare)
        found = next((item for item in declaring if not _extends(item, bare)), None)
        added = [item for item in self._own if _extends(item, bare) or _is_instance_for(item, bare)]
        return [*(_lines([found]) if found else [self._built_in(name)]), *_lines(added)]

    def of_constructor(self, name: str) -> list[str]:
        """The declaration that has a constructor which is in scope; nothing if it is built in."""
        for item in self._all():
            if isinstance(item, tree.DataDecl) and tree.bare(name) in [each.name for each in item.constructors]:
                return _lines([item])
        return []

    def of_aspect_or_state(self, name: str) -> list[str]:
        kinds = tree.AspectDecl | tree.StateDecl
        return _lines([item for item in self._own if isinstance(item, kinds) and item.name == name])

    def _built_in(self, name: str) -> str:
        scheme = built_in().types.get(name)
        if scheme and scheme.body.name != name and not self._modules:
            return f"type {name} = {show_type(scheme.body)}"
        return " ".join(["data", name, *(scheme.variables if scheme else ())]) + "  -- built in"


def _extends(item: tree.Item, name: str) -> bool:
    return isinstance(item, tree.DataDecl) and (item.keyword, tree.bare(item.name)) == ("data+", name)


def _is_instance_for(item: tree.Item, name: str) -> bool:
    return isinstance(item, tree.InstanceDecl) and name in [tree.bare(part.name) for part in parts(item.head)]


def _lines(items: Iterable[tree.Item]) -> list[str]:
    lines = []
    for item in items:
        first, *others = _outline(item)
        lines += [first + place(item.span), *[f"  {line}" for line in others]]
    return lines


def _outline(item: tree.Item) -> list[str]:
    """The head of an item, and a line for each thing that it declares within. No expression is shown."""
    match item:
        case tree.ClassDecl() | tree.InstanceDecl():
            head = show_item(replace(item, declarations=()))[0].partition(" where {")[0]
            signatures = [show_item(each)[0] for each in item.declarations if isinstance(each, tree.Signature)]
            return [f"{head} where", *signatures] if signatures and isinstance(item, tree.ClassDecl) else [head]
        case tree.AspectDecl():
            return [f"aspect {item.name} where", *[line for each in item.items for line in _outline(each)]]
        case tree.AdviceDecl():
            return [show_item(item)[0].partition("}")[0] + "} ..."]
        case tree.Function() | tree.PatternBinding():
            return [f"{name} = ..." for name, _ in defined_by(item)]
        case tree.StateDecl():
            return show_item(replace(item, initial=None))
    return show_item(item)
