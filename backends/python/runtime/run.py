"""One run of a compiled program: what it has written, its state, and the room that it needs."""

from __future__ import annotations

import gc
import sys
from collections.abc import Callable, Sequence
from types import FunctionType
from typing import Any

from aspectfun.backends.python.runtime.cells import Value
from aspectfun.core.diagnostics import AspectFunError, Span
from aspectfun.core.limits import exhausted, too_long
from aspectfun.core.runtime.errors import Exit
from aspectfun.core.runtime.streams import Streams

EXHAUSTION = (RecursionError, MemoryError, KeyboardInterrupt)
"""What may end a run while its stack is very deep."""


class Run:
    """`step`, if the run is bounded, counts one step. `error` is what ended the run early, unless a module
    exited, with `status`."""

    streams: Streams
    arguments: Sequence[str]
    status = 0

    def __init__(
        self, write: Callable[[str], object], read_line: Callable[[], str], max_steps: int | None = None
    ) -> None:
        self.send, self.read_line = write, read_line
        self.max_steps = self.fuel = max_steps or 0
        self.step = None if max_steps is None else self.spend
        self.within_line = False
        self.messages: list[tuple[Sequence[Value], Sequence[Value]]] = []
        self.ledger: Any = None
        self.state: dict[str, Value] = {}
        self.references = 0
        self.error: AspectFunError | None = None

    def spend(self) -> None:
        self.fuel -= 1
        if self.fuel < 0:
            raise too_long(self.max_steps)

    def weigh(self, number: Value) -> Value:
        """The number, which costs steps by its size: otherwise a few steps of squaring could take for ever."""
        if type(number) is int:
            self.fuel -= number.bit_length() >> 5
        return number

    def write(self, characters: Sequence[Value], end: str = "") -> tuple[()]:
        if text := text_of(characters) + end:
            self.within_line = text[-1] != "\n"
            self.send(text)
        return ()

    def put_message(self, aspect: Sequence[Value], text: Sequence[Value]) -> tuple[()]:
        self.messages.append((aspect, text))
        return ()

    def said(self) -> list[tuple[Sequence[Value], Sequence[Value]]]:
        """The messages so far, and then those of advice on calls."""
        return [*self.messages, *(self.ledger.messages() if self.ledger else ())]

    def store(self, variable: str, value: Value) -> tuple[()]:
        self.state[variable] = value
        return ()

    def attempt(self, work: Callable[[], Value], place: Span | None, cyclic: bool) -> Value | None:
        """The result of `work`, or None after an `error`, which is at `place` unless it has its own."""
        thresholds = gc.get_threshold()
        # Thunks and tuples are freed as they are dropped. The collector is needed only if data can be `cyclic`.
        gc.set_threshold(400_000 if cyclic else 0, 25, 10)
        # CPython maps and unmaps memory whenever the call stack crosses the end of a chunk. A frame that is just
        # too large for one size of chunk gets a chunk of twice that size, and leaves the rest to its callees.
        roomy = FunctionType(Run.guard.__code__.replace(co_stacksize=2**18), Run.guard.__globals__)
        try:
            return roomy(self, work, place)
        finally:
            gc.set_threshold(*thresholds)

    def guard(self, work: Callable[[], Value], place: Span | None) -> Value | None:
        self.error = None
        try:
            return work()
        except Exit as exit_:
            self.status = exit_.status
        except AspectFunError as failure:
            self.error = AspectFunError(failure.code, failure.message, failure.span or place)
        except (RecursionError, MemoryError, OverflowError, SystemError) as failure:  # the last: no room for a frame
            self.error = exhausted(failure, place)
        return None


def forget_frames() -> None:
    """Drops the traceback of the error that is being handled, which would take more memory than the stack did."""
    if error := sys.exception():
        error.__traceback__ = None


def text_of(characters: Sequence[Value]) -> str:
    """The characters as they are written out, with each placeholder's value as far as it is known by now."""
    try:
        return "".join(characters)
    except TypeError:
        return "".join([each if type(each) is str else str(each.shown) for each in characters])
