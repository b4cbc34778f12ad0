"""The Python for the operators that only a module has, once `scalars.py` has been through it."""

from __future__ import annotations

import ast

from aspectfun.backends.python import syntax as py
from aspectfun.backends.python.operators import OPERATORS, Build, Operator, binary, calling
from aspectfun.core.runtime.numbers import GREATEST_INT, LEAST_INT


def _wrap(number: ast.expr) -> ast.expr:
    if not isinstance(number, ast.Name):
        return py.call("wrap", number)
    small = py.compare(py.call(py.attribute(number.id, "bit_length")), ast.Lt(), py.constant(64))
    return py.choice(small, number, py.call("wrap", number))


def _wrap_past(within: ast.cmpop, bound: int) -> Build:
    return lambda number: py.choice(py.compare(number, within, py.constant(bound)), number, py.call("wrap", number))


def _fitting(quotient: ast.expr, place: ast.expr) -> ast.expr:
    fits = py.compare(quotient, ast.LtE(), py.constant(GREATEST_INT))
    return py.choice(fits, quotient, py.call("checked", place, py.name("fitting"), quotient))


def _to_double(number: ast.expr) -> ast.expr:
    exact = py.binary(number, ast.Add(), py.constant(0.0))
    return py.choice(py.between(-(10**9), number, 10**9), exact, py.call("integer_to_double", number))


def _prefixed(digits: ast.expr, pair: ast.expr) -> ast.expr:
    return py.call("listed", digits, pair.elts[1] if isinstance(pair, ast.Tuple) else py.item(pair, 1))


def _decoded(part: int) -> Build:
    return lambda number: py.item(py.call("decode_double", number), part)


def _contents(holder: ast.expr, part: int, index: int | ast.expr, store: bool = False) -> ast.expr:
    return py.item(py.item(holder, part), index, store)


def _streams(method: str, *arguments: ast.expr) -> ast.expr:
    return py.call(py.attribute(py.attribute("run", "streams"), method), *arguments)


def _write(stream: ast.expr, text: ast.expr) -> ast.expr:
    return py.long_call(py.name("write_stream"), py.name("run"), stream, text)


def _boxed(build: Build) -> Build:
    return lambda *arguments: py.tuple_([build(*arguments)])


def _catching(function: str) -> Operator:
    return Operator(lambda action, handler: py.long_call(py.name(function), handler, action), repeats=True)


_ACTIONS: dict[str, Build] = {
    "PUT_STR": lambda text: _write(py.constant(1), text),
    "NEW_REF": lambda contents: py.call("new_reference", py.name("run"), contents),
    "READ_REF": lambda reference: _contents(reference, 2, 0),
    "primArrayNew": lambda size, x: py.tuple_([py.name("ARRAY"), py.binary(size, ast.Mult(), py.list_([x]))]),
    "primArrayRead": lambda array, index: _contents(array, 1, index),
    "primArrayCopy": lambda array: py.tuple_([py.name("ARRAY"), py.call("list", py.item(array, 1))]),
    "primExit": calling("exit_with"),
    "primArguments": lambda: py.call("strings", py.attribute("run", "arguments")),
    "primEnvironment": calling("the_environment"),
    "primCPUTime": calling("cpu_time"),
    "primOpen": lambda path, mode: py.call("open_stream", py.name("run"), path, mode),
    "primRead": lambda stream: py.call("listed", _streams("read", stream)),
    "primWrite": _write,
    "primControl": lambda *arguments: _streams("control", *arguments),
}
"""What each gives, which may be a thunk."""

ASSIGNMENTS: dict[str, Build] = {
    "do WRITE_REF": lambda reference: _contents(reference, 2, 0, store=True),
    "do primArrayWrite": lambda array, index: _contents(array, 1, index, store=True),
}
"""The actions that are statements: the place that each gives its last argument to."""

_BITS: dict[str, ast.operator] = {
    "And": ast.BitAnd(),
    "Or": ast.BitOr(),
    "Xor": ast.BitXor(),
    "ShiftRight": ast.RShift(),
}

ALL_OPERATORS: dict[str, Operator] = {
    **OPERATORS,
    "wrap": Operator(_wrap, repeats=True),
    "wrap above": Operator(_wrap_past(ast.LtE(), GREATEST_INT), repeats=True),
    "wrap below": Operator(_wrap_past(ast.GtE(), LEAST_INT), repeats=True),
    "fitting": Operator(_fitting, repeats=True, placed=True),
    "bounded *": Operator(binary(ast.Mult())),
    **{f"prim{scalar}{name}": Operator(binary(op)) for scalar in ("Int", "Integer") for name, op in _BITS.items()},
    "primIntShiftLeft": Operator(binary(ast.LShift())),
    "primIntegerShiftLeft": Operator(calling("shift_left")),
    "primIntegerGcd": Operator(lambda one, other: py.call(py.attribute("math", "gcd"), one, other)),
    "primIntegerToDouble": Operator(_to_double, repeats=True),
    "primDoubleFromRatio": Operator(calling("ratio_to_double")),
    "primDoubleMantissa": Operator(_decoded(0)),
    "primDoubleExponent": Operator(_decoded(1)),
    "primDoubleEncode": Operator(calling("encode_double")),
    "primDoubleToFloat": Operator(calling("to_single")),
    "primIntToChar": Operator(calling("chr")),
    "single digits": Operator(calling("show_single")),
    "prefixed": Operator(_prefixed),
    "primArrayIndex": Operator(calling("array_index")),
    "primSame": Operator(lambda one, other: py.compare(one, ast.Is(), other)),
    **{f"do {name}": Operator(_boxed(build)) for name, build in _ACTIONS.items()},
    **{name: Operator(build, repeats=True) for name, build in ASSIGNMENTS.items()},
    "do primCatch": _catching("catch_thrown"),
    "do primCatchError": _catching("catch_error"),
    "primThrow": Operator(calling("throw")),
    "primTypeEq": Operator(lambda one, other: py.compare(one, ast.Eq(), other)),
    "primTypeIs": Operator(calling("type_is")),
    "primTypeHead": Operator(calling("type_head")),
    "primTypeLast": Operator(lambda type_: py.item(py.item(type_, 1), -1)),
    "rep apply": Operator(calling("type_applied")),
}
