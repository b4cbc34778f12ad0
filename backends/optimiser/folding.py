"""Rewrites of operators whose arguments are known in part."""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import Any

from aspectfun.backends.optimiser import ir
from aspectfun.backends.optimiser.ir import Const, Expr, Prim

_ARITHMETIC: dict[str, Callable[[Any, Any], int]] = {"+": operator.add, "-": operator.sub, "*": operator.mul}
_RELATIONS: dict[str, Callable[[Any, Any], bool]] = {
    "==": operator.eq, "/=": operator.ne, "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
    "primOnStack": lambda mask, stack: mask & stack != 0,
}  # fmt: skip
_INT, _DOUBLE = ("Int", ()), ("Double", ())


def fold(prim: Prim) -> Expr:
    """The operator's value if that is known; otherwise the operator, or a quicker one."""
    name, args, span = prim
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
        case "show", Const(rep), _ if rep in (_INT, _DOUBLE):
            return Prim("listed", (Prim("digits", args[1:]),))
        case "characters", ir.Items(str(text)):
            return Const(text)
        case "characters", Prim("listed", (text,)):
            return text
        case _ if name.startswith("structural ") and len(args) == 2 and any(isinstance(arg, Const) for arg in args):
            return fold(Prim(name.removeprefix("structural "), args, span))
    return prim
