"""One run: what it has written, the meaning of each primitive within it, and how it ends."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import count
from types import GeneratorType
from typing import NamedTuple

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.limits import exhausted, watched
from aspectfun.core.outcome import Console, Message, Outcome
from aspectfun.core.primitives import PRIMITIVES
from aspectfun.core.runtime import errors, maps
from aspectfun.core.runtime.compare import SCALARS, Order
from aspectfun.core.runtime.room import with_room
from aspectfun.core.runtime.scalars import SCALAR
from aspectfun.core.runtime.show import Shower
from aspectfun.core.runtime.values import (
    FALSE,
    NOTHING,
    TRUE,
    UNIT,
    Action,
    Application,
    Data,
    Lazy,
    Placeholder,
    Reference,
    Steps,
    Value,
    elements,
    listed,
    normalise,
    whnf,
)  # fmt: skip
from aspectfun.core.terms import Program
from aspectfun.core.types import TCon, Type

_RELATIONS = {
    "==": operator.eq, "/=": operator.ne, "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
}  # fmt: skip
_ACTIONS = ("return", ">>=", "putStr", "primReadLine", "newIORef", "readIORef", "writeIORef")
_STRICTNESS = {name: "S" * len(row.scheme.variables) * row.typed + row.strictness for name, row in PRIMITIVES.items()}
_ORDERINGS = (Data("EQ"), Data("GT"), Data("LT"))


class Meaning(NamedTuple):
    """How to run a primitive. A `typed` one takes its types first, and `strictness` has an `S` for each.

    `function` takes arguments that are evaluated as `strictness` says. It gives the value, or `Steps` that do.
    """

    strictness: str
    function: Callable[..., Value]


class World:
    """All of a run that does not depend on the engine."""

    def __init__(self, program: Program, console: Console) -> None:
        self._program, self._console = program, console
        self._order, self._shower = Order(program.data_types.values()), Shower(program.data_types.values())
        self._output: list[str] = []
        self._messages: list[tuple[Data, Data]] = []
        self.messages: Callable[[], Iterable[tuple[Data, Data]]] = self._messages.copy
        """Gives the buffer. An engine that keeps its own says so here."""
        self._ages = count()
        functions = self._functions()
        self.meanings = {name: Meaning(strictness, functions[name]) for name, strictness in _STRICTNESS.items()}

    def _functions(self) -> dict[str, Callable[..., Value]]:
        rank = self._order.rank
        return {
            **SCALAR,
            **{name: partial(self._relate, name, relation) for name, relation in _RELATIONS.items()},
            **{name: partial(Action, name) for name in _ACTIONS},
            "compare": self._compare,
            "primForce": lambda value: value,
            "error": self._error,
            "show": lambda type_, lazy: self._shower.show(lazy, type_),
            "showLazy": lambda type_, lazy: listed([Placeholder(lazy, type_)]),
            "cast": lambda source, target, lazy: Data("Just", (lazy,)) if source == target else NOTHING,
            "print": lambda text: self._write(elements(text)),
            "println": lambda text: self._write([*elements(text), "\n"]),
            "putMsg": self._put_message,
            "Map.empty": lambda: maps.EMPTY,
            "Map.insert": lambda key, value, tree: maps.insert(rank(key), Data("(,)", (key, value), True), tree),
            "Map.delete": lambda key, tree: maps.delete(rank(key), tree),
            "Map.lookup": lambda key, tree: _just(e.fields[1]) if (e := maps.lookup(rank(key), tree)) else NOTHING,
            "Map.size": lambda tree: tree.size,
            "Map.toList": lambda tree: listed(maps.entries(tree)),
            "Map.lookupMin": lambda tree: _just(maps.least(tree).entry) if tree.size else NOTHING,
            "Map.lookupMax": lambda tree: _just(maps.greatest(tree).entry) if tree.size else NOTHING,
        }

    def call(self, name: str, arguments: Sequence[Lazy]) -> Steps:
        """The value of a primitive, whose arguments this evaluates as its strictness says."""
        strictness, function = self.meanings[name]
        ready = []
        for how, lazy in zip(strictness, arguments, strict=True):
            ready.append(lazy if how == "L" else (yield from (whnf(lazy) if how == "S" else normalise(lazy))))
        result = function(*ready)
        return (yield from result) if isinstance(result, GeneratorType) else result

    def _relate(self, name: str, relation: Callable[[Value, Value], bool], left: Value, right: Value) -> Value:
        if type(left) is type(right) in SCALARS:
            return TRUE if relation(left, right) else FALSE
        return self._order.relate(name, left, right)

    def _compare(self, left: Value, right: Value) -> Steps:
        order = yield from self._order.compare(left, right)
        return _ORDERINGS[1 if order is None else order]

    def _text(self, characters: Iterable[str | Placeholder]) -> str:
        return "".join([each if isinstance(each, str) else self._shower.so_far(each) for each in characters])

    def _error(self, message: Data) -> Value:
        raise errors.failure(self._text(elements(message)))

    def _write(self, characters: Iterable[str | Placeholder]) -> Data:
        if text := self._text(characters):
            self._output.append(text)
            self._console.write(text)
        return UNIT

    def _put_message(self, aspect: Data, text: Data) -> Data:
        self._messages.append((aspect, text))
        return UNIT

    def perform(self, lazy: Lazy) -> Steps:
        """The result of running an action, not evaluated."""
        continuations: list[tuple[Lazy, object]] = []
        while True:
            action = yield from whnf(lazy)
            if action.name == ">>=":
                lazy = action.arguments[0]
                continuations.append((action.arguments[1], action.stack))
                continue
            result = yield from self._act(action)
            if not continuations:
                return result
            function, stack = continuations.pop()
            lazy = Application((yield from whnf(function)), result, stack)

    def _act(self, action: Action) -> Steps:
        match action.name, *action.arguments:
            case "return", result:
                return result
            case ("primReadLine",):
                return listed(self._console.read_line())
            case "newIORef", contents:
                return Reference(contents, next(self._ages))
            case "readIORef", reference:
                return (yield from whnf(reference)).contents
            case "writeIORef", reference, contents:
                (yield from whnf(reference)).contents = contents
                return UNIT
            case _:
                return (yield from self._put_str(*action.arguments))

    def _put_str(self, text: Lazy) -> Steps:
        line = []
        while (cell := (yield from whnf(text))).fields:
            line.append((yield from whnf(cell.fields[0])))
            text = cell.fields[1]
            if line[-1] == "\n":
                self._write(line)
                line.clear()
        return self._write(line)

    def main(self, lazy: Lazy, type_: Type) -> Steps:
        """The main value, run if it is an action, evaluated fully and shown; None for `IO ()`."""
        assert isinstance(type_, TCon)
        is_action = type_.name == "IO"
        if is_action:
            lazy, type_ = (yield from self.perform(lazy)), type_.args[0]
        value = yield from normalise(lazy)
        return None if is_action and type_ == TCon("()") else self._shower.text(value, type_)

    def outcome(self, run: Callable[[], str | None]) -> Outcome:
        """What was written while `run` computed the result of `main`, with that result or the error that ended it."""
        value = error = None
        try:
            with watched(on_interrupt=lambda: self._console.on_interrupt(self._so_far())):
                value = with_room(run)
        except AspectFunError as failure:
            error = AspectFunError(failure.code, failure.message, failure.span or self._program.main_span)
        except (RecursionError, MemoryError, SystemError) as failure:  # the last: CPython 3.11 has no room for a frame
            error = exhausted(failure, self._program.main_span)
        return self._so_far()._replace(value=value, error=error)

    def _so_far(self) -> Outcome:
        messages = [Message(self._text(elements(name)), self._text(elements(text))) for name, text in self.messages()]
        return Outcome(None, None, "".join(self._output), tuple(messages))


def _just(value: Value) -> Data:
    return Data("Just", (value,), True)
