"""Python's syntax trees, built with the positions that `compile` insists on."""

from __future__ import annotations

import ast
from collections.abc import Sequence, Set
from typing import Any, TypeGuard

_AT: dict[str, Any] = {"lineno": 1, "col_offset": 0}
_LOAD, _STORE = ast.Load(), ast.Store()


def name(identifier: str) -> ast.Name:
    return ast.Name(identifier, _LOAD, **_AT)


def target(identifier: str) -> ast.Name:
    return ast.Name(identifier, _STORE, **_AT)


def targets(identifiers: Sequence[str]) -> ast.expr:
    return ast.Tuple([target(identifier) for identifier in identifiers], _STORE, **_AT)


def constant(value: Any) -> ast.expr:
    if type(value) is int and value.bit_length() > 2000:  # Python neither prints nor reads so many decimal digits
        return call("int", constant(hex(value)), constant(16))
    return ast.Constant(value, **_AT)


def call(function: str | ast.expr, *arguments: ast.expr) -> ast.Call:
    return ast.Call(name(function) if isinstance(function, str) else function, list(arguments), [], **_AT)


def long_call(function: ast.expr, *arguments: ast.expr) -> ast.Call:
    """A call that can run for long."""
    node = call(function, *arguments)
    vars(node)["long"] = True
    return node


def is_long(node: ast.AST) -> TypeGuard[ast.Call]:
    return hasattr(node, "long")


def attribute(owner: str | ast.expr, member: str) -> ast.expr:
    return ast.Attribute(name(owner) if isinstance(owner, str) else owner, member, _LOAD, **_AT)


def item(owner: ast.expr, index: int | ast.expr, store: bool = False) -> ast.expr:
    return ast.Subscript(owner, constant(index) if isinstance(index, int) else index, _STORE if store else _LOAD, **_AT)


def tuple_(parts: Sequence[ast.expr]) -> ast.expr:
    return ast.Tuple(list(parts), _LOAD, **_AT)


def list_(parts: Sequence[ast.expr]) -> ast.expr:
    return ast.List(list(parts), _LOAD, **_AT)


def binary(left: ast.expr, operator: ast.operator, right: ast.expr) -> ast.expr:
    return ast.BinOp(left, operator, right, **_AT)


def negative(operand: ast.expr) -> ast.expr:
    return ast.UnaryOp(ast.USub(), operand, **_AT)


def negation(operand: ast.expr) -> ast.expr:
    return ast.UnaryOp(ast.Not(), operand, **_AT)


def compare(left: ast.expr, operator: ast.cmpop, right: ast.expr) -> ast.expr:
    return ast.Compare(left, [operator], [right], **_AT)


def between(low: int, value: ast.expr, high: int) -> ast.expr:
    return ast.Compare(constant(low), [ast.Lt(), ast.Lt()], [value, constant(high)], **_AT)


def _connected(operator: ast.boolop, operands: Sequence[ast.expr]) -> ast.expr:
    flat: list[ast.expr] = []
    for operand in operands:
        flat += operand.values if isinstance(operand, ast.BoolOp) and type(operand.op) is type(operator) else [operand]
    return ast.BoolOp(operator, flat, **_AT) if len(flat) > 1 else flat[0]


def both(*operands: ast.expr) -> ast.expr:
    return _connected(ast.And(), operands)


def either(*operands: ast.expr) -> ast.expr:
    return _connected(ast.Or(), operands)


def choice(test: ast.expr, then: ast.expr, otherwise: ast.expr) -> ast.expr:
    return ast.IfExp(test, then, otherwise, **_AT)


def has_type(value: ast.expr, type_: str, holds: bool = True) -> ast.expr:
    return compare(call("type", value), ast.Is() if holds else ast.IsNot(), name(type_))


def opened(cell: str) -> ast.expr:
    """The value of a name that is known to be a thunk."""
    code = item(name(cell), 0)
    return choice(compare(code, ast.Is(), constant(None)), item(name(cell), 1), call(code, name(cell)))


def cleared(names: Set[str]) -> list[ast.stmt]:
    return [assign([target(each) for each in sorted(names)], constant(None))] if names else []


def clearing(value: ast.expr, names: Set[str]) -> ast.expr:
    """`(value, x := None)[0]`: the value, after which the names hold nothing."""
    clears = [ast.NamedExpr(target(each), constant(None), **_AT) for each in sorted(names)]
    return item(tuple_([value, *clears]), 0) if names else value


def assign(places: str | Sequence[ast.expr], value: ast.expr) -> ast.stmt:
    return ast.Assign([target(places)] if isinstance(places, str) else list(places), value, **_AT)


def extend(identifier: str, value: ast.expr) -> ast.stmt:
    return perform(call(attribute(identifier, "extend"), value))


def perform(value: ast.expr) -> ast.stmt:
    return ast.Expr(value, **_AT)


def return_(value: ast.expr) -> ast.stmt:
    return ast.Return(value, **_AT)


def nonlocal_(names: list[str]) -> list[ast.stmt]:
    return [ast.Nonlocal(names, **_AT)] if names else []


def break_() -> ast.stmt:
    return ast.Break(**_AT)


def continue_() -> ast.stmt:
    return ast.Continue(**_AT)


def if_(test: ast.expr, then: list[ast.stmt], otherwise: Sequence[ast.stmt] = ()) -> ast.stmt:
    if otherwise and not then:
        return ast.If(negation(test), list(otherwise), [], **_AT)
    return ast.If(test, then or [ast.Pass(**_AT)], list(otherwise), **_AT)


def while_(test: ast.expr, body: list[ast.stmt]) -> ast.stmt:
    return ast.While(test, body, [], **_AT)


def on_error(body: list[ast.stmt], error: str, handler: ast.stmt) -> ast.stmt:
    """`try: body`, `except error: handler; raise`."""
    return ast.Try(body, [ast.ExceptHandler(name(error), None, [handler, ast.Raise(**_AT)], **_AT)], [], [], **_AT)


def define(identifier: str, parameters: Sequence[str], body: list[ast.stmt]) -> ast.FunctionDef:
    arguments = ast.arguments([], [ast.arg(parameter, **_AT) for parameter in parameters], None, [], [], None, [])
    return ast.FunctionDef(identifier, arguments, body, [], **_AT)


def is_name(node: ast.expr, identifier: str) -> bool:
    return isinstance(node, ast.Name) and node.id == identifier


def is_atom(node: ast.expr) -> bool:
    return isinstance(node, (ast.Name, ast.Constant))


def is_plain(node: ast.expr) -> bool:
    """Whether it makes no call, so that it does not matter when it is evaluated."""
    return not isinstance(node, (ast.Call, ast.Subscript, ast.Compare)) and all(
        [is_plain(each) for each in parts(node)]
    )


def parts(node: ast.AST) -> Sequence[ast.expr]:
    """The expressions right under an expression or a simple statement, in the order of their evaluation."""
    match node:
        case ast.Call():
            return node.func, *node.args
        case ast.Subscript():
            return node.value, node.slice
        case ast.Tuple() | ast.List():
            return node.elts
        case ast.Compare():
            return node.left, *node.comparators
        case ast.BinOp():
            return node.left, node.right
        case ast.IfExp():
            return node.test, node.body, node.orelse
        case ast.BoolOp():
            return node.values
        case ast.UnaryOp():
            return (node.operand,)
        case ast.Assign(places, value):
            return value, *[place for place in places if isinstance(place, ast.Subscript)]
        case ast.Return() | ast.Expr() | ast.Attribute() if node.value:
            return (node.value,)
    return ()


def loaded(node: ast.expr) -> list[str]:
    """The names that an expression reads."""
    return [node.id] if isinstance(node, ast.Name) else [name for part in parts(node) for name in loaded(part)]
