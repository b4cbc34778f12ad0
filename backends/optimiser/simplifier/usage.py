"""How a function's body uses its variables: what the simplifier needs to know before it moves anything."""

from __future__ import annotations

from aspectfun.backends.optimiser import ir
from aspectfun.backends.optimiser.ir import Expr, Function, Var
from aspectfun.backends.optimiser.operators import CHEAP, cost


class Usage:
    """The uses in one body.

    `counts` has how often each variable occurs, and `repeated` those that one evaluation can reach twice.
    `growing` has the positions at which the function passes itself something other than a variable.
    """

    def __init__(self, function: Function) -> None:
        self.function = function
        self.size = 0
        self.counts: dict[Var, int] = {}
        self.repeated: set[Var] = set()
        self.growing: set[int] = set()
        self._last: dict[Var, int] = {}
        self._choices: list[tuple[int, int]] = []  # when the first and the present alternative of each case began
        self._visit(function.body)

    def _visit(self, expr: Expr) -> None:
        self.size += 1
        if type(expr) is Var:
            if expr in self.counts and not self._is_in_other_alternative(self._last[expr]):
                self.repeated.add(expr)
            self.counts[expr] = self.counts.get(expr, 0) + 1
            self._last[expr] = self.size
        elif type(expr) is ir.Case:
            self._visit(expr.scrutinee)
            first = self.size
            for alt in expr.alts:
                self._choices.append((first, self.size))
                self._visit(alt.body)
                self._choices.pop()
        else:
            if isinstance(expr, (ir.Call, ir.Partial)) and expr.function is self.function:
                self.growing.update([index for index, arg in enumerate(expr.args) if not isinstance(arg, Var)])
            for child in ir.children(expr):
                self._visit(child)

    def _is_in_other_alternative(self, time: int) -> bool:
        for first, present in reversed(self._choices):
            if first < time:
                return time <= present
        return False

    def consumed(self) -> dict[int, bool]:
        """The positions of the parameters that are only ever taken apart, with whether that is the first thing done.

        What the function does before is such that doing it twice changes nothing.
        """
        found: dict[int, bool] = {}
        parameters = self.function.parameters
        pending = [(self.function.body, True)]
        for expr, first in pending:
            match expr:
                case ir.Join():
                    pending.append((expr.body, first))
                case ir.Eval(None, Var()):
                    pending.append((expr.body, False))
                case ir.Case(scrutinee) if is_cheap(scrutinee):
                    if isinstance(scrutinee, Var) and scrutinee in parameters and self.counts[scrutinee] == 1:
                        found[parameters.index(scrutinee)] = first
                    pending += [(alt.body, False) for alt in expr.alts]
        return {index: first for index, first in found.items() if index not in self.growing}


def is_cheap(expr: Expr) -> bool:
    """Whether it only evaluates variables and does cheap arithmetic on them."""
    if isinstance(expr, ir.Prim):
        return cost(expr) == CHEAP and all([is_cheap(arg) for arg in expr.args])
    return isinstance(expr, (Var, ir.Const))


def is_value(expr: Expr, depth: int = 3) -> bool:
    """Whether copies of it repeat no work and add little code."""
    match expr:
        case Var() | ir.Const() | ir.Constant() | ir.Items():
            return True
        case ir.Partial():
            return not expr.args or (depth > 0 and all([is_value(arg, depth - 1) for arg in expr.args]))
        case _:
            return isinstance(expr, ir.Con) and not expr.args


def is_small(expr: Expr, depth: int = 2) -> bool:
    """Whether it binds nothing and adds little code, so that each alternative of a case can have a copy."""
    if isinstance(expr, (ir.Call, ir.Prim, ir.Apply)):
        return depth > 0 and all([is_small(child, depth - 1) for child in ir.children(expr)])
    return isinstance(expr, ir.Jump) or is_value(expr)
