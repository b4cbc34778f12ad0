"""Shrinking a counterexample as a tree.

Hypothesis shrinks the generator's choices, but an early choice changes the meaning of all later ones, so it is slow to
drop a definition. These edits know no types: a program that they break is rejected, and so does not fail.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from aspectfun.core.syntax import tree
from aspectfun.core.syntax.tree import Literal, Module, Name, Node, PVar
from aspectfun.properties.strategies.quotes import nodes, rewrite, slots

Fails = Callable[[Module, bool], bool]
"""Whether a program fails, given whether it has had an edit that may have made it ill typed."""

_LEAVES = (Literal("int", 0), Name("undefined"))
_OPTIONAL = ("where", "cflows", "excluded", "declarations", "items")
_AT_LEAST_ONE = (
    "clauses",
    "alternatives",
    "pointcuts",
    "constructors",
    "elements",
    "bodies",
    "statements",
    "qualifiers",
)


def reduce(module: Module, fails: Fails) -> None:
    module = _greedily(module, _pruned, lambda smaller: fails(smaller, False))
    while True:
        before = module
        for edits in (_without_items, _inlined, _simplified):
            module = _greedily(module, edits, lambda smaller: fails(smaller, True))
        if module is before:
            return


def _greedily(module: Module, edits: Callable[[Module], Iterator[Module]], fails: Callable[[Module], bool]) -> Module:
    """One pass. After an edit that fails, it goes on from the same place in the new program's edits."""
    tried = 0
    while True:
        for index, smaller in enumerate(edits(module)):
            if index >= tried and fails(smaller):
                module, tried = smaller, index
                break
        else:
            return module


def _names(tree_: object) -> set[str]:
    return {node.name for node in nodes(tree_) if isinstance(node, Name | tree.PCon | tree.TypeName)}


def _declares(item: tree.Item) -> set[str]:
    match item:
        case tree.Function() | tree.AdviceDecl():
            return {item.name or ""}
        case tree.Signature():
            return set(item.names)
        case tree.DataDecl():
            return {item.name, *[constructor.name for constructor in item.constructors]}
        case tree.StateDecl():
            return {accessor + item.name.capitalize() for accessor in ("get", "set")}
    return set()


def _live(module: Module) -> Module:
    """The program without the items that neither `main` nor any advice leads to."""
    live = [isinstance(item, tree.AdviceDecl | tree.AspectDecl) for item in module.items]
    needed = _names((module.main, *[item for item, kept in zip(module.items, live, strict=True) if kept]))
    while found := [i for i, item in enumerate(module.items) if not live[i] and _declares(item) & needed]:
        for index in found:
            live[index] = True
            needed |= _names(module.items[index])
    return replace(module, items=tuple([item for item, kept in zip(module.items, live, strict=True) if kept]))


def _pruned(module: Module) -> Iterator[Module]:
    """Edits that keep a program well typed: dropping dead items, an advice, or parts of the main tuple."""
    if len((live := _live(module)).items) < len(module.items):
        yield live
    if isinstance(module.main, tree.Tuple):
        yield from (_live(replace(module, main=part)) for part in module.main.parts)
    for item in reversed(module.items):
        if isinstance(item, tree.AdviceDecl) and item.name not in _names(module):
            yield _live(replace(module, items=tuple([other for other in module.items if other is not item])))


def _without_items(module: Module) -> Iterator[Module]:
    yield from _pruned(module)
    for item in reversed(module.items):
        yield replace(module, items=tuple([other for other in module.items if other is not item]))


def _inlined(module: Module) -> Iterator[Module]:
    """The program with a function's uses given to another function, or to its body as a lambda."""
    functions = [item for item in module.items if isinstance(item, tree.Function)]
    for function in reversed(functions):
        rest = replace(module, items=tuple([item for item in module.items if function.name not in _declares(item)]))
        stand_ins: list[tree.Expr] = [Name(other.name) for other in functions if other is not function]
        if function.name not in _names(tuple([each for each in nodes(rest) if isinstance(each, tree.AdviceDecl)])):
            for each in function.clauses:
                body = each.bodies[-1][1]
                stand_ins.append(tree.Lambda(each.patterns, body) if each.patterns else body)
        for stand_in in stand_ins:
            yield _renamed(rest, function.name, stand_in)


def _renamed(module: Module, name: str, stand_in: tree.Expr) -> Module:
    return rewrite(module, lambda node: stand_in if node == Name(name) else node)


def _simplified(module: Module) -> Iterator[Module]:
    """Edits of one node, `main` first, and outer nodes before inner."""
    if module.main is not None:
        yield from (_live(replace(module, main=main)) for main in _variants(module.main))
    for index in reversed(range(len(module.items))):
        for item in _variants(module.items[index]):
            yield _live(replace(module, items=(*module.items[:index], item, *module.items[index + 1 :])))


def _variants(part: Any) -> Iterator[Any]:
    if isinstance(part, tuple):
        for index, each in enumerate(part):
            yield from ((*part[:index], variant, *part[index + 1 :]) for variant in _variants(each))
    elif isinstance(part, Node) and not isinstance(part, tree.TypeExpr):
        yield from _replacements(part)
        for slot in slots(part):
            held = getattr(part, slot)
            if isinstance(held, tuple) and (slot in _OPTIONAL or (slot in _AT_LEAST_ONE and len(held) > 1)):
                shorter: list[Any] = [held[:i] + held[i + 1 :] for i in range(len(held))]
                yield from (replace(part, **{slot: each}) for each in shorter)
            yield from (replace(part, **{slot: variant}) for variant in _variants(held))


def _replacements(node: Node) -> Iterator[Node]:
    match node:
        case Name() | Literal() | PVar():
            pass
        case tree.PAs(name, inner):
            yield from (PVar(name), inner)
        case tree.PCon() | tree.PLazy():
            yield PVar("_")
        case tree.Clause() if node.where or node.bodies[0][0]:
            yield from (tree.clause(node.patterns, body) for body in _inner((node.bodies, node.where), 1))
        case tree.AdviceDecl() | tree.CflowDecl() if node.scope:
            yield replace(node, scope=None)
        case _ if isinstance(node, tree.Expr):
            yield from _LEAVES
            yield from _inner(node, 2)


def _inner(node: object, depth: int) -> Iterator[tree.Expr]:
    """The expressions that many levels down in a node."""
    for part in (
        node if isinstance(node, tuple) else [getattr(node, s) for s in slots(node)] if isinstance(node, Node) else ()
    ):
        if not isinstance(part, tree.Expr):
            yield from _inner(part, depth)
        else:
            yield part
            if depth > 1:
                yield from _inner(part, depth - 1)
