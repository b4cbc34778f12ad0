"""Values in weak head normal form, and the cells that delay them.

| type             | value                                  |
| ---------------- | -------------------------------------- |
| `Int`, `Double`  | `int`, `float`                         |
| `Char`           | a `str` of length one, a `Placeholder` |
| a data type      | `Data`                                 |
| `Map.Map k v`    | `maps.Map`                             |
| `IO t`, `IORef t`| `Action`, `Reference`                  |
| `%Rep t`         | the `TCon` that it represents          |
| a function       | anything else: each engine has its own |

Nothing here knows how an engine evaluates. Work that needs the value of a cell is a coroutine, `Steps`, that yields
the cell and is sent its value.
"""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterable, Reversible
from typing import Any, TypeAlias

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.limits import too_deep
from aspectfun.core.runtime import errors
from aspectfun.core.runtime.room import FRAMES
from aspectfun.core.types import Type

Value: TypeAlias = Any
Lazy: TypeAlias = Any
"""A `Cell` or a value."""


class Cell:
    """A delayed value, of which each engine has a subclass. `value` is None until it is known.

    `failure` is set only if an error cut its evaluation short.
    """

    __slots__ = ("failure", "value")
    value: Value | None
    failure: AspectFunError

    def stuck(self) -> AspectFunError:
        """The error of needing a cell that has been entered and has no value: that one again, or else a loop."""
        return getattr(self, "failure", None) or errors.failure(errors.LOOP)


Steps: TypeAlias = Generator[Cell, Value, Any]


class Deferred(Cell):
    """A cell that a primitive made. To evaluate it, run `steps()` and keep the result."""

    __slots__ = ("steps",)

    def __init__(self, steps: Callable[[], Steps]) -> None:
        self.value = None
        self.steps: Callable[[], Steps] | None = steps


class Application(Cell):
    """What `>>=` asks for, once: the value of `function argument` under the stack that its action was made under."""

    __slots__ = ("argument", "function", "stack")

    def __init__(self, function: Value, argument: Lazy, stack: Any) -> None:
        self.value = None
        self.function, self.argument, self.stack = function, argument, stack


class Attempt(Cell):
    """What a handler asks for, once: the result of `steps`, or else the catchable error that ends them."""

    __slots__ = ("steps",)

    def __init__(self, steps: Steps) -> None:
        self.value, self.steps = None, steps


class Data:
    """A constructor and its fields, after one type for each that it hides. If `normal`, it has no cell within it."""

    __slots__ = ("fields", "name", "normal")

    def __init__(self, name: str, fields: tuple[Lazy, ...] = (), normal: bool = False) -> None:
        self.name = name
        self.fields = fields
        self.normal = normal


class Placeholder:
    """The character that `showLazy` gives."""

    __slots__ = ("shown", "type")

    def __init__(self, shown: Lazy, type_: Type) -> None:
        self.shown, self.type = shown, type_


class Action:
    """A primitive of type `IO t` with its arguments. An engine that keeps a cflow stack sets `stack` if it calls."""

    __slots__ = ("arguments", "name", "stack")

    def __init__(self, name: str, *arguments: Lazy) -> None:
        self.name, self.arguments = name, arguments
        self.stack: Any = None


class Reference:
    """An `IORef`, or an array, whose contents are a list. References are ordered by age."""

    __slots__ = ("age", "contents")

    def __init__(self, contents: Lazy, age: int) -> None:
        self.contents, self.age = contents, age


UNIT, NIL, NOTHING, FALSE, TRUE = (Data(name, (), True) for name in ("()", "[]", "Nothing", "False", "True"))


def boolean(holds: bool) -> Data:
    return TRUE if holds else FALSE


def listed(elements: Reversible[Value], rest: Lazy = NIL) -> Lazy:
    """The list of these fully evaluated elements in front of `rest`."""
    normal = rest is NIL
    for element in reversed(elements):
        rest = Data(":", (element, rest), normal)
    return rest


def elements(list_: Data) -> Iterable[Value]:
    """The elements of a fully evaluated list."""
    while list_.fields:
        element, list_ = list_.fields
        yield element


def whnf(lazy: Lazy) -> Steps:
    """The value of a cell, or the value itself."""
    return (yield lazy) if isinstance(lazy, Cell) else lazy


def normalise(lazy: Lazy) -> Steps:
    """The value fully evaluated, depth first and left to right. It is a copy, so it needs no cell to remember."""
    path: list[tuple[Data, list[Value]]] = []
    while True:
        value = (yield lazy) if isinstance(lazy, Cell) else lazy
        if type(value) is Data and value.fields and not value.normal:
            if len(path) >= FRAMES:
                raise too_deep()
            path.append((value, []))
            lazy = value.fields[0]
            continue
        while path:
            parent, done = path[-1]
            done.append(value)
            if len(done) < len(parent.fields):
                lazy = parent.fields[len(done)]
                break
            path.pop()
            value = Data(parent.name, tuple(done), True)
        else:
            return value
