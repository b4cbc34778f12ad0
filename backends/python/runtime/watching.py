"""The primitives of advice on calls. A thunk that is watched gets code that reports its value, and is not kept."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

from aspectfun.backends.python.runtime.cells import Lazy, Value, fail, running
from aspectfun.backends.python.runtime.run import Run
from aspectfun.backends.python.runtime.show import Declarations, Rep, known, pieces_of
from aspectfun.core.runtime.errors import INSPECT_PLACEHOLDER
from aspectfun.core.runtime.glimpse import CODE, Glimpse, Heap
from aspectfun.core.runtime.ledger import Ledger, owe, repay
from aspectfun.core.runtime.signature import show_signature
from aspectfun.core.runtime.values import Placeholder

signature_of = lru_cache(4096)(show_signature)


class Thunks(Heap):
    def __init__(self, types: Declarations) -> None:
        self.types = types

    def known(self, lazy: Lazy) -> Value | None:
        return known(lazy)

    def links(self, list_: Value) -> tuple[Lazy, ...]:
        links: tuple[Lazy, ...] = list_
        return links

    def pieces(self, value: Value, type_: Rep, precedence: int) -> list[Any]:
        return pieces_of(value, type_, precedence, self.types, None)

    def watch(self, lazy: Lazy, tell: Callable[[Any], None]) -> bool:
        if type(lazy) is not list or lazy[0] is None or lazy[0] is running:
            return False
        watchers_of(lazy)[1].append(tell)
        return True


def watchers_of(thunk: Lazy) -> Any:
    """The debts of a thunk that has not been entered, and those that wait for its value."""
    code = thunk[0]
    if hasattr(code, "watchers"):
        return code.watchers
    watchers: Any = {}, []

    def watched(thunk: Lazy) -> Value:
        thunk[0] = code
        value = code(thunk)
        repay(watchers[0])
        for tell in watchers[1]:
            tell(value)
        return value

    vars(watched)["watchers"], thunk[0] = watchers, watched
    return watchers


def ledger_of(run: Run) -> Ledger:
    if run.ledger is None:
        run.ledger = Ledger(lambda thunk: thunk[0] is None)
    ledger: Ledger = run.ledger
    return ledger


def name_of(characters: Sequence[Value]) -> str:
    try:
        return "".join(characters)
    except TypeError:
        fail(INSPECT_PLACEHOLDER)


def tally(run: Run, above: int, name: Sequence[Value]) -> int:
    ledger: Ledger = run.ledger or ledger_of(run)
    return ledger.tally(above, name if type(name) is str else name_of(name))


def tally_unneeded(run: Run, type_: Rep, counter: int, position: int, lazy: Lazy) -> tuple[()]:
    if type(lazy) is list and lazy[0] is not None and type_[0] not in CODE:
        ledger = ledger_of(run)
        owe(ledger.debts(lazy) if lazy[0] is running else watchers_of(lazy)[0], ledger.counter(counter), position)
    return ()


def glimpse(types: Declarations, type_: Rep, precedence: int, room: int, lazy: Lazy) -> Value:
    return (Placeholder(Glimpse(Thunks(types), lazy, type_, precedence, room), type_), ())


def set_message(run: Run, aspect: Sequence[Value], number: int, text: Sequence[Value]) -> tuple[()]:
    """A message that has been replaced more than once will soon be again, so it is not worth detaching."""
    if ledger_of(run).set_message(name_of(aspect), number, text) <= 2:
        for each in text:
            if type(each) is Placeholder and type(each.shown) is Glimpse:
                each.shown.detach()
    return ()
