"""Surface trees written as source text with holes, and walks over any surface tree."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import fields
from functools import cache
from typing import Any, TypeVar

from aspectfun.core.diagnostics import Source
from aspectfun.core.syntax.parser import parse
from aspectfun.core.syntax.tree import Apply, Clause, Declaration, Expr, Function, Item, Name, Node, Pattern, clause

T = TypeVar("T")


def slots(node: Node) -> tuple[str, ...]:
    """A node's fields, without its place."""
    kind: type = type(node)
    return _slots(kind)


@cache
def _slots(kind: Any) -> tuple[str, ...]:
    return tuple(field.name for field in fields(kind) if field.name != "span")


def nodes(tree: object) -> Iterator[Node]:
    """The nodes in a node or tuple, parents first."""
    pending = [tree]
    while pending:
        tree = pending.pop()
        if isinstance(tree, Node):
            yield tree
            pending += [getattr(tree, slot) for slot in reversed(slots(tree))]
        elif isinstance(tree, tuple):
            pending += reversed(tree)


def rewrite(tree: T, change: Callable[[Any], Any]) -> T:
    """The tree without places, with `change` applied to each node from the leaves up."""
    result: Any = tree
    if isinstance(tree, Node):
        result = change(type(tree)(*[rewrite(getattr(tree, slot), change) for slot in slots(tree)]))
    elif isinstance(tree, tuple):
        result = tuple([rewrite(part, change) for part in tree])
    return result  # type: ignore[no-any-return]


def fill(tree: T, holes: Mapping[str, Expr]) -> T:
    return rewrite(tree, lambda node: holes.get(node.name, node) if isinstance(node, Name) else node)


@cache
def items(text: str) -> tuple[Item, ...]:
    """The items of a piece of source."""
    return fill(parse([Source("<template>", text + "\n")]).items, {})


@cache
def _expression(text: str) -> Expr:
    main = parse([Source("<template>", f"({text})\n")]).main
    assert main is not None
    return main


def quote(text: str, *arguments: Expr) -> Expr:
    """The expression with the arguments for `_1`, `_2`, ... Its own binders must not end in a digit."""
    return fill(_expression(text), {f"_{index}": argument for index, argument in enumerate(arguments, 1)})


def applied(function: Expr, *arguments: Expr) -> Expr:
    for argument in arguments:
        function = Apply(function, argument)
    return function


def equation(name: str, patterns: tuple[Pattern, ...], body: Expr, where: tuple[Declaration, ...] = ()) -> Function:
    return Function(name, (Clause(patterns, clause((), body).bodies, where),))
