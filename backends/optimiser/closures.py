"""Gives each function value an entry of its own, so that only those have callers that are not known."""

from __future__ import annotations

from collections import Counter

from aspectfun.backends.optimiser import ir
from aspectfun.backends.optimiser.ir import Expr, Function, Var


def close(main: Function, most: int) -> None:
    """Makes each `Partial` one of a `closure` function that lacks no more than `most` arguments, in place."""
    graph = ir.reachable(main)
    closures = _Closures(Counter([function for mentioned in graph.values() for function in mentioned]), most)
    for function in graph:
        function.body = closures.closed(function.body)


class _Closures:
    def __init__(self, mentions: Counter[Function], most: int) -> None:
        self.mentions, self.most = mentions, most
        self.entries: dict[tuple[Function, int], Function] = {}

    def closed(self, expr: Expr) -> Expr:
        if isinstance(expr, Var):
            return expr
        expr = ir.map_children(expr, self.closed)
        return ir.Partial(self.entry(expr.function, len(expr.args)), expr.args) if type(expr) is ir.Partial else expr

    def entry(self, function: Function, captured: int) -> Function:
        """The closure function that takes the next arguments of `function`."""
        given = min(captured + self.most, len(function.parameters))
        last = given == len(function.parameters)
        if last and self.mentions[function] == 1:
            function.closure = given - captured
            return function
        if (function, captured) not in self.entries:
            parameters = tuple([parameter.fresh() for parameter in function.parameters[:given]])
            body = ir.Call(function, parameters) if last else ir.Partial(self.entry(function, given), parameters)
            entry = self.entries[function, captured] = Function(f"{function.name}_value", parameters, body)
            entry.closure = given - captured
        return self.entries[function, captured]
