"""Programs with one careless edit, which may or may not leave them well typed. Inference has to tell which."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count

from aspectfun.core.syntax import tree
from aspectfun.core.syntax.tree import Apply, Expr, Literal, Name, Node, PVar, TypeName, TypeVariable
from aspectfun.properties.strategies.case import Case
from aspectfun.properties.strategies.draws import Draws
from aspectfun.properties.strategies.quotes import equation, nodes, rewrite

_VALUES = (Literal("int", 0), Name("True"), Name("[]"), Name("id"))
_TYPES = (TypeVariable("a"), TypeVariable("z"), TypeName("Int"), TypeName("Bool"))


def perturbed(draws: Draws, case: Case) -> Case:
    """The case with one node of one item changed. Each kind of node is as likely as another."""
    items = list(case.module.items)
    index = draws.between(0, len(items) - 1)
    functions = [item.name for item in items if isinstance(item, tree.Function)]
    names = [node.name for node in nodes(items[index]) if isinstance(node, PVar) and node.name != "_"]
    options: dict[type, list[tuple[int, Node]]] = {}
    position = count()

    def collect(node: Node) -> Node:
        here = next(position)
        for edit in _edits(node, names, functions):
            options.setdefault(type(node), []).append((here, edit))
        return node

    rewrite(items[index], collect)
    if options:
        (place, edit), position = draws.pick(draws.pick(list(options.values()))), count()
        items[index] = rewrite(items[index], lambda node: edit if next(position) == place else node)
    unsigned = draws.chance(0.5)
    return replace(case.with_items(i for i in items if not (unsigned and isinstance(i, tree.Signature))), edited=True)


def _edits(node: Node, names: Sequence[str], functions: Sequence[str]) -> Iterator[Node]:
    match node:
        case Name(name) if name in names:
            yield from (Name(other) for other in names if other != name)
            yield from (Apply(node, node), _used_at_two_types(node))
        case Literal():
            yield Literal("char", "c") if node.kind == "int" else Literal("int", 0)
        case Apply():
            yield from (node.argument, *[Apply(node.function, value) for value in _VALUES])
        case TypeName() | TypeVariable():
            yield from _TYPES
        case tree.Typed():
            yield node.expression
        case tree.CaseOf():
            yield from (tree.CaseOf(node.scrutinee, (_returning_a_field(each),)) for each in node.alternatives)
        case tree.AdviceDecl():
            yield from (replace(node, scope=scope) for scope in (None, *_TYPES))
        case tree.PointcutDecl():
            yield from (replace(node, target=Name(name), excluded=()) for name in functions)
            yield replace(node, target=None, leading=())


def _used_at_two_types(variable: Name) -> Expr:
    """A binding that may be generalised only if the variable's type is."""
    uses = [tree.Typed(Apply(Name("copy"), Name("()")), TypeName(name)) for name in ("Int", "Bool")]
    body = Apply(Apply(Name("const"), variable), tree.Tuple(tuple(uses)))
    return tree.LetIn((equation("copy", (PVar("_"),), tree.If(Name("True"), variable, Name("undefined"))),), body)


def _returning_a_field(alternative: tree.Clause) -> tree.Clause:
    fields = [node.name for node in nodes(alternative.patterns) if isinstance(node, PVar) and node.name != "_"]
    return tree.clause(alternative.patterns, Name(fields[0])) if fields else alternative
