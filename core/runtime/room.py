"""Makes CPython fit for an interpreter that recurses deeply and keeps millions of small objects."""

from __future__ import annotations

import gc
from collections.abc import Callable
from types import FunctionType
from typing import TypeVar

from aspectfun.core.limits import DEPTH

R = TypeVar("R")

FRAMES = DEPTH * 3 // 10
"""The Python frames that an interpreter may hold. With their environments they take about 600 MB."""

_YOUNG = 400_000
_WORDS = 2**24


def _call(work: Callable[[], R]) -> R:
    return work()


def with_room(work: Callable[[], R]) -> R:
    """The result of `work`, with few collections and one block of memory for its frames.

    Cells are freed as they are dropped, so the collector, which would walk the whole stack again and again, is needed
    only for cyclic data. And CPython maps and unmaps memory whenever its stack crosses the end of a block. A frame that
    is just too large for one size of block gets twice that size, which costs nothing until its callees touch it.
    """
    thresholds = gc.get_threshold()
    roomy: Callable[[Callable[[], R]], R] = FunctionType(_call.__code__.replace(co_stacksize=_WORDS), {})
    try:
        roomy(gc.isenabled)  # type: ignore[arg-type]
    except (MemoryError, SystemError):  # the address space is limited
        roomy = _call
    if thresholds[0] >= _YOUNG:
        return roomy(work)
    gc.set_threshold(_YOUNG, 25, 10)
    try:
        return roomy(work)
    finally:
        gc.set_threshold(*thresholds)
