"""The primitives on the representations of types. In monadic code one has `M` around the parts of a function type."""

from __future__ import annotations

from collections.abc import Callable

from aspectfun.core.runtime.values import Value, boolean
from aspectfun.core.types import APPLY, TCon, Type


def direct(type_: Type) -> TCon:
    """The type of a value, which in monadic code may be given as `M t`."""
    assert isinstance(type_, TCon)
    if type_.name == "%Arrow":
        return TCon("->", type_.args)
    return direct(type_.args[0]) if type_.name == "%M" else type_


def same_type(one: Type, other: Type) -> bool:
    one, other = direct(one), direct(other)
    return one.name == other.name and len(one.args) == len(other.args) and all(map(same_type, one.args, other.args))


def _is(type_: TCon, pattern: TCon) -> Value:
    return boolean(bool(type_.args) if pattern.name == APPLY else direct(type_).name == direct(pattern).name)


TYPE_PRIMITIVES: dict[str, Callable[..., Value]] = {
    "primTypeEq": lambda one, other: boolean(same_type(one, other)),
    "primTypeIs": _is,
    "primTypeHead": lambda type_: TCon(type_.name, type_.args[:-1]),
    "primTypeLast": lambda type_: direct(type_.args[-1]),
}
