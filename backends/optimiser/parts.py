"""Cutting a program into parts, each a program of its own, so that one which has not changed need not be compiled.

A part has the definitions of one `home`, and its own copy of what has none. Its `main` stores what other parts use, in
state variables, and they load it from there. Nothing is known of a function in another part, so a call of one is slower
than a call in a whole program.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from aspectfun.backends.optimiser import ir
from aspectfun.backends.optimiser.ir import Expr, Function, Shape, Var
from aspectfun.core.diagnostics import Span

_BOX = Shape("%Box", 0, 1, "bare")
"""Holds a constant that is not yet evaluated, or the arguments of a call."""

_SHARED = "%constants"
"""The home of a constant that has none, since there must be only one of it."""


class Part(NamedTuple):
    """The functions that a part `exports`, and all that it has: `main` is among the last part's `functions`.

    Two parts with the same `text` compile alike, but for their `spans`.
    """

    home: str
    exports: Sequence[Function]
    functions: Sequence[Function]
    text: str
    spans: Sequence[Span]


def cut(main: Function) -> list[Part]:
    """The parts of all that `main` reaches. The one that runs it comes last."""
    graph = ir.reachable(main)
    exports: dict[str, dict[Function, None]] = {}
    pending = [(main, "")]
    seen = set(pending)
    for function, home in pending:
        for used in graph[function]:
            if (own := _home(used) or home) != home:
                exports.setdefault(own, {})[used] = None
            if (used, own) not in seen:
                seen.add((used, own))
                pending.append((used, own))
    parts = [_part(home, sorted(used, key=lambda function: function.key)) for home, used in exports.items()]
    return [*parts, _part("", [main])]


def _home(function: Function) -> str | None:
    body = function.body
    is_value = isinstance(body, ir.Const | ir.Items) or (isinstance(body, ir.Con | ir.Partial) and not body.args)
    return function.home or (None if function.parameters or is_value else _SHARED)


def _part(home: str, exports: Sequence[Function]) -> Part:
    functions = {function: number for number, function in enumerate(exports)}
    spans: dict[Span | None, int] = {None: -1}
    words: list[object] = [[function.key for function in exports]]
    pending = list(exports)
    for function in pending:
        numbers: dict[Var | None, int] = {None: -1}

        def named(*variables: Var | None) -> object:
            return [(numbers.setdefault(var, len(numbers)), var and var.scalar) for var in variables]  # noqa: B023

        words += function.name, function.named, named(*function.parameters)
        for node in ir.nodes(function.body):
            words.append(type(node).__name__)
            match node:
                case Var():
                    words.append(numbers.setdefault(node, len(numbers)))
                case ir.Call() | ir.Partial() | ir.Constant():
                    used = node.function
                    if (_home(used) or home) == home and used not in functions:
                        functions[used] = len(functions)
                        pending.append(used)
                    words += functions.get(used, used.key), len(used.parameters), len(ir.children(node))
                case ir.Prim():
                    words += node.name, spans.setdefault(node.span, len(spans)), len(node.args)
                case ir.Case():
                    words.append([(alt.shape, named(*alt.fields)) for alt in node.alts])
                case ir.Con():
                    words += node.shape, len(node.args)
                case ir.Apply():
                    words.append(len(node.args))
                case ir.Let(var) | ir.Eval(var) | ir.Join(var) | ir.Jump(var):
                    words.append(named(var))
                case ir.Rec():
                    words.append(named(*[var for var, _ in node.bindings]))
                case _:
                    words.append(node)
    return Part(home, exports, pending, repr(words), [span for span in spans if span])


def as_program(part: Part) -> Function:
    """The `main` of a new copy of the part."""
    copies = {function: Function(function.name, (), named=function.named) for function in part.functions}
    for function in part.functions:
        fresh: dict[Var, Var] = {}
        copies[function].parameters = tuple([_fresh(var, fresh) for var in function.parameters])
        copies[function].body = _copied(function.body, copies, fresh)
    if not part.home:
        return copies[part.exports[0]]
    body: Expr = ir.Const(0)
    for function in part.exports:
        body = ir.Eval(None, ir.Prim("store", (_variable(function), _exported(copies[function]))), body)
    return Function("exports", (), body)


def _variable(function: Function) -> Expr:
    return ir.Const(f"%export {function.key}")


def _exported(function: Function) -> Expr:
    if not function.parameters:
        return ir.Con(_BOX, (ir.Constant(function),))
    box, args = Var("arguments"), tuple([parameter.fresh() for parameter in function.parameters])
    unboxing = ir.Case(box, (ir.Alt(_BOX, args, ir.Call(function, args)),))
    return ir.Partial(Function(f"{function.name}_entry", (box,), unboxing), ())


def _imported(function: Function) -> Function:
    loaded, args = ir.Prim("load", (_variable(function),)), tuple([each.fresh() for each in function.parameters])
    if args:
        return Function(function.name, args, ir.Apply(loaded, (ir.Con(_BOX, args),)))
    value = Var("value")
    return Function(function.name, (), ir.Case(loaded, (ir.Alt(_BOX, (value,), value),)))


def _fresh(var: Var, fresh: dict[Var, Var]) -> Var:
    if var not in fresh:
        fresh[var] = var.fresh()
    return fresh[var]


def _copied(expr: Expr, copies: dict[Function, Function], fresh: dict[Var, Var]) -> Expr:
    if isinstance(expr, Var):
        return _fresh(expr, fresh)
    match expr := ir.map_children(expr, lambda child: _copied(child, copies, fresh)):
        case ir.Call() | ir.Partial() | ir.Constant():
            if expr.function not in copies:
                copies[expr.function] = _imported(expr.function)
            return expr._replace(function=copies[expr.function])
        case ir.Let(var) | ir.Eval(Var() as var):
            return expr._replace(var=_fresh(var, fresh))
        case ir.Join(label) | ir.Jump(label):
            return expr._replace(label=_fresh(label, fresh))
        case ir.Case():
            alts = [alt._replace(fields=tuple([_fresh(var, fresh) for var in alt.fields])) for alt in expr.alts]
            return ir.Case(expr.scrutinee, tuple(alts))
        case ir.Rec():
            return ir.Rec(tuple([(_fresh(var, fresh), bound) for var, bound in expr.bindings]), expr.body)
    return expr
