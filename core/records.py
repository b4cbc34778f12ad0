"""Frozen dataclasses that are quick to define.

`dataclass(frozen=True)` compiles six methods for each class, which for the compiler's trees would be a quarter of the
time that a short program takes. Here only the constructor is compiled, when it is first called.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import MISSING, Field, FrozenInstanceError, dataclass, field, fields
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform

T = TypeVar("T")


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen(declared: type[T]) -> type[T]:
    """As `dataclass(frozen=True, slots=True)`, for fields that have no default factory."""
    declared.__doc__ = declared.__doc__ or declared.__name__  # or `dataclass` works out a signature for it
    record: Any = dataclass(init=False, repr=False, eq=False, slots=True)(declared)
    parts = fields(record)
    key = attrgetter("__class__", *[part.name for part in parts if part.compare])
    record.__init__ = _on_first_use(record, parts)
    record.__eq__ = lambda self, other: key(self) == key(other) if type(other) is type(self) else NotImplemented
    record.__hash__ = lambda self: hash(key(self))
    record.__repr__, record.__setattr__, record.__delattr__ = _repr, _refuse, _refuse
    record.__getstate__, record.__setstate__ = _state, _restore
    return record  # type: ignore[no-any-return]


def _on_first_use(record: Any, parts: tuple[Field[Any], ...]) -> Callable[..., None]:
    def compile_and_construct(self: object, *args: object, **named: object) -> None:
        record.__init__ = constructor = _constructor(record, parts)
        constructor(self, *args, **named)

    return compile_and_construct


def _constructor(record: type, parts: tuple[Field[Any], ...]) -> Callable[..., None]:
    scope = {f"_set_{part.name}": getattr(record, part.name).__set__ for part in parts}
    scope |= {f"_default_{part.name}": part.default for part in parts}
    positional = ["self"]
    named: list[str] = []
    for part in parts:
        parameter = part.name if part.default is MISSING else f"{part.name}=_default_{part.name}"
        (named if part.kw_only else positional).append(parameter)
    parameters = ", ".join([*positional, "*", *named] if named else positional)
    body = "; ".join([f"_set_{part.name}(self, {part.name})" for part in parts]) or "pass"
    exec(f"def __init__({parameters}): {body}", scope)
    constructor: Callable[..., None] = scope["__init__"]
    return constructor


def _repr(self: Any) -> str:
    shown = [f"{part.name}={getattr(self, part.name)!r}" for part in fields(self) if part.repr]
    return f"{type(self).__qualname__}({', '.join(shown)})"


def _refuse(self: Any, name: str, *_: object) -> None:
    raise FrozenInstanceError(f"cannot change field {name!r}")


def _state(self: Any) -> list[object]:
    return [getattr(self, name) for name in self.__dataclass_fields__]


def _restore(self: Any, state: list[object]) -> None:
    for name, value in zip(self.__dataclass_fields__, state, strict=True):
        object.__setattr__(self, name, value)
