"""The little that can be simplified in a program that sees its cells. No cell that it could see is made or saved.

It is what the analyses need to find a loop strict, and so to run it in the space that it takes otherwise.
"""

from __future__ import annotations

from collections.abc import Container

from aspectfun.backends.optimiser import ir
from aspectfun.backends.optimiser.ir import Expr, Function, Var
from aspectfun.backends.optimiser.operators import strict_arguments
from aspectfun.backends.optimiser.simplifier.folding import fold
from aspectfun.backends.optimiser.simplifier.simplify import move_constants
from aspectfun.core.graphs import components

_ROUNDS = 4
_TALLY_SIZE = 150


def simplify_exactly(main: Function) -> None:
    """Changes in place all that `main` reaches."""
    move_constants(main)
    for _ in range(_ROUNDS):
        functions = list(ir.reachable(main))
        wrappers = {function for function in functions if _is_wrapper(function)}
        for function in functions:
            function.body = _inlined(function.body, wrappers, binding=False)
    # An argument that can fail must wait for the tally. Within a loop, where it cannot, the call then need not.
    for group in components(ir.reachable(main)):
        if tallies := {function for function in group if _only_tallies(function)}:
            for function in [function for function in group if function not in tallies]:
                function.body = _inlined(function.body, tallies, binding=True)


def _is_wrapper(function: Function) -> bool:
    """Whether it only stands for strict operators, as a module's `+` does, and has no parameter twice."""
    if not isinstance(function.body, ir.Prim):
        return False
    nodes = ir.nodes(function.body)
    used = [node for node in nodes if isinstance(node, Var)]
    return len(used) == len(set(used)) and all(
        [isinstance(n, Var | ir.Const) or (isinstance(n, ir.Prim) and strict_arguments(n) == n.args) for n in nodes]
    )


def _only_tallies(function: Function) -> bool:
    """Whether it is a short advice that counts and goes straight on to a call."""
    nodes = ir.nodes(function.body)
    if len(nodes) > _TALLY_SIZE or any([isinstance(node, ir.Case | ir.Rec | ir.Join) for node in nodes]):
        return False
    tallies = any([isinstance(node, ir.Prim) and node.name == "primTally" for node in nodes])
    return tallies and isinstance(next(ir.tails(function.body)), ir.Call)


def _inlined(expr: Expr, functions: Container[Function], binding: bool) -> Expr:
    """With `binding`, an argument that is no name or literal gets a `Let`, which is the cell that it would have."""
    if type(expr) is Var:
        return expr
    expr = ir.map_children(expr, lambda child: _inlined(child, functions, binding))
    if not (isinstance(expr, ir.Call) and expr.function in functions):
        return _with_constants(expr)
    names = dict(zip(expr.function.parameters, expr.args, strict=True))
    cells = [(x, x.fresh(), arg) for x, arg in names.items() if binding and not _is_atom(arg)]
    body = _copy(expr.function.body, names | {x: cell for x, cell, _ in cells})
    for _, cell, arg in cells:
        body = ir.Let(cell, arg, body)
    return body


def _with_constants(expr: Expr) -> Expr:
    """An operator with the values of its strict operands where these are known. Such an operand has no cell."""
    if not isinstance(expr, ir.Prim):
        return expr
    operands = list(strict_arguments(expr))
    folded = [fold(arg) if isinstance(arg, ir.Prim) else arg for arg in operands]
    operands = [new if isinstance(new, ir.Const) else old for old, new in zip(operands, folded, strict=True)]
    return expr._replace(args=(*operands, *expr.args[len(operands) :]))


def _is_atom(expr: Expr) -> bool:
    return isinstance(expr, Var | ir.Const | ir.Constant)


def _copy(expr: Expr, names: dict[Var, Expr]) -> Expr:
    """The expression, whose only binders are `Let` and `Eval`, with new names for these."""
    if isinstance(expr, Var):
        return names[expr]
    if isinstance(expr, ir.Let | ir.Eval) and expr.var:
        names[expr.var] = fresh = expr.var.fresh()
        expr = expr._replace(var=fresh)
    return ir.map_children(expr, lambda child: _copy(child, names))
