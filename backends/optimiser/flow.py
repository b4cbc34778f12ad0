"""Two analyses of what can flow into each variable and field of the whole program.

`noisy`: evaluating it can fail or have an effect.
`lazy`: it can be a thunk. What cannot is computed at once wherever it is made, since that is cheaper than a thunk and
sure to end (cheap eagerness, Faxén 2000), and is used without a test.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import NamedTuple

from aspectfun.backends.optimiser import ir
from aspectfun.backends.optimiser.actions import RESULT
from aspectfun.backends.optimiser.ir import Expr, Function, Shape, Var
from aspectfun.backends.optimiser.module_operators import SHOWS
from aspectfun.backends.optimiser.operators import CHEAP, DIVISIONS, NOISY, cost, strict_arguments

_ROOT = "root"
_TAIL = (ir.CONS.name, 1)


def field(shape: Shape, index: int) -> Hashable:
    """The place that stands for this field of every value of the constructor."""
    return shape.name, index


class Evaluated:
    """The variables that are sure to have been evaluated at the point that a walk has reached."""

    def __init__(self, variables: Iterable[Var] = ()) -> None:
        self.variables = dict.fromkeys(variables)

    def __contains__(self, var: Var) -> bool:
        return var in self.variables

    def add(self, var: Var) -> None:
        self.variables[var] = None

    def mark(self) -> int:
        return len(self.variables)

    def undo(self, mark: int) -> set[Var]:
        """Forgets, and returns, what was added since the mark."""
        return {self.variables.popitem()[0] for _ in range(len(self.variables) - mark)}


class Provisos(NamedTuple):
    """An expression is cheap provided that these `factors` are small and these `divisors` are not zero."""

    factors: list[Var]
    divisors: list[Var]


def needs(expr: Expr, provisos: Provisos | None = None, reduced: bool = False) -> list[Var] | None:
    """The variables that, once evaluated, make the expression cheap; None if none do.

    A product is cheap only if it is `reduced` again or a factor is small. Any `provisos` get what is to be tested.
    """
    match expr:
        case Var():
            return [expr]
        case ir.Const() | ir.Con(_, ()):
            return []
        case ir.Prim() if cost(expr) == CHEAP:
            reduced = reduced or expr.name in ("mod", "rem")
        case ir.Prim("*") if reduced:
            pass
        case ir.Prim("*", (Var() as factor, _) | (_, Var() as factor)) if provisos:
            provisos.factors.append(factor)
        case ir.Prim(name, (_, Var() as divisor)) if provisos and name in DIVISIONS:
            provisos.divisors.append(divisor)
            reduced = reduced or name in ("mod", "rem")
        case ir.Case(_, (ir.Alt(Shape(layout="bool")), _)):
            pass
        case _:
            return None
    found = []
    for child in ir.children(expr):
        if (part := needs(child, provisos, reduced)) is None:
            return None
        found += part
    return found


class _Flow:
    """A walk that draws an edge from each place to those that it passes the property on to."""

    def __init__(self, strict: Mapping[Function, Sequence[int]]) -> None:
        self.strict = strict
        self.edges: dict[Hashable, list[Hashable]] = {}
        self.done = Evaluated()

    def edge(self, source: Hashable, target: Hashable) -> None:
        self.edges.setdefault(source, []).append(target)

    def solve(self, functions: Iterable[Function]) -> set[Hashable]:
        self.edge(_ROOT, field(RESULT, 0))
        for function in functions:
            self.done = Evaluated([function.parameters[index] for index in self.strict.get(function, ())])
            for parameter in function.parameters[len(function.parameters) - function.closure :]:
                self.edge(_ROOT, parameter)
            self.evaluate(function.body, function)
        reached: set[Hashable] = set()
        pending: list[Hashable] = [_ROOT]
        for place in pending:
            if place not in reached:
                reached.add(place)
                pending += self.edges.get(place, ())
        return reached

    def causes(self, source: Hashable, owner: Hashable) -> None:
        """Notes that evaluating `owner` evaluates `source`."""

    def suspends(self, expr: Expr, place: Hashable) -> None:
        """Notes that an expression other than a variable is put in a place without being evaluated."""

    def delay(self, expr: Expr, place: Hashable) -> None:
        if isinstance(expr, Var):
            if expr not in self.done:
                self.edge(expr, place)
        elif not isinstance(expr, ir.Const):
            self.suspends(expr, place)
            mark = self.done.mark()
            self.evaluate(expr, place)
            self.done.undo(mark)

    def evaluate(self, expr: Expr, owner: Hashable) -> None:
        match expr:
            case Var():
                if expr not in self.done:
                    self.causes(expr, owner)
                    self.done.add(expr)
            case ir.Prim():
                for arg in (strict := strict_arguments(expr)):
                    self.evaluate(arg, owner)
                for arg in expr.args[len(strict) :]:
                    self.delay(arg, None)
                if cost(expr) == NOISY:
                    self.causes(_ROOT, owner)
                if expr.name == "show" or expr.name in SHOWS:
                    self.edge(_ROOT, _TAIL)
            case ir.Call(function, args) | ir.Partial(function, args):
                early = self.strict.get(function, ())
                for index in early:
                    self.evaluate(args[index], owner)
                for index, arg in enumerate(args):
                    if index not in early:
                        self.delay(arg, function.parameters[index])
                if isinstance(expr, ir.Call):
                    self.causes(function, owner)
            case ir.Con():
                for index, arg in enumerate(expr.args):
                    self.delay(arg, field(expr.shape, index))
            case ir.Case():
                self.evaluate(expr.scrutinee, owner)
                mark = self.done.mark()
                for shape, fields, body in expr.alts:
                    for index, var in enumerate(fields):
                        self.edge(shape and field(shape, index), var)
                    self.evaluate(body, owner)
                    self.done.undo(mark)
            case ir.Let():
                self.delay(expr.bound, expr.var)
                self.evaluate(expr.body, owner)
            case ir.Eval():
                self.evaluate(expr.bound, owner)
                if expr.var:
                    self.done.add(expr.var)
                self.evaluate(expr.body, owner)
            case ir.Apply():
                self.causes(_ROOT, owner)
                self.evaluate(expr.head, owner)
                for arg in expr.args:
                    self.delay(arg, None)
            case ir.Constant():
                self.causes(expr.function, owner)
            case ir.Join():
                mark = self.done.mark()
                for part in (expr.body, expr.handler):
                    self.evaluate(part, owner)
                    self.done.undo(mark)
            case ir.Rec():
                for var, bound in expr.bindings:
                    self.edge(_ROOT, var)  # it can be needed to compute itself
                    self.delay(bound, var)
                self.evaluate(expr.body, owner)


class _Noise(_Flow):
    def causes(self, source: Hashable, owner: Hashable) -> None:
        self.edge(source, owner)


class _Laziness(_Flow):
    def __init__(self, strict: Mapping[Function, Sequence[int]], exact: bool) -> None:
        super().__init__(strict)
        self.exact = exact

    def suspends(self, expr: Expr, place: Hashable) -> None:
        if self.exact or not isinstance(expr, (ir.Con, ir.Partial, ir.Items)):
            needed = None if self.exact else needs(expr)
            for source in [_ROOT] if needed is None else [var for var in needed if var not in self.done]:
                self.edge(source, place)


def noisy(functions: Iterable[Function], roots: Iterable[Hashable]) -> set[Hashable]:
    """The variables, fields and functions whose evaluation can fail or have an effect, given that the roots' can."""
    flow = _Noise({})
    flow.edges[_ROOT] = list(roots)
    return flow.solve(functions)


def lazy(
    functions: Iterable[Function], strict: Mapping[Function, Sequence[int]], exact: bool, roots: Iterable[Hashable]
) -> set[Hashable]:
    """The variables and fields that can be thunks, given that the roots can. If `exact`, nothing is done early."""
    flow = _Laziness(strict, exact)
    flow.edges[_ROOT] = list(roots)
    return flow.solve(functions)


def fields(functions: Iterable[Function]) -> list[Hashable]:
    """The fields that the functions look at."""
    alts = [alt for each in functions for node in ir.nodes(each.body) if type(node) is ir.Case for alt in node.alts]
    return list({field(alt.shape, index) for alt in alts if alt.shape for index in range(len(alt.fields))})
