"""One run: what it has written, the meaning of each primitive within it, and how it ends."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from types import GeneratorType
from typing import NamedTuple

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.limits import exhausted, watched
from aspectfun.core.outcome import Console, Message, Outcome, ProcessOutcome
from aspectfun.core.primitives import PRIMITIVES
from aspectfun.core.runtime import errors, maps
from aspectfun.core.runtime.actions import ACTIONS, Performer
from aspectfun.core.runtime.compare import SCALARS, Order
from aspectfun.core.runtime.numbers import MODULE_SCALAR
from aspectfun.core.runtime.reps import TYPE_PRIMITIVES, same_type
from aspectfun.core.runtime.room import with_room
from aspectfun.core.runtime.scalars import SCALAR
from aspectfun.core.runtime.show import Shower
from aspectfun.core.runtime.streams import Streams
from aspectfun.core.runtime.values import (
    FALSE,
    NOTHING,
    TRUE,
    UNIT,
    Action,
    Data,
    Lazy,
    Placeholder,
    Steps,
    Value,
    boolean,
    elements,
    listed,
    normalise,
    whnf,
)  # fmt: skip
from aspectfun.core.runtime.watching import Watcher
from aspectfun.core.terms import Program
from aspectfun.core.types import TCon, Type

_RELATIONS = {
    "==": operator.eq, "/=": operator.ne, "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
}  # fmt: skip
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
        self._error_output: list[str] = []
        self._streams = Streams(console.read_line, self._put, self._put_error, console.flush, self._text)
        self._performer = Performer(self._streams, console.arguments, program.haskell)
        self._watcher = Watcher(self._shower)
        functions = self._functions() | self._watcher.functions()
        self.meanings = {name: Meaning(how, functions[name]) for name, how in _STRICTNESS.items() if name in functions}

    def _functions(self) -> dict[str, Callable[..., Value]]:
        rank = self._order.rank
        return {
            **SCALAR,
            **MODULE_SCALAR,
            **TYPE_PRIMITIVES,
            **{name: partial(self._relate, name, relation) for name, relation in _RELATIONS.items()},
            **{name: partial(Action, name) for name in ACTIONS},
            "compare": self._compare,
            "primForce": lambda value: value,
            "primCoerce": lambda value: value,
            "error": self._error,
            "primThrow": _throw,
            "primRunIO": self._performer.run,
            "primArrayIndex": lambda array, index: whnf(array.contents[index]),
            "primSame": lambda one, other: boolean(one is other),
            "show": lambda type_, lazy: self._shower.show(lazy, type_),
            "showLazy": lambda type_, lazy: listed([Placeholder(lazy, type_)]),
            "cast": lambda source, target, lazy: Data("Just", (lazy,)) if same_type(source, target) else NOTHING,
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
        raise errors.Called("runtime", self._text(elements(message)))

    def _write(self, characters: Iterable[str | Placeholder]) -> Data:
        if text := self._text(characters):
            self._put(text)
        return UNIT

    def _put(self, text: str) -> None:
        self._output.append(text)
        self._console.write(text)

    def _put_error(self, text: str) -> None:
        self._error_output.append(text)
        self._console.write_error(text)

    def _put_message(self, aspect: Data, text: Data) -> Data:
        self._messages.append((aspect, text))
        return UNIT

    def main(self, lazy: Lazy, type_: Type) -> Steps:
        """The main value, run if it is an action, evaluated fully and shown; None for `IO ()`."""
        assert isinstance(type_, TCon)
        is_action = type_.name == "IO"
        if is_action:
            lazy, type_ = (yield from self._performer.perform(lazy)), type_.args[0]
        value = yield from normalise(lazy)
        return None if is_action and type_ == TCon("()") else self._shower.text(value, type_)

    def outcome(self, run: Callable[[], str | None]) -> Outcome:
        """What was written while `run` computed the result of `main`, with that result or the error that ended it."""
        value, error, status = None, None, 0
        try:
            with watched(on_interrupt=lambda: self._console.on_interrupt(self._so_far())):
                value = with_room(run)
        except errors.Exit as exit_:
            status = exit_.status
        except AspectFunError as failure:
            error = AspectFunError(failure.code, failure.message, failure.span or self._program.main_span)
        except (RecursionError, MemoryError, OverflowError, SystemError) as failure:  # the last: no room for a frame
            error = exhausted(failure, self._program.main_span)
        finally:
            self._streams.close()
        return self._so_far(value, error, status)

    def _so_far(self, value: str | None = None, error: AspectFunError | None = None, status: int = 0) -> Outcome:
        self._streams.save()
        messages = [Message(self._text(elements(name)), self._text(elements(text))) for name, text in self.messages()]
        messages += [Message(self._text(name), self._text(text)) for name, text in self._watcher.ledger.messages()]
        outcome = Outcome(value, error, "".join(self._output), tuple(messages))
        return ProcessOutcome.of(outcome, status, "".join(self._error_output)) if self._program.haskell else outcome


def _throw(value: Value) -> Value:
    raise errors.Thrown(value)


def _just(value: Value) -> Data:
    return Data("Just", (value,), True)
