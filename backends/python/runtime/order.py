"""The structural order. Every data type is laid out so that it is the lexicographic order of the tuples."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any, NoReturn

from aspectfun.backends.python.runtime.cells import Lazy, Marker, Normal, Value, fail, listed
from aspectfun.backends.python.runtime.maps import MAP, map_entries
from aspectfun.core.diagnostics import Span
from aspectfun.core.limits import DEPTH, too_deep
from aspectfun.core.runtime.errors import COMPARE_ACTIONS, COMPARE_FUNCTIONS, COMPARE_HIDDEN, INSPECT_PLACEHOLDER
from aspectfun.core.runtime.values import Placeholder

REFERENCE = Marker()
"""An `IORef` is `(REFERENCE, age, [contents])`."""

ORDERED = frozenset({int, str, bool, float})


def unordered(*values: Value) -> str:
    """Why these values, or the constructors that they are the tags of, have no order."""
    kinds = {type(value) for value in values}
    if bytes in kinds:
        return COMPARE_HIDDEN
    return INSPECT_PLACEHOLDER if Placeholder in kinds else COMPARE_ACTIONS if Marker in kinds else COMPARE_FUNCTIONS


def contents(marked: Value) -> Value:
    """What a map or a reference is ordered by. For an action that is its marker, which has no order."""
    return listed(map_entries(marked)) if marked[0] is MAP else marked[1] if marked[0] is REFERENCE else marked[0]


def order(left: Lazy, right: Lazy, step: Callable[[], None] | None, place: Span | None) -> int:
    """-1, 0, 1, or True at a NaN. It evaluates fields in pairs, the left one first, up to the first difference."""
    pending: Any = None
    while True:
        if type(left) is list:
            left = left[1] if left[0] is None else left[0](left)
        if type(right) is list:
            right = right[1] if right[0] is None else right[0](right)
        kind = type(left)
        if kind is not tuple and kind is not Normal:
            if kind is not type(right) or kind not in ORDERED:
                fail(unordered(left, right), place)
            if left != right:
                return -1 if left < right else 1 if left > right else True
        elif left and right:
            if step:
                step()
            if type(left[0]) is Marker:
                left, right = contents(left), contents(right)
                continue
            size = len(left)
            if size == len(right):  # otherwise the tags differ
                while size > 1:
                    size -= 1
                    pending = (left[size], right[size], pending)
            left, right = left[0], right[0]
            continue
        elif left or right:
            return 1 if left else -1
        if pending is None:
            return 0
        left, right, pending = pending


class Apart:
    """What is to 0 as a tuple is to another from which it first differs in a NaN: unequal, not less, not greater."""

    def __lt__(self, other: object) -> bool:
        return False

    def __le__(self, other: object) -> bool:
        return True

    __gt__, __ge__ = __lt__, __le__


def relation(left: Value, right: Value, step: Callable[[], None] | None, place: Span | None) -> float | Apart:
    """What is to 0 as `left` is to `right`. The compiler does not use it where a list would answer otherwise."""
    if type(left) is float and (left != left or right != right):
        return math.nan
    found = order(left, right, step, (place, left := None, right := None)[0])
    return Apart() if found is True else found


class Unordered:
    """The part of a rank that stands for a value without an order. Comparing it is the error."""

    def __init__(self, value: Value) -> None:
        self.message = unordered(value)

    def __eq__(self, other: object) -> NoReturn:
        fail(self.message)

    __lt__ = __gt__ = __eq__


def rank(value: Lazy, step: Callable[[], None] | None) -> Any:
    """What Python orders as `order` orders the value, which this evaluates fully: its nodes, parents first."""
    heads: list[Any] = []
    pending = [value]
    while pending:
        value = pending.pop()
        if type(value) is list:
            value = value[1] if value[0] is None else value[0](value)
        kind = type(value)
        if kind in ORDERED:
            if not heads:
                return value
            heads.append(value)
        elif kind is not tuple and kind is not Normal:
            heads.append(Unordered(value))
        elif not value:
            heads.append(False)
        else:
            if step:
                step()
            heads.append(True)
            pending += (contents(value),) if type(value[0]) is Marker else value[::-1]
            if len(heads) > 2 * DEPTH:
                raise too_deep()
    return heads
