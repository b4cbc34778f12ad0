"""How deep and how long the interpreters may go, and the stack that they need for it."""

from __future__ import annotations

import sys
from collections.abc import Callable
from contextlib import suppress
from types import FunctionType
from typing import TypeVar

from aspectfun.core import memory
from aspectfun.core.limits import DEPTH, too_deep, too_long

R = TypeVar("R")

FRAMES = DEPTH * 3 // 10
"""The Python frames that an interpreter may hold. With their environments they take about 600 MB."""

_WORDS = 2**24
_STRETCH = 150_000


class Meter:
    """The steps that are left to a run. An interpreter takes them from `fuel`, and calls `refuel` at zero."""

    __slots__ = ("_frames", "_max_steps", "_reserve", "fuel")

    def __init__(self, max_steps: int | None, frames: int) -> None:
        self._max_steps = self._reserve = sys.maxsize if max_steps is None else max_steps
        self._frames = frames
        self.fuel = 0

    def refuel(self) -> None:
        """Allows more steps, unless the run has taken too many or has gone too deep."""
        self._reserve += self.fuel
        if self._reserve <= 0:
            raise too_long(self._max_steps)
        self.fuel = min(self._reserve, _STRETCH)
        self._reserve -= self.fuel
        with suppress(ValueError):
            sys._getframe(self._frames)
            raise too_deep()


def weight(result: object) -> int:
    """The extra steps that a primitive's result counts for, or a few steps of squaring could take for ever."""
    return result.bit_length() >> 5 if type(result) is int else 0


def _call(work: Callable[[], R]) -> R:
    return work()


def with_room(work: Callable[[], R]) -> R:
    """The result of `work`, with one block of memory for its frames.

    CPython maps and unmaps memory whenever its stack crosses the end of a block. A frame that is just too large for one
    size of block gets twice that size, which costs nothing until its callees touch it.
    """
    if sys.platform == "emscripten" or min(memory.ration()) < sys.maxsize:  # there untouched memory is not free
        return work()
    roomy = FunctionType(_call.__code__.replace(co_stacksize=_WORDS), {})
    result: R = roomy(work)
    return result
