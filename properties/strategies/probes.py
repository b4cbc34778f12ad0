"""Programs that report on themselves, so that a value which never reaches the result is compared all the same."""

from __future__ import annotations

from dataclasses import replace

from aspectfun.core.syntax import tree
from aspectfun.core.syntax.tree import Apply, Clause, Expr, Literal, Name, Node, PVar
from aspectfun.properties.strategies.case import Case
from aspectfun.properties.strategies.quotes import nodes, quote, rewrite

VALUE, ENTRY = "value: ", "enter: "
"""The starts of the lines that the probes write."""


def _reporting(label: str, expression: Expr) -> Expr:
    return quote("set! probe = _2; println (_1 ++ showLazy probe); probe", Literal("string", label), expression)


def with_values_shown(case: Case) -> Case:
    """Each call of a function of the program, or of `proceed`, writes its value when it has one."""
    own = {"proceed", *[node.name for node in nodes(case.module) if isinstance(node, tree.Function)]}

    def probe(node: Node) -> Node:
        if isinstance(node, Apply) and isinstance(node.function, Name) and node.function.name in own:
            return _reporting(VALUE, node)
        return node

    return replace(case, module=rewrite(case.module, probe))


def with_entries_shown(case: Case) -> Case:
    """Each advice and each function writes its name and arguments as it is entered, and then its result."""

    def traced(name: str, each: Clause) -> Clause:
        bound = [Name(p.name) for p in each.patterns if isinstance(p, PVar | tree.PAs) and p.name != "_"]
        arguments = tree.Tuple((Name("()"), *bound)) if bound else Name("()")
        label = Literal("string", f"{ENTRY}{name} ")
        bodies = [
            (guards, quote("println (_1 ++ showLazy _2); _3", label, arguments, _reporting(f"{name} gives ", body)))
            for guards, body in each.bodies
        ]
        return replace(each, bodies=tuple(bodies))

    def probe(item: tree.Item) -> tree.Item:
        if isinstance(item, tree.AdviceDecl):
            return replace(item, clause=traced(f"advice {item.name or ''}", item.clause))
        if isinstance(item, tree.Function) and item.clauses[0].patterns:
            return replace(item, clauses=tuple([traced(item.name, each) for each in item.clauses]))
        return item

    return case.with_items(map(probe, case.module.items))
