"""A constructor with its fields, as Python sees it."""

from __future__ import annotations

from typing import Any

from aspectfun.core.records import frozen


@frozen
class _Parts:
    name: str
    fields: tuple[Any, ...]


class Data(_Parts):
    """`Data("Just", 3)` is `Just 3`. It can be compared, hashed and matched: `case Data("Just", (x,))`."""

    __slots__ = ()

    def __init__(self, name: str, *fields: Any) -> None:
        super().__init__(name, fields)

    def __repr__(self) -> str:
        return f"Data({', '.join([repr(part) for part in (self.name, *self.fields)])})"
