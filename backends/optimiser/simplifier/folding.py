"""Rewrites of operators whose arguments are known in part."""

from __future__ import annotations

import operator
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from aspectfun.backends.optimiser import ir
from aspectfun.backends.optimiser.ir import Const, Expr, Prim
from aspectfun.backends.optimiser.module_operators import SHOWS
from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.primitives import MODULE_PRIMITIVES
from aspectfun.core.runtime.numbers import MODULE_SCALAR
from aspectfun.core.runtime.values import TRUE, Data
from aspectfun.core.types import APPLY

_ARITHMETIC: dict[str, Callable[[Any, Any], int]] = {"+": operator.add, "-": operator.sub, "*": operator.mul}
_RELATIONS: dict[str, Callable[[Any, Any], bool]] = {
    "==": operator.eq, "/=": operator.ne, "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
    "primOnStack": lambda mask, stack: mask & stack != 0,
}  # fmt: skip
_INT, _DOUBLE = ("Int", ()), ("Double", ())


def fold(prim: Prim) -> Expr:
    """The operator's value if that is known; otherwise the operator, or a quicker one."""
    name, args, span = prim
    if name in MODULE_PRIMITIVES:
        return _fold_for_modules(prim)
    match name, *args:
        case _, Const(left), Const(right) if name in _RELATIONS:
            return ir.TRUE if _RELATIONS[name](left, right) else ir.FALSE
        case _, Const(int(left)), Const(int(right)) if name in _ARITHMETIC and abs(left) + abs(right) < 2**64:
            return Const(_ARITHMETIC[name](left, right))
        case "negate", Const(int(number) | float(number)):
            return Const(-number)
        case "primPush", Const(int(left)), Const(int(right)):
            return Const(left | right, static=True)
        case "==" | "/=", Prim("rem") as remainder, Const(0):
            return Prim(name, (remainder._replace(name="mod"), args[1]), span)
        case "fromIntegral", Const(rep), _ if rep == _INT:
            return args[1]
        case "rep", Const(head), *parts if all(isinstance(part, Const) for part in parts):
            return Const((head, tuple([part.value for part in parts if isinstance(part, Const)])), static=True)
        case "rep apply", Const((head, tuple(parts))), Const(last):
            return Const((head, (*parts, last)), static=True)
        case "show", Const(rep), _ if rep in (_INT, _DOUBLE):
            return Prim("listed", (Prim("digits", args[1:]),))
        case "characters", ir.Items(str(text)):
            return Const(text)
        case "characters", Prim("listed", (text,)):
            return text
        case _ if name.startswith("structural ") and len(args) == 2 and any(isinstance(arg, Const) for arg in args):
            return fold(Prim(name.removeprefix("structural "), args, span))
    return prim


def _fold_for_modules(prim: Prim) -> Expr:
    name, args, _ = prim
    values: list[Any] = [arg.value for arg in args if isinstance(arg, Const)]
    if name in MODULE_SCALAR and name not in SHOWS and len(values) == len(args):
        large = any(isinstance(value, int) and value.bit_length() > 256 for value in values)
        if not large and not ("Shift" in name and not 0 <= values[1] < 256):
            with suppress(AspectFunError, ValueError, OverflowError):  # it may be in a branch that is not taken
                result = MODULE_SCALAR[name](*values)
                return _truth(result is TRUE) if isinstance(result, Data) else Const(result)
    match name, *args:
        case ("primIntegerToInt", Prim("primIntToInteger", (same,))) | (
            "primDoubleToFloat",
            Prim("primFloatToDouble", (same,)),
        ):
            return same
        case "primIntEq" | "primIntNotEq", Prim("primIntRem") as remainder, Const(0):
            return prim._replace(args=(remainder._replace(name="primIntMod"), args[1]))
        case "primIntegerEq" | "primIntegerNotEq", Prim("primIntegerRem") as remainder, Const(0):
            return prim._replace(args=(remainder._replace(name="primIntegerMod"), args[1]))
        case "primTypeEq", Const(one), Const(other):
            return _truth(one == other)
        case "primTypeIs", Const((head, parts)), Const((pattern, _)):
            return _truth(bool(parts) if pattern == APPLY else head == pattern)
        case "primTypeHead", Const((head, (*parts, _))):
            return Const((head, tuple(parts)), static=True)
        case "primTypeLast", Const((_, (*_, last))):
            return Const(last, static=True)
    return prim


def _truth(holds: bool) -> Expr:
    return ir.TRUE if holds else ir.FALSE
