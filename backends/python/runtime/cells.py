"""Thunks, full evaluation and lists.

A value is an `int`, a `float`, a `str` of one character, a function of one argument or a tuple; never a `list`.
A `list` is a thunk: `[code, *captured]` until `code(thunk)` has run, and `[None, value]` from then on.
"""

from __future__ import annotations

from collections.abc import Callable, Reversible
from typing import Any, NoReturn, TypeAlias

from aspectfun.core.diagnostics import AspectFunError, Span
from aspectfun.core.limits import DEPTH, too_deep
from aspectfun.core.runtime.errors import LOOP, Called

Value: TypeAlias = Any
Lazy: TypeAlias = Any
"""A thunk or a value."""


class Marker:
    """The first part of a tuple that is not a constructor's: an action, a map or a reference."""

    __slots__ = ()


class Normal(tuple[Any, ...]):
    """A tuple that is known to have no thunk anywhere within it."""

    __slots__ = ()


def fail(message: str, place: Span | None = None) -> NoReturn:
    raise AspectFunError("runtime", message, place)


def call_error(message: str, place: Span | None) -> NoReturn:
    raise Called("runtime", message, place)


def running(thunk: Lazy) -> NoReturn:
    """The code of a thunk while it is being evaluated."""
    fail(LOOP)


def force(lazy: Lazy) -> Value:
    """The value in weak head normal form."""
    if type(lazy) is list:
        return lazy[1] if lazy[0] is None else lazy[0](lazy)
    return lazy


def normal(value: Lazy, step: Callable[[], None] | None) -> Value:
    """A fully evaluated copy of the value, made depth first and left to right."""
    path: list[Any] = []
    done: list[Value] = []
    parent: Value = (value,)
    index = 0
    while True:
        value = parent[index]
        if type(value) is list:
            value = value[1] if value[0] is None else value[0](value)
        if type(value) is tuple and value and type(value[0]) is not Marker:
            if len(path) >= 2 * DEPTH:
                raise too_deep()
            if step:
                step()
            path += parent, index
            parent, index = value, 0
            continue
        done.append(value)
        while (index := index + 1) == len(parent):
            if not path:
                return done[0]
            done[-index:] = (Normal(done[-index:]),)
            index, parent = path.pop(), path.pop()


def listed(elements: Reversible[Value], rest: Lazy = ()) -> Lazy:
    """The list of these elements in front of `rest`."""
    for element in reversed(elements):
        rest = (element, rest)
    return rest


def characters(string: Lazy, step: Callable[[], None] | None) -> list[Value]:
    """The elements of a string, evaluated from left to right."""
    found: list[Value] = []
    for _ in range(DEPTH):
        if type(string) is list:
            string = string[1] if string[0] is None else string[0](string)
        if not string:
            return found
        if step:
            step()
        character, string = string
        found.append(force(character) if type(character) is list else character)
    raise too_deep()
