"""Strictness analysis that keeps the order of effects, errors and endless loops.

The usual analysis lets any needed argument be evaluated early. Here one is evaluated early only if that cannot be
seen: either nothing but total work would have come before it, or neither it nor what would have come before it can
fail or have an effect.
"""

from __future__ import annotations

from collections.abc import Container, Hashable, Iterable, Sequence
from typing import NamedTuple

from aspectfun.backends.optimiser import ir
from aspectfun.backends.optimiser.flow import Evaluated
from aspectfun.backends.optimiser.ir import Expr, Function, Var
from aspectfun.backends.optimiser.operators import NOISY, QUIET, TOTAL, cost, strict_arguments


class Demand(NamedTuple):
    """What evaluating an expression does.

    It evaluates the variables `first`, in that order, with only total work before and between them. The `rest` is
    total, quiet or noisy. Unless it never ends, it evaluates the quiet variables `then` before it makes any noise.
    """

    first: tuple[Var, ...] = ()
    then: tuple[Var, ...] = ()
    rest: int = TOTAL


_NONE = Demand()
_ROUNDS = 3
"""Of finding `first` in a recursive group. Each may see one call further."""
_MOST = 24
"""The variables that one demand lists. The limit keeps the analysis linear."""


def strictness(
    groups: Iterable[Sequence[Function]], recursive: Container[Function], noisy: Container[Hashable]
) -> dict[Function, tuple[int, ...]]:
    """The positions of the arguments that a caller evaluates, in order. Each `Let` that can be becomes an `Eval`.

    The groups are mutually recursive, and come after those that they use.
    """
    analysis = _Analysis(noisy)
    for group in groups:
        if group[0] in recursive:
            analysis.settle([function for function in group if function.parameters and not function.closure])
        for function in group:
            demand, function.body = analysis.function(function)
            if function not in recursive:
                analysis.demands[function] = demand
    return {
        function: tuple([function.parameters.index(var) for var in demand.first + demand.then])
        for function, demand in analysis.demands.items()
        if not function.closure
    }


class _Analysis:
    def __init__(self, noisy: Container[Hashable]) -> None:
        self.noisy = noisy
        self.demands: dict[Function, Demand] = {}
        self.handlers: dict[Var, Demand] = {}
        self.done = Evaluated()

    def function(self, function: Function) -> tuple[Demand, Expr]:
        self.done = Evaluated()
        return self.demand(function.body)

    def settle(self, group: Sequence[Function]) -> None:
        """Finds `first` from nothing assumed, and then the strongest `then` and `rest` that agree with themselves."""
        self.demands.update(dict.fromkeys(group, Demand(rest=NOISY)))
        for _ in range(_ROUNDS):
            before = [self.demands[function] for function in group]
            for function in group:
                self.demands[function] = Demand(self.function(function)[0].first, (), NOISY)
            if before == [self.demands[function] for function in group]:
                break
        for function in group:
            first = self.demands[function].first
            then = [var for var in function.parameters if var not in first and var not in self.noisy]
            self.demands[function] = Demand(first, tuple(then), QUIET)
        changed = True
        while changed:
            changed = False
            for function in group:
                assumed = self.demands[function]
                agreed = self.either([assumed, self.function(function)[0]])
                if (agreed.first, set(agreed.then), agreed.rest) != (assumed.first, set(assumed.then), assumed.rest):
                    self.demands[function], changed = agreed, True

    def sequence(self, before: Demand, after: Demand) -> Demand:
        """One demand and then another."""
        if before is _NONE or before.rest == NOISY or after is _NONE:
            return after if before is _NONE else before
        first = [var for var in after.first if var not in before.first]
        then = [var for var in after.then if var not in before.first]
        if before.rest == TOTAL and len(before.first) < _MOST:
            return Demand((*before.first, *first), tuple(then), after.rest)
        quiet = next((index for index, var in enumerate(first) if var in self.noisy), None)
        later = first + then if quiet is None else first[:quiet]
        rest = max(after.rest, QUIET) if quiet is None else NOISY
        return Demand(before.first, tuple(dict.fromkeys([*before.then, *later]))[:_MOST], rest)

    def cut(self, demand: Demand, length: int) -> Demand:
        """The demand with no more than this many variables `first`."""
        if length >= len(demand.first):
            return demand
        return self.sequence(Demand(demand.first[:length], (), QUIET), demand)

    def either(self, demands: Sequence[Demand]) -> Demand:
        """What holds whichever of the demands is made."""
        common = 0
        for column in zip(*[demand.first for demand in demands], strict=False):
            if len(set(column)) > 1:
                break
            common += 1
        head, *others = [self.cut(demand, common) for demand in demands]
        then = [var for var in head.then if all([var in other.then for other in others])]
        return Demand(head.first, tuple(then), max([demand.rest for demand in (head, *others)]))

    def without(self, demand: Demand, variables: Container[Var]) -> Demand:
        """The demand as seen from outside the scope of these variables."""
        demand = self.cut(demand, next((i for i, var in enumerate(demand.first) if var in variables), _MOST**2))
        return Demand(demand.first, tuple([var for var in demand.then if var not in variables]), demand.rest)

    def delayed(self, expr: Expr) -> Expr:
        return expr if isinstance(expr, (Var, ir.Const)) else self.branch(expr)[1]

    def branch(self, expr: Expr) -> tuple[Demand, Expr]:
        mark = self.done.mark()
        result = self.demand(expr)
        self.done.undo(mark)
        return result

    def arguments(self, args: Sequence[Expr], early: Sequence[int], rest: int) -> tuple[Demand, tuple[Expr, ...]]:
        """The demand of evaluating some arguments in this order and then doing the rest, and all the arguments."""
        total, changed = _NONE, list(args)
        for index in early:
            demand, changed[index] = self.demand(args[index])
            total = self.sequence(total, demand)
        changed = [arg if index in early else self.delayed(arg) for index, arg in enumerate(changed)]
        return total if rest <= TOTAL else self.sequence(total, Demand(rest=rest)), tuple(changed)

    def demand(self, expr: Expr) -> tuple[Demand, Expr]:
        """The demand, and the expression with the lets made strict that can be."""
        match expr:
            case Var():
                if expr in self.done:
                    return _NONE, expr
                self.done.add(expr)
                return Demand((expr,)), expr
            case ir.Prim():
                demand, args = self.arguments(expr.args, range(len(strict_arguments(expr))), cost(expr))
                return demand, ir.Prim(expr.name, args, expr.span)
            case ir.Call(function):
                first, then, rest = self.demands[function]
                demand, args = self.arguments(expr.args, [function.parameters.index(v) for v in first + then], rest)
                return demand, ir.Call(function, args)
            case ir.Con() | ir.Partial():
                return _NONE, ir.map_children(expr, self.delayed)
            case ir.Case():
                before, scrutinee = self.demand(expr.scrutinee)
                demands, alts = [], []
                for shape, fields, body in expr.alts:
                    demand, body = self.branch(body)
                    demands.append(self.without(demand, fields) if fields else demand)
                    alts.append(ir.Alt(shape, fields, body))
                return self.sequence(before, self.either(demands)), ir.Case(scrutinee, tuple(alts))
            case ir.Let():
                return self.let(expr)
            case ir.Eval():
                before, bound = self.demand(expr.bound)
                if expr.var:
                    self.done.add(expr.var)
                after, body = self.demand(expr.body)
                return self.sequence(before, after), ir.Eval(expr.var, bound, body)
            case ir.Apply():
                demand, (head, *others) = self.arguments([expr.head, *expr.args], [0], NOISY)
                return demand, ir.Apply(head, tuple(others))
            case ir.Constant():
                return Demand(rest=NOISY if expr.function in self.noisy else QUIET), expr
            case ir.Join():
                self.handlers[expr.label], handler = self.branch(expr.handler)
                demand, body = self.branch(expr.body)
                return demand, ir.Join(expr.label, handler, body)
            case ir.Jump():
                first, then, rest = self.handlers[expr.label]
                left = [tuple([var for var in variables if var not in self.done]) for variables in (first, then)]
                return Demand(left[0], left[1], rest), expr
            case ir.Rec():
                bindings = tuple([(var, self.delayed(bound)) for var, bound in expr.bindings])
                demand, body = self.demand(expr.body)
                return self.without(demand, dict(bindings)), ir.Rec(bindings, body)
            case _:
                return _NONE, expr

    def let(self, expr: ir.Let) -> tuple[Demand, Expr]:
        var = expr.var
        own, bound = self.branch(expr.bound)
        (first, then, rest), body = self.demand(expr.body)
        if var not in first and var not in then:
            return Demand(first, then, rest), ir.Let(var, bound, body)
        earlier = first[: first.index(var)] if var in first else first
        result: Expr = ir.Eval(var, bound, body)
        for each in reversed(earlier):
            result = ir.Eval(None, each, result)
        later = Demand(first[len(earlier) + 1 :], tuple([each for each in then if each is not var]), rest)
        return self.sequence(self.sequence(Demand(earlier), own), later), result
