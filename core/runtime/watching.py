"""The primitives of advice on calls, for the interpreters. They keep each cell, and look at it when the run ends."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from aspectfun.core.runtime.glimpse import CODE, Glimpse, Heap, unlifted
from aspectfun.core.runtime.ledger import Ledger, owe
from aspectfun.core.runtime.scalars import inspected
from aspectfun.core.runtime.show import Field, Shower
from aspectfun.core.runtime.signature import show_signature
from aspectfun.core.runtime.values import UNIT, Cell, Data, Lazy, Placeholder, Value, elements, listed
from aspectfun.core.types import Type


class Watcher(Heap):
    def __init__(self, shower: Shower) -> None:
        self._shower = shower
        self.ledger = Ledger(lambda cell: cell.value is not None)

    def known(self, lazy: Lazy) -> Value | None:
        value = lazy.value if isinstance(lazy, Cell) else lazy
        return None if isinstance(value, Placeholder) else value

    def links(self, list_: Data) -> tuple[Lazy, ...]:
        return list_.fields

    def pieces(self, value: Value, type_: Type, precedence: int) -> list[Any]:
        pieces = self._shower.step(Field(value, type_, precedence), value)
        while not isinstance(first := pieces[0], str | Field):  # a hidden type comes first
            pieces = self._shower.step(first, self.known(first.lazy))
        return pieces

    def functions(self) -> dict[str, Callable[..., Value]]:
        return {
            "primTally": lambda above, name: self.ledger.tally(above, _text(name)),
            "primTallyUnneeded": self._tally_unneeded,
            "primGlimpse": lambda t, level, room, lazy: listed([Placeholder(Glimpse(self, lazy, t, level, room), t)]),
            "primSetMsg": self._set_message,
            "primSignature": lambda type_, stacked, name: listed(show_signature(_text(name), type_, stacked)),
        }

    def _tally_unneeded(self, type_: Type, counter: int, position: int, lazy: Lazy) -> Data:
        if isinstance(lazy, Cell) and lazy.value is None and unlifted(type_)[0] not in CODE:
            owe(self.ledger.debts(lazy), self.ledger.counter(counter), position)
        return UNIT

    def _set_message(self, aspect: Data, number: int, text: Data) -> Data:
        self.ledger.set_message(_text(aspect), number, list(elements(text)))
        return UNIT


def _text(string: Data) -> str:
    return "".join([inspected(each) for each in elements(string)])
