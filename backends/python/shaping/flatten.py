"""The last changes to a program's shape: nothing nests too deeply for Python, and a closure takes one argument."""

from __future__ import annotations

from aspectfun.backends.optimiser import ir
from aspectfun.backends.optimiser.closures import close
from aspectfun.backends.optimiser.ir import Expr, Function, Var

_NESTING = 30
"""Python reads 100 levels of indentation and 200 of brackets, and a node can cost more than one of either."""


def flatten(main: Function) -> None:
    """Changes in place all that `main` reaches."""
    for function in ir.reachable(main):
        if _depth(function.body) > _NESTING:
            function.body = _Outliner(function.name).outlined(function.body, 0)
    close(main, most=1)


def _depth(expr: Expr) -> int:
    deepest = 0
    pending = [(expr, 0)]
    for expr, depth in pending:
        deepest = max(deepest, depth)
        flat = expr.body if isinstance(expr, (ir.Let, ir.Eval, ir.Rec)) else None
        pending += [(child, depth + (child is not flat)) for child in ir.children(expr) if type(child) is not Var]
    return deepest


class _Outliner:
    """Moves what is nested deeply to functions of its own. A jump cannot leave a function, so handlers move too."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.handlers: dict[Var, Expr] = {}

    def outlined(self, expr: Expr, depth: int) -> Expr:
        match expr:
            case ir.Jump():
                return self.handlers[expr.label]
            case ir.Join():
                self.handlers[expr.label] = self.moved(expr.handler)
                return self.outlined(expr.body, depth)
            case _ if depth > _NESTING and ir.children(expr):
                return self.moved(expr)
            case ir.Let() | ir.Eval() | ir.Rec():
                body = expr.body
                return ir.map_children(expr, lambda child: self.outlined(child, depth + (child is not body)))
            case _:
                return ir.map_children(expr, lambda child: self.outlined(child, depth + 1))

    def moved(self, expr: Expr) -> Expr:
        body = self.outlined(expr, 0)
        free = ir.free_variables(body)
        function = ir.define(Function(f"{self.name}_rest", ()), free or [Var("_", scalar=True)], body)
        return ir.Call(function, tuple(free) or (ir.Const(0),))
