"""Which variables and results can be unboxed. The optimiser's language has no types, so they are found from uses.

A variable that an operator takes as a machine word has such a type, and so has every argument that is passed for it.
A result is unboxed only if all its tail calls' are, so that no tail call is lost.
"""

from __future__ import annotations

from collections.abc import Sequence

from aspectfun.backends.haskell.native.operators import ON_REALS, ON_WORDS, OPERATORS, REFINING, Kind, Operator
from aspectfun.backends.optimiser import ir
from aspectfun.backends.optimiser.ir import Expr, Function, Var
from aspectfun.backends.optimiser.passes import Analysed

_WORD = 2**63


def constant_kind(value: object) -> Kind:
    if isinstance(value, float):
        return "d"
    return "i" if (isinstance(value, int) and -_WORD <= value < _WORD) or _is_character(value) else "v"


def _is_character(value: object) -> bool:
    return isinstance(value, str) and len(value) == 1


def is_enumerated(shape: ir.Shape | None) -> bool:
    return shape is not None and shape.layout in ("bool", "number")


class Kinds:
    """The kind of each variable's value and of each function's result. In an `exact` program all are boxed."""

    def __init__(self, facts: Analysed, exact: bool) -> None:
        self._facts = facts
        self._variables: dict[Var, Kind] = {}
        self._results: dict[Function, Kind] = {}
        for group in () if exact else facts.groups:
            bodies = [nodes for function in group if not _refines(nodes := ir.nodes(function.body))]
            known = -1
            while known < len(self._variables):
                known = len(self._variables)
                for node in [node for nodes in bodies for node in nodes]:
                    self._learn(node)
                self._settle([function for function in group if function.parameters and not function.closure])

    def variable(self, var: Var) -> Kind:
        return self._variables.get(var, "v")

    def result(self, function: Function) -> Kind:
        return self._results.get(function, "v")

    def parameters(self, function: Function) -> list[Kind | None]:
        """How each argument is passed: evaluated and of this kind, or for None, perhaps as a thunk."""
        strict, lazy = self._facts.strict.get(function, ()), self._facts.lazy
        return [
            self.variable(var) if index in strict or (var not in lazy and self.variable(var) != "v") else None
            for index, var in enumerate(function.parameters)
        ]

    def operator(self, prim: ir.Prim) -> Operator:
        """The operator's row, or a quicker one for the kinds of these operands."""
        if prim.name in ON_REALS:
            kinds = [self.of(arg) if isinstance(arg, (Var, ir.Const, ir.Prim, ir.Con)) else "v" for arg in prim.args]
            if "d" in kinds:
                return ON_REALS[prim.name]
            if prim.name in ON_WORDS and set(kinds) == {"i"}:
                return ON_WORDS[prim.name]
        return Operator("", "v" * len(prim.args), "v") if prim.name == "rep" else OPERATORS[prim.name]

    def of(self, expr: Expr) -> Kind:
        """The kind that the value is sure to have."""
        kinds = {self._of_tail(tail) for tail in ir.tails(expr) if not ir.is_exit(tail)}
        return kinds.pop() if len(kinds) == 1 else "v"

    def _of_tail(self, expr: Expr) -> Kind:
        match expr:
            case Var():
                return self.variable(expr)
            case ir.Const():
                return constant_kind(expr.value)
            case ir.Prim():
                return self.operator(expr).result
            case ir.Call():
                return self.result(expr.function)
            case ir.Con() if is_enumerated(expr.shape):
                return "i"
        return "v"

    def _learn(self, expr: Expr) -> None:
        match expr:
            case ir.Prim():
                operator = self.operator(expr)
                if operator is not ON_WORDS.get(expr.name):
                    for arg, kind in zip(expr.args, operator.operands, strict=True):
                        self._used_as(arg, kind)
            case ir.Call(function, args) | ir.Partial(function, args):
                for arg, parameter in zip(args, function.parameters, strict=False):
                    self._used_as(arg, self.variable(parameter))
            case ir.Case() if is_enumerated(expr.alts[0].shape):
                self._used_as(expr.scrutinee, "i")
            case ir.Let(Var() as var, bound) | ir.Eval(Var() as var, bound):
                if var in self._variables:
                    self._used_as(bound, self._variables[var])
                elif (found := self.of(bound)) != "v":
                    self._variables[var] = found

    def _used_as(self, expr: Expr, kind: str) -> None:
        if kind == "i" or kind == "d":
            for tail in ir.tails(expr):
                if type(tail) is Var:
                    self._variables.setdefault(tail, "i" if kind == "i" else "d")

    def _settle(self, group: Sequence[Function]) -> None:
        """Unboxes the results of as many of these functions as can be, supposing at first that all can."""
        kinds: tuple[Kind, ...] = ("i", "d")
        for kind in kinds:
            hopeful = [function for function in group if self.result(function) == "v"]
            self._results.update(dict.fromkeys(hopeful, kind))
            while failed := {function for function in hopeful if self.of(function.body) != kind}:
                self._results.update(dict.fromkeys(failed, "v"))
                hopeful = [function for function in hopeful if function not in failed]


def _refines(nodes: Sequence[Expr]) -> bool:
    return any([type(node) is ir.Prim and node.name in REFINING for node in nodes])
