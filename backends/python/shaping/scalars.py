"""A module's scalars as Python's own, which do not wrap.

A sum or product of `Int`s is wrapped once, at its root, and only on the side where its range may leave 64 bits. The
ranges come from constants, from the operators, and from the comparisons that guard the expression.
"""

from __future__ import annotations

from typing import NamedTuple, TypeAlias

from aspectfun.backends.optimiser import ir
from aspectfun.backends.optimiser.ir import Const, Expr, Function, Prim, Var
from aspectfun.backends.optimiser.module_operators import SHOWS, TWINS
from aspectfun.core.runtime.numbers import GREATEST_INT, LEAST_INT

Range: TypeAlias = tuple[int, int]

_ANY = LEAST_INT, GREATEST_INT
_SAME = ("primIntToInteger", "primFloatToDouble")
_ORDERS = {"primIntLess": (0, 1), "primIntLessEq": (0, 0), "primIntGreater": (1, 1), "primIntGreaterEq": (1, 0)}
"""Which operand is the smaller, and by how much at least."""


class Ranged(NamedTuple):
    """An expression, and the range of its value if that is an `Int`, or is to be wrapped to one."""

    expr: Expr
    low: int = LEAST_INT
    high: int = GREATEST_INT


def use_native_scalars(main: Function, exact: bool) -> None:
    """Changes in place all that `main` reaches. In an `exact` program no cell may be saved."""
    for function in ir.reachable(main):
        function.body = _Rewriter(exact).value(function.body).expr


class _Rewriter:
    def __init__(self, exact: bool) -> None:
        self.exact = exact
        self.known: dict[Var, Range] = {}

    def value(self, expr: Expr) -> Ranged:
        raw, low, high = found = self.unwrapped(expr)
        if low >= LEAST_INT and high <= GREATEST_INT:
            return found
        side = " above" if low >= LEAST_INT else " below" if high <= GREATEST_INT else ""
        return Ranged(Prim("wrap" + side, (raw,)))

    def child(self, expr: Expr) -> Expr:
        return expr if type(expr) is Var else self.value(expr).expr

    def unwrapped(self, expr: Expr) -> Ranged:
        """What has the expression's lowest 64 bits."""
        match expr:
            case Var():
                return Ranged(expr, *self.known.get(expr, _ANY))
            case Const(int(number)) if LEAST_INT <= number <= GREATEST_INT:
                return Ranged(expr, number, number)
            case Prim():
                return self.operator(expr)
            case ir.Let(Var() as var, bound, body) | ir.Eval(Var() as var, bound, body):
                bound, low, high = self.value(bound)
                self.known[var] = low, high
                return Ranged(expr._replace(bound=bound, body=self.child(body)))
            case ir.Case(Prim(name, operands) as test, alts) if name in _ORDERS and alts[0].shape:
                ranges = [self.value(each)[1:] if isinstance(each, Var | Const) else _ANY for each in operands]
                first = bool(alts[0].shape.tag)
                bodies = [self.guarded(alt.body, test, ranges, first != bool(n)) for n, alt in enumerate(alts)]
                changed = [alt._replace(body=body) for alt, body in zip(alts, bodies, strict=True)]
                return Ranged(ir.Case(self.child(test), tuple(changed)))
        return Ranged(ir.map_children(expr, self.child))

    def guarded(self, body: Expr, test: Prim, ranges: list[Range], holds: bool) -> Expr:
        """The body, given what the comparison gave."""
        small, gap = _ORDERS[test.name]
        small, gap = (small, gap) if holds else (1 - small, 1 - gap)
        (low, high), (other_low, other_high) = ranges[small], ranges[1 - small]
        narrowed = {small: (low, min(high, other_high - gap)), 1 - small: (max(other_low, low + gap), other_high)}
        facts = {var: narrowed[index] for index, var in enumerate(test.args) if isinstance(var, Var)}
        before = {var: self.known.get(var, _ANY) for var in facts}
        self.known |= facts
        body = self.child(body)
        self.known |= before
        return body

    def operator(self, prim: Prim) -> Ranged:
        name, args, span = prim
        if name in ("primIntAdd", "primIntSub", "primIntMul"):
            (left, a, b), (right, c, d) = self.unwrapped(args[0]), self.unwrapped(args[1])
            if name == "primIntMul":
                corners = a * c, a * d, b * c, b * d
                return Ranged(Prim("bounded *", (left, right)), min(corners), max(corners))
            if name == "primIntAdd":
                return Ranged(Prim("+", (left, right)), a + c, b + d)
            return Ranged(Prim("-", (left, right)), a - d, b - c)
        parts = [self.value(arg) for arg in args]
        args = tuple([part.expr for part in parts])
        (_, low, high), last = parts[0] if parts else Ranged(prim), parts[-1] if parts else Ranged(prim)
        match name:
            case "primIntNegate":
                return Ranged(Prim("negate", args), -high, -low)
            case "primIntAbs":
                return Ranged(Prim("abs", args), 0, max(-low, high))
            case "primIntQuot" | "primIntDiv" | "primIntRem" | "primIntMod":
                return _divided(Prim(name.removeprefix("primInt").lower(), args, span), parts[0], last)
            case "primIntAnd" if any(part.low >= 0 for part in parts):
                return Ranged(Prim(name, args), 0, min([part.high for part in parts if part.low >= 0]))
            case "primIntShiftLeft":
                count = min(max(last.high, 0), 63)
                return Ranged(Prim(name, args), min(low, 0) << count, max(high, 0) << count)
            case "primIntShiftRight":
                return Ranged(Prim(name, args), min(low, 0) >> max(last.low, 0), max(high, 0) >> max(last.low, 0))
            case "primIntegerToInt":
                return Ranged(Prim("wrap", args))
            case "primCharToInt":
                return Ranged(Prim("ord", args), 0, 0x10FFFF)
            case _ if name in _SAME:
                return Ranged(ir.Eval(var := Var("same", True), args[0], var) if self.exact else args[0])
            case _ if name in SHOWS:  # the pair shows the analyses where the rest goes
                digits = Prim("single digits" if name == "primFloatShow" else "digits", args[:1])
                return Ranged(Prim("prefixed", (digits, ir.Con(ir.CONS, (Const(" "), args[1])))))
        return Ranged(Prim(TWINS.get(name, name), args, span))


def _divided(division: Prim, dividend: Ranged, divisor: Ranged) -> Ranged:
    natural = dividend.low >= 0 and divisor.low >= 0
    if natural:
        division = division._replace(name={"quot": "div", "rem": "mod"}.get(division.name, division.name))
    if division.name in ("mod", "rem"):
        most = max(divisor.high, -divisor.low, 1) - 1
        return Ranged(division, 0 if division.name == "mod" and divisor.low >= 0 else -most, most)
    if divisor.low >= 0:
        least = max(divisor.low, 1)
        return Ranged(division, min(dividend.low, 0) // least, max(dividend.high, 0) // least)
    safe = dividend.low > LEAST_INT or divisor.high < -1
    return Ranged(division if safe else Prim("fitting", (division,), division.span))
