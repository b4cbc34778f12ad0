"""The operators of the back end's language: what each costs, and the Python that it becomes."""

from __future__ import annotations

import ast
from collections.abc import Callable
from typing import NamedTuple

from aspectfun.backends.optimiser import ir
from aspectfun.backends.python import syntax as py

CHEAP, TOTAL, QUIET, NOISY = range(4)
"""What evaluating something can do, beyond evaluating its arguments.

CHEAP: give a value, in less time than making a thunk would take.
TOTAL: give a value.
QUIET: give a value or never end.
NOISY: also fail, or have an effect.
"""

Build = Callable[..., ast.expr]


class Operator(NamedTuple):
    """`build` takes the arguments, and then the place if the operator is `placed`.

    It gets them evaluated, but for the last if it is `lazy`, and as names or constants if it `repeats` or reorders
    them.
    """

    cost: int
    build: Build
    repeats: bool = False
    placed: bool = False
    lazy: bool = False


def _binary(operator: ast.operator) -> Build:
    return lambda left, right: py.binary(left, operator, right)


def _call(function: str) -> Build:
    return lambda *arguments: py.call(function, *arguments)


def _walk(function: str) -> Build:
    return lambda value: py.call(function, value, py.attribute("run", "step"))


def _run(method: str, *more: str) -> Build:
    return lambda *arguments: py.call(py.attribute("run", method), *arguments, *map(py.constant, more))


def _shared(name: str) -> ast.expr:
    return py.item(py.name("SCALAR"), py.constant(name))


def _scalar(name: str) -> Build:
    return lambda *arguments: py.call(_shared(name), *arguments)


def _checked(name: str) -> Build:
    return lambda *arguments: py.call("checked", arguments[-1], _shared(name), *arguments[:-1])


def _is_positive(operand: ast.expr) -> bool:
    return isinstance(operand, ast.Constant) and isinstance(operand.value, (int, float)) and operand.value > 0


def _floored(operator: ast.operator) -> Build:
    def build(dividend: ast.expr, divisor: ast.expr, place: ast.expr) -> ast.expr:
        safe = divisor if _is_positive(divisor) else py.either(divisor, py.call("by_zero", place))
        return py.binary(dividend, operator, safe)

    return build


def _truncated(name: str, operator: ast.operator) -> Build:
    def build(dividend: ast.expr, divisor: ast.expr, place: ast.expr) -> ast.expr:
        natural = py.compare(dividend, ast.GtE(), py.constant(0))
        if _is_positive(divisor):
            other = py.negative(py.binary(py.negative(dividend), operator, divisor))
        else:
            natural = py.both(natural, py.compare(divisor, ast.Gt(), py.constant(0)))
            other = _checked(name)(dividend, divisor, place)
        return py.choice(natural, py.binary(dividend, operator, divisor), other)

    return build


def _divide(dividend: ast.expr, divisor: ast.expr) -> ast.expr:
    quotient = py.binary(dividend, ast.Div(), divisor)
    return quotient if _is_positive(divisor) else py.choice(divisor, quotient, _scalar("/")(dividend, divisor))


def _power(base: ast.expr, exponent: ast.expr, place: ast.expr) -> ast.expr:
    if isinstance(exponent, ast.Constant) and exponent.value == 2:
        return py.binary(base, ast.Mult(), base)
    return _checked("^")(base, exponent, place)


def _square_root(number: ast.expr) -> ast.expr:
    natural = py.compare(number, ast.GtE(), py.constant(0.0))
    return py.choice(natural, py.call(py.attribute("math", "sqrt"), number), py.attribute("math", "nan"))


def _from_integral(rep: ast.expr, number: ast.expr) -> ast.expr:
    general = _scalar("fromIntegral")(rep, number)
    if vars(rep).get("value") != ("Double", ()):
        return general
    return py.choice(py.between(-(10**9), number, 10**9), py.binary(number, ast.Add(), py.constant(0.0)), general)


def _relation(operator: ast.cmpop) -> Build:
    return lambda left, right: py.compare(left, operator, right)


def _structural(operator: ast.cmpop) -> Build:
    def build(left: ast.expr, right: ast.expr, place: ast.expr) -> ast.expr:
        general = py.long_call(py.name("relation"), left, right, py.attribute("run", "step"), place)
        native = py.compare(left, operator, right)
        return py.choice(py.has_type(left, "int"), native, py.compare(general, operator, py.constant(0)))

    return build


def _compare(left: ast.expr, right: ast.expr) -> ast.expr:
    rest = py.choice(py.compare(left, ast.Eq(), right), py.constant(1), py.constant(2))
    return py.choice(py.compare(left, ast.Lt(), right), py.constant(0), rest)


def _compare_fields(left: ast.expr, right: ast.expr, place: ast.expr) -> ast.expr:
    return py.binary(
        py.long_call(py.name("order"), left, right, py.attribute("run", "step"), place), ast.Add(), py.constant(1)
    )


def _on_stack(mask: ast.expr, stack: ast.expr) -> ast.expr:
    return py.compare(py.binary(mask, ast.BitAnd(), stack), ast.NotEq(), py.constant(0))


def _end(end: int) -> Build:
    return lambda table: py.call("map_end", py.constant(end), table)


def _insert(key: ast.expr, value: ast.expr, table: ast.expr) -> ast.expr:
    return py.call("map_insert", key, key, value, table)


def _insert_ranked(key: ast.expr, value: ast.expr, table: ast.expr) -> ast.expr:
    return py.call("map_insert", _walk("rank")(key), key, value, table)


def _error(text: ast.expr, place: ast.expr) -> ast.expr:
    literal = isinstance(text, ast.Constant) and isinstance(text.value, str)
    return py.call("fail", text if literal else py.call("text_of", text), place)


def _show(rep: ast.expr, lazy: ast.expr, place: ast.expr) -> ast.expr:
    return py.call("show", lazy, rep, py.name("TYPES"), place)


_RELATIONS: dict[str, ast.cmpop] = {
    "==": ast.Eq(), "/=": ast.NotEq(), "<": ast.Lt(), "<=": ast.LtE(), ">": ast.Gt(), ">=": ast.GtE(),
}  # fmt: skip
_SHARED = (
    "signum ** atan2 exp log sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh "
    "floor ceiling round truncate toUpper toLower primCategory"
)

OPERATORS: dict[str, Operator] = {
    "+": Operator(CHEAP, _binary(ast.Add())),
    "-": Operator(CHEAP, _binary(ast.Sub())),
    "*": Operator(TOTAL, _binary(ast.Mult())),  # squaring again and again is not cheap
    "real *": Operator(CHEAP, _binary(ast.Mult())),
    "/": Operator(CHEAP, _divide, repeats=True),
    "negate": Operator(CHEAP, py.negative),
    "abs": Operator(CHEAP, _call("abs")),
    "div": Operator(NOISY, _floored(ast.FloorDiv()), placed=True),
    "mod": Operator(NOISY, _floored(ast.Mod()), placed=True),
    "quot": Operator(NOISY, _truncated("quot", ast.FloorDiv()), repeats=True, placed=True),
    "rem": Operator(NOISY, _truncated("rem", ast.Mod()), repeats=True, placed=True),
    "^": Operator(NOISY, _power, repeats=True, placed=True),
    **{name: Operator(CHEAP, _scalar(name)) for name in _SHARED.split()},
    "sqrt": Operator(CHEAP, _square_root, repeats=True),
    "fromIntegral": Operator(CHEAP, _from_integral, repeats=True),
    "isNaN": Operator(CHEAP, lambda x: py.compare(x, ast.NotEq(), x), repeats=True),
    "isInfinite": Operator(CHEAP, lambda x: py.compare(py.call("abs", x), ast.Eq(), py.constant(float("inf")))),
    "ord": Operator(CHEAP, _call("ord")),
    "chr": Operator(NOISY, _checked("chr"), placed=True),
    "inspected": Operator(NOISY, lambda c, place: py.call("checked", place, py.name("inspected"), c), placed=True),
    **{name: Operator(CHEAP, _relation(operator)) for name, operator in _RELATIONS.items()},
    **{f"structural {name}": Operator(NOISY, _structural(op), True, True) for name, op in _RELATIONS.items()},
    "compare": Operator(CHEAP, _compare, repeats=True),
    "structural compare": Operator(NOISY, _compare_fields, placed=True),
    "primOnStack": Operator(CHEAP, _on_stack),
    "primPush": Operator(CHEAP, _binary(ast.BitOr())),
    "rep": Operator(CHEAP, lambda name, *parts: py.tuple_([name, py.tuple_(parts)])),
    "normal": Operator(NOISY, _walk("normal")),
    "rank": Operator(NOISY, _walk("rank")),
    "characters": Operator(NOISY, _walk("characters")),
    "show": Operator(NOISY, _show, repeats=True, placed=True, lazy=True),
    "digits": Operator(TOTAL, _call("show_number")),
    "listed": Operator(TOTAL, _call("listed")),
    "showLazy": Operator(NOISY, lambda rep, x: py.call("show_lazy", x, rep, py.name("TYPES")), True, lazy=True),
    "error": Operator(NOISY, _error, placed=True),
    "print": Operator(NOISY, _run("write")),
    "println": Operator(NOISY, _run("write", "\n")),
    "putMsg": Operator(NOISY, _run("put_message")),
    "stored": Operator(NOISY, lambda variable: py.compare(variable, ast.In(), py.attribute("run", "state"))),
    "load": Operator(NOISY, lambda variable: py.item(py.attribute("run", "state"), variable)),
    "store": Operator(NOISY, _run("store")),
    "Map.empty": Operator(CHEAP, lambda: py.name("EMPTY_MAP")),
    "Map.size": Operator(CHEAP, lambda table: py.item(table, 1)),
    "Map.lookup": Operator(TOTAL, _call("map_lookup")),
    "Map.delete": Operator(TOTAL, _call("map_delete")),
    "Map.insert": Operator(TOTAL, _insert, repeats=True),
    "structural Map.insert": Operator(NOISY, _insert_ranked, repeats=True),
    "Map.toList": Operator(TOTAL, lambda table: py.call("listed", py.call("map_entries", table))),
    "Map.lookupMin": Operator(TOTAL, _end(0)),
    "Map.lookupMax": Operator(TOTAL, _end(-1)),
}
DIVISIONS = ("div", "mod", "quot", "rem")
ARITHMETIC = (*DIVISIONS, "*", "^")
"""The operators on numbers that are not always cheap."""


def cost(prim: ir.Prim) -> int:
    """The cost of this use of an operator, which a constant argument can lower."""
    name, args = prim.name, prim.args
    if name == "*" and any(isinstance(arg, ir.Const) for arg in args):
        return CHEAP
    if name in (*DIVISIONS, "^") and isinstance(args[1], ir.Const) and isinstance(value := args[1].value, int):
        if name != "^":
            return CHEAP if value else NOISY
        return QUIET if value >= 0 else NOISY
    return OPERATORS[name].cost


def strict_arguments(prim: ir.Prim) -> tuple[ir.Expr, ...]:
    """The arguments that the operator evaluates, in order. One more may follow, which is lazy."""
    return prim.args[:-1] if OPERATORS[prim.name].lazy else prim.args
