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

_CATCHING = ("primCatch", "primCatchError")


def as_functions(main: Function, acts: bool, marked: bool) -> None:
    """Changes in place all that `main` reaches. If `main` `acts`, it is performed. A `marked` action is an `ACTION`."""
    actions = _Actions(marked)
    for function in ir.reachable(main):
        function.body = actions.changed(function.body)
    if acts:
        main.body = actions.result(main.body)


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
        if name in _CATCHING:  # the action is evaluated within the catch
            action = Var("action")
            guarded = Function("guarded", (action, Var("world", scalar=True)), self.performed(action))
            return ir.Prim(f"do {name}", (ir.Partial(guarded, args[:1]), args[1]))
        return ir.Prim(f"do {name}", args)
