"""Finds where a constant is added to a state variable, as a call counter does.

Two such additions can be made in either order, and only a `load` can tell that one has been made. So the operator
`count` is quiet, and does not keep the strictness analysis from evaluating an argument early.
"""

from __future__ import annotations

from collections.abc import Container, Mapping, Sequence

from aspectfun.backends.optimiser import ir
from aspectfun.backends.optimiser.ir import Const, Expr, Function, Prim, Var
from aspectfun.backends.optimiser.operators import strict_arguments

_UNIT = ir.Con(ir.Shape("()", 0, 1, "bare"))
_AMOUNT, _START = 2**16, 2**48
"""From such a start and by such amounts, no run is long enough to take a machine word to its end."""


def find_counters(main: Function) -> bool:
    """Changes in place all that `main` reaches, and says whether it may count. A `count` is the bound of an `Eval`."""
    writers = [function for function in ir.reachable(main) if _stores(function.body)]
    others = [store.args for function in writers for store in _stores(_counted(function.body, ()))]
    large = [variable for variable, value in others if not _is_number(value, _START)]
    for function in writers:
        function.body = _counted(function.body, large)
    return bool(writers)


def _stores(expr: Expr) -> list[Prim]:
    return [node for node in ir.nodes(expr) if type(node) is Prim and node.name == "store"]


def _is_number(expr: Expr, bound: int) -> bool:
    return isinstance(expr, Const) and isinstance(expr.value, int) and abs(expr.value) < bound


def _counted(expr: Expr, large: Container[Expr]) -> Expr:
    """The expression with its counts. An addition that wraps is none, if the variable may be `large`."""
    match expr:
        case Var():
            return expr
        case Prim("store") if count := _count(expr, large):
            return ir.Eval(None, count, _UNIT)
        case ir.Eval(None, Prim("store") as store, rest) if count := _count(store, large):
            return ir.Eval(None, count, _counted(rest, large))
        case ir.Eval(Var() as var, value, ir.Eval(None, Prim("store") as store, rest)):
            only_use = ir.nodes(store).count(var) == 1 and var not in ir.nodes(rest)
            if only_use and (count := _count(_replaced(store, var, value), large)):
                return ir.Eval(None, count, _counted(rest, large))
    return ir.map_children(expr, lambda child: _counted(child, large))


def _replaced(expr: Expr, var: Var, value: Expr) -> Expr:
    return value if expr is var else ir.map_children(expr, lambda child: _replaced(child, var, value))


def _count(store: Expr, large: Container[Expr]) -> Prim | None:
    match store:
        case Prim(_, (variable, Prim(name, (read, Const() as amount) | (Const() as amount, read)))):
            adds = name in ("+", "primIntegerAdd") or (name == "primIntAdd" and variable not in large)
            match read:
                case ir.Case(Prim("stored", (named,)), (_, ir.Alt(_, _, initial))) if adds and named == variable:
                    if _is_number(initial, _START) and _is_number(amount, _AMOUNT):
                        return Prim("count", (variable, initial, amount))
    return None


def gathered(expr: Expr, strict: Mapping[Function, Sequence[int]]) -> Expr:
    """A quiet expression, with one count of each variable for all that are sure to be made, and so in each branch."""
    totals: dict[tuple[Expr, Expr], int] = {}

    def rest(expr: Expr) -> Expr:
        match expr:
            case ir.Eval(None, Prim("count", (variable, initial, Const(int(amount)))), body):
                totals[variable, initial] = totals.get((variable, initial), 0) + amount
                return rest(body)
            case ir.Eval():
                return ir.map_children(expr, rest)
            case ir.Let() | ir.Rec():
                return expr._replace(body=rest(expr.body))
            case Prim() | ir.Call():
                early = range(len(strict_arguments(expr))) if isinstance(expr, Prim) else strict.get(expr.function, ())
                return expr._replace(args=tuple([rest(a) if i in early else a for i, a in enumerate(expr.args)]))
            case ir.Case(scrutinee, alts):
                return ir.Case(rest(scrutinee), tuple([alt._replace(body=gathered(alt.body, strict)) for alt in alts]))
        return expr

    expr = rest(expr)
    for (variable, initial), amount in totals.items():
        expr = ir.Eval(None, Prim("count", (variable, initial, Const(amount))), expr)
    return expr
