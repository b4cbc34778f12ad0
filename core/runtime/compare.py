"""The structural order on values.

Where the first difference is a NaN, `compare` gives `GT` and the relations answer as GHC's instances of `Ord` do. That
depends on the outermost type alone:

| style      | types                                          | `<` | `<=` | `>` | `>=` |
| ---------- | ---------------------------------------------- | --- | ---- | --- | ---- |
| `floating` | `Double`                                       | no  | no   | no  | no   |
| `swapped`  | tuples, data types of up to three constructors | no  | yes  | no  | yes  |
| `compared` | lists, maps, larger data types                 | no  | no   | yes | yes  |

A newtype has the style of its field.
"""

from __future__ import annotations

from collections.abc import Collection
from typing import Any, Literal, NoReturn, TypeAlias

from aspectfun.core.runtime import errors
from aspectfun.core.runtime.maps import Map, entries
from aspectfun.core.runtime.values import (
    Action,
    Cell,
    Data,
    Placeholder,
    Reference,
    Steps,
    Value,
    boolean,
    listed,
    whnf,
)
from aspectfun.core.terms import DataType
from aspectfun.core.types import Type

SCALARS = (int, float, str)

Style: TypeAlias = Literal["floating", "swapped", "compared"]
_AT_NAN = {"floating": ("/=",), "swapped": ("/=", "<=", ">="), "compared": ("/=", ">", ">=")}
_AT_ORDER = (("==", "<=", ">="), ("/=", ">", ">="), ("/=", "<", "<="))


def style(data_type: DataType) -> Style:
    """The style of a type that is no newtype."""
    return "compared" if data_type.name == "[]" or len(data_type.constructors) > 3 else "swapped"


def wrapped(data_type: DataType) -> Type | None:
    """The type of the field, if this is a script's newtype."""
    return next((each.fields[0] for each in data_type.constructors if each.newtype), None)


class _Incomparable:
    """Stands for a value that has no order. Comparing it is the error."""

    def __init__(self, message: str) -> None:
        self._message = message

    def __eq__(self, other: object) -> NoReturn:
        raise errors.failure(self._message)

    __lt__ = __gt__ = __eq__


class Order:
    """Comparison for the data types of one program."""

    def __init__(self, data_types: Collection[DataType]) -> None:
        self._types = {constructor.name: each for each in data_types for constructor in each.constructors}
        self._positions: dict[str, int | None] = {
            constructor.name: None if constructor.hidden else position
            for data_type in data_types
            for position, constructor in enumerate(data_type.constructors)
        }

    def relate(self, relation: str, left: Value, right: Value) -> Steps:
        """Whether `left` is so related to `right`, as a `Bool`."""
        order = yield from self.compare(left, right)
        if order is not None:
            return boolean(relation in _AT_ORDER[order])
        while type(left) is Data and wrapped(self._types[left.name]):
            left = yield from whnf(left.fields[0])
        found = style(self._types[left.name]) if type(left) is Data else "compared" if type(left) is Map else "floating"
        return boolean(relation in _AT_NAN[found])

    def compare(self, left: Value, right: Value) -> Steps:
        """-1, 0, 1, or None at a NaN. It evaluates fields in pairs, the left one first, up to the first difference."""
        pending = [(left, right)]
        while pending:
            left, right = pending.pop()
            if isinstance(left, Cell):
                left = yield left
            if isinstance(right, Cell):
                right = yield right
            (left_head, left_fields), (right_head, right_fields) = self._split(left), self._split(right)
            if left_head != right_head:
                return -1 if left_head < right_head else 1 if left_head > right_head else None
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
