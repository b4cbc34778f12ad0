"""The primitives on numbers that can fail, for the cases that compiled code does not handle in line."""

from __future__ import annotations

from collections.abc import Callable
from typing import NoReturn

from aspectfun.backends.python.runtime.cells import Value, fail
from aspectfun.core.diagnostics import AspectFunError, Span
from aspectfun.core.runtime.errors import DIVIDE_BY_ZERO


def by_zero(place: Span | None) -> NoReturn:
    fail(DIVIDE_BY_ZERO, place)


def checked(place: Span | None, primitive: Callable[..., Value], *arguments: Value) -> Value:
    """The value of a primitive whose arguments are evaluated. Its failure is reported at `place`."""
    try:
        return primitive(*arguments)
    except AspectFunError as failure:
        raise AspectFunError(failure.code, failure.message, place) from None
