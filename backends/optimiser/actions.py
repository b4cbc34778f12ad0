"""Actions as functions, so that the simplifier turns a loop in `IO` into direct calls.

An action becomes a function of `WORLD`. Applying it performs the action, and gives the result in a `RESULT` box, not
yet evaluated. What a primitive action does is the operator `do NAME`, which gives such a box.
"""

from __future__ import annotations

from aspectfun.backends.optimiser import ir
from aspectfun.backends.optimiser.ir import Expr, Function, Shape, Var

WORLD = ir.Const(0, static=True)
RESULT = Shape("%Result", 0, 1, "bare")
ACTION = Shape("%Action", 0, 1, "action")
"""Around the function, where a comparison has to tell an action from a function."""

WITHIN = "do within "
"""Starts the name of a catch whose first operand is still the performance of its action, where it is simplified."""

_CATCHING = ("primCatch", "primCatchError")


def as_functions(main: Function, acts: bool, marked: bool) -> None:
    """Changes in place all that `main` reaches. If `main` `acts`, it is performed. A `marked` action is an `ACTION`."""
    actions = _Actions(marked)
    for function in ir.reachable(main):
        function.body = actions.changed(function.body)
    if acts:
        main.body = actions.result(main.body)


def lift_catches(main: Function) -> None:
    """Gives each catch a function of `WORLD` in place of the performance. It is the last change to the actions."""

    def lifted(expr: Expr) -> Expr:
        expr = expr if type(expr) is Var else ir.map_children(expr, lifted)
        if not _is_catch(expr):
            return expr
        assert isinstance(expr, ir.Prim)
        performance, handler = expr.args
        free = ir.free_variables(performance)
        guarded = ir.define(Function("guarded", ()), [*free, Var("world", scalar=True)], performance)
        return ir.Prim(expr.name.replace(WITHIN, "do "), (ir.Partial(guarded, tuple(free)), handler))

    for function in ir.reachable(main):
        if any([_is_catch(node) for node in ir.nodes(function.body)]):
            function.body = lifted(function.body)


def _is_catch(expr: Expr) -> bool:
    return type(expr) is ir.Prim and expr.name.startswith(WITHIN)


class _Actions:
    def __init__(self, marked: bool) -> None:
        self.marked = marked
        self.functions: dict[str, Function] = {}

    def changed(self, expr: Expr) -> Expr:
        match expr := expr if type(expr) is Var else ir.map_children(expr, self.changed):
            case ir.Con(Shape(name, layout="action"), args):
                function = ir.Partial(self.function(name, len(args)), args)
                return ir.Con(ACTION, (function,)) if self.marked else function
            case ir.Prim("primRunIO", (action,)):
                return self.result(action)
        return expr

    def performed(self, action: Expr) -> Expr:
        if not self.marked:
            return ir.Apply(action, (WORLD,))
        function = Var("action")
        return ir.Case(action, (ir.Alt(ACTION, (function,), ir.Apply(function, (WORLD,))),))

    def result(self, action: Expr) -> Expr:
        result = Var("result")
        return ir.Case(self.performed(action), (ir.Alt(RESULT, (result,), result),))

    def function(self, name: str, arity: int) -> Function:
        """The function of the action's arguments and `WORLD`."""
        if name not in self.functions:
            args = tuple([Var("x") for _ in range(arity)])
            self.functions[name] = Function(name.lower(), (*args, Var("world", scalar=True)), self.body(name, args))
        return self.functions[name]

    def body(self, name: str, args: tuple[Var, ...]) -> Expr:
        if name == "RETURN":
            return ir.Con(RESULT, args)
        if name == "BIND":
            result = Var("result")
            rest = self.performed(ir.Apply(args[1], (result,)))
            return ir.Case(self.performed(args[0]), (ir.Alt(RESULT, (result,), rest),))
        if name in _CATCHING:
            return ir.Prim(f"{WITHIN}{name}", (self.performed(args[0]), args[1]))
        return ir.Prim(f"do {name}", args)
