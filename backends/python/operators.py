"""The Python that each of the optimiser's operators becomes."""

from __future__ import annotations

import ast
from collections.abc import Callable
from typing import NamedTuple

from aspectfun.backends.python import syntax as py

Build = Callable[..., ast.expr]


class Operator(NamedTuple):
    """`build` takes the arguments, and then the place if the operator is `placed`.

    It gets the strict ones evaluated, and as names or constants if it `repeats` or reorders them.
    """

    build: Build
    repeats: bool = False
    placed: bool = False


def binary(operator: ast.operator) -> Build:
    return lambda left, right: py.binary(left, operator, right)


def calling(function: str) -> Build:
    return lambda *arguments: py.call(function, *arguments)


def _given(function: str, first: str) -> Build:
    return lambda *arguments: py.call(function, py.name(first), *arguments)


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
    return py.call("call_error", text if literal else py.call("text_of", text), place)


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
    "+": Operator(binary(ast.Add())),
    "-": Operator(binary(ast.Sub())),
    "*": Operator(binary(ast.Mult())),
    "real *": Operator(binary(ast.Mult())),
    "/": Operator(_divide, repeats=True),
    "negate": Operator(py.negative),
    "abs": Operator(calling("abs")),
    "div": Operator(_floored(ast.FloorDiv()), placed=True),
    "mod": Operator(_floored(ast.Mod()), placed=True),
    "quot": Operator(_truncated("quot", ast.FloorDiv()), repeats=True, placed=True),
    "rem": Operator(_truncated("rem", ast.Mod()), repeats=True, placed=True),
    "^": Operator(_power, repeats=True, placed=True),
    **{name: Operator(_scalar(name)) for name in _SHARED.split()},
    "sqrt": Operator(_square_root, repeats=True),
    "fromIntegral": Operator(_from_integral, repeats=True),
    "isNaN": Operator(lambda x: py.compare(x, ast.NotEq(), x), repeats=True),
    "isInfinite": Operator(lambda x: py.compare(py.call("abs", x), ast.Eq(), py.constant(float("inf")))),
    "ord": Operator(calling("ord")),
    "chr": Operator(_checked("chr"), placed=True),
    "inspected": Operator(lambda c, place: py.call("checked", place, py.name("inspected"), c), placed=True),
    **{name: Operator(_relation(operator)) for name, operator in _RELATIONS.items()},
    **{f"structural {name}": Operator(_structural(op), True, True) for name, op in _RELATIONS.items()},
    "compare": Operator(_compare, repeats=True),
    "structural compare": Operator(_compare_fields, placed=True),
    "primOnStack": Operator(_on_stack),
    "primPush": Operator(binary(ast.BitOr())),
    "rep": Operator(lambda name, *parts: py.tuple_([name, py.tuple_(parts)])),
    "normal": Operator(_walk("normal")),
    "rank": Operator(_walk("rank")),
    "characters": Operator(_walk("characters")),
    "show": Operator(_show, repeats=True, placed=True),
    "digits": Operator(calling("show_number")),
    "listed": Operator(calling("listed")),
    "showLazy": Operator(lambda rep, x: py.call("show_lazy", x, rep, py.name("TYPES")), repeats=True),
    "primGlimpse": Operator(_given("glimpse", "TYPES")),
    "primTally": Operator(_given("tally", "run")),
    "primTallyUnneeded": Operator(_given("tally_unneeded", "run")),
    "primSetMsg": Operator(_given("set_message", "run")),
    "signature": Operator(lambda rep, stacked, name: py.call("signature_of", name, rep, stacked), repeats=True),
    "error": Operator(_error, placed=True),
    "print": Operator(_run("write")),
    "println": Operator(_run("write", "\n")),
    "putMsg": Operator(_run("put_message")),
    "stored": Operator(lambda variable: py.compare(variable, ast.In(), py.attribute("run", "state"))),
    "load": Operator(lambda variable: py.item(py.attribute("run", "state"), variable)),
    "store": Operator(_run("store")),
    "Map.empty": Operator(lambda: py.name("EMPTY_MAP")),
    "Map.size": Operator(lambda table: py.item(table, 1)),
    "Map.lookup": Operator(calling("map_lookup")),
    "Map.delete": Operator(calling("map_delete")),
    "Map.insert": Operator(_insert, repeats=True),
    "structural Map.insert": Operator(_insert_ranked, repeats=True),
    "Map.toList": Operator(lambda table: py.call("listed", py.call("map_entries", table))),
    "Map.lookupMin": Operator(_end(0)),
    "Map.lookupMax": Operator(_end(-1)),
}
