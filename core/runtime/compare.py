"""The structural order on values."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NoReturn

from aspectfun.core.runtime import errors
from aspectfun.core.runtime.maps import Map, entries
from aspectfun.core.runtime.values import Action, Cell, Data, Placeholder, Reference, Steps, Value, listed
from aspectfun.core.terms import DataType

SCALARS = (int, float, str)


class _Incomparable:
    """Stands for a value that has no order. Comparing it is the error."""

    def __init__(self, message: str) -> None:
        self._message = message

    def __eq__(self, other: object) -> NoReturn:
        raise errors.failure(self._message)

    __lt__ = __gt__ = __eq__


class Order:
    """Comparison for the data types of one program."""

    def __init__(self, data_types: Iterable[DataType]) -> None:
        self._positions: dict[str, int | None] = {
            constructor.name: None if constructor.hidden else position
            for data_type in data_types
            for position, constructor in enumerate(data_type.constructors)
        }

    def compare(self, left: Value, right: Value) -> Steps:
        """-1, 0 or 1. It evaluates fields in pairs, the left one first, as far as the first difference."""
        pending = [(left, right)]
        while pending:
            left, right = pending.pop()
            if isinstance(left, Cell):
                left = yield left
            if isinstance(right, Cell):
                right = yield right
            (left_head, left_fields), (right_head, right_fields) = self._split(left), self._split(right)
            if left_head != right_head:
                return -1 if left_head < right_head else 1
            pending += zip(reversed(left_fields), reversed(right_fields), strict=True)
        return 0

    def rank(self, value: Value) -> Any:
        """What Python orders as `compare` orders this fully evaluated value: its nodes, parents first."""
        heads, pending = [], [value]
        while pending:
            head, fields = self._split(pending.pop())
            heads.append(head)
            pending += reversed(fields)
        return heads

    def _split(self, value: Value) -> tuple[Any, tuple[Value, ...]]:
        """What orders a value first, and its fields."""
        if type(value) in SCALARS:
            return value, ()
        match value:
            case Data():
                position = self._positions.get(value.name, 0)  # a map's pairs need not be among the program's types
                return (_Incomparable(errors.COMPARE_HIDDEN), ()) if position is None else (position, value.fields)
            case Map():
                return 0, (listed(entries(value)),)
            case Reference():
                return value.age, ()
            case Placeholder():
                return _Incomparable(errors.INSPECT_PLACEHOLDER), ()
            case _:
                return _Incomparable(errors.COMPARE_ACTIONS if type(value) is Action else errors.COMPARE_FUNCTIONS), ()
