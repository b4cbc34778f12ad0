"""The limits past which the answer is a `limit` error, and the deep stack that work below them needs."""

from __future__ import annotations

import gc
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar, copy_context
from functools import cache, wraps
from typing import Generic, ParamSpec, TypeVar

from aspectfun.core import memory
from aspectfun.core.diagnostics import AspectFunError, Span

SOURCE_BYTES = 8_000_000
"""The size of one source file."""
NESTING = 5_000
"""The depth of a parsed tree. Brackets, operators in a row and statements of a `do` all nest."""
TYPE_SIZE = 20_000
"""The nodes of one inferred type."""
DEPTH = 5_000_000
"""Python frames during evaluation."""

_STACK_BYTES = 256 * 2**20
_COLLECTIONS = (400_000, 25, 10)  # the default thresholds walk a large tree or a deep stack again and again
_GLANCE, _PATIENCE = 0.02, 0.7  # seconds: between looks, and for interrupted work to end

P = ParamSpec("P")
R = TypeVar("R")


def too_deep(span: Span | None = None) -> AspectFunError:
    """The error for a run that has gone too deep."""
    return AspectFunError("limit", "evaluation ran out of stack or memory; is a recursion endless?", span)


def too_long(max_steps: int, span: Span | None = None) -> AspectFunError:
    """The error for a run that has used up `--max-steps`."""
    return AspectFunError("limit", f"the run did not end within {max_steps} steps", span)


def exhausted(failure: BaseException, span: Span | None = None) -> AspectFunError:
    """The error for what Python raises when it has no more stack, or no more memory."""
    if isinstance(failure, RecursionError):
        return too_deep(span)
    return AspectFunError("limit", getattr(failure, "reason", "the run needs more memory than the system allows"), span)


def too_large(allowance: int, span: Span | None = None) -> AspectFunError:
    """The error for a run that has used up `--max-memory`."""
    size = memory.show_size(allowance)
    return AspectFunError("limit", f"the run needs more than {size} of memory; `--max-memory` sets the limit", span)


def deep(function: Callable[P, R]) -> Callable[P, R]:
    """`function`, run with few collections and room for `DEPTH` Python frames, `NESTING` of them through C frames.

    The C stack is not big enough for `DEPTH` levels: an evaluator must recurse by plain Python calls alone.
    """

    @wraps(function)
    def on_deep_stack(*args: P.args, **kwargs: P.kwargs) -> R:
        if _WATCH.get(Watch()).begun:
            return function(*args, **kwargs)
        limit, thresholds = sys.getrecursionlimit(), gc.get_threshold()
        gc.set_threshold(*_COLLECTIONS)
        sys.setrecursionlimit(max(limit, DEPTH * 6 // 5))
        job = _Job(lambda: function(*args, **kwargs))
        try:
            return job.result()
        finally:
            if thresholds != _COLLECTIONS:
                gc.set_threshold(*thresholds)
            if not any(isinstance(other, _Job) and not other.finished.is_set() for other in threading.enumerate()):
                sys.setrecursionlimit(min(limit, DEPTH))

    return on_deep_stack


class Watch:
    """What the caller of `deep` does while it waits. The work says so, with `watched`.

    `on_interrupt` is called at Ctrl-C, before the work is stopped, since a deep stack takes seconds to unwind.
    """

    begun = False
    max_memory: int | None = None
    on_interrupt: Callable[[], object] | None = None
    overdrawn = 0
    """The memory that the work had taken when it was last told to stop for that."""

    def interrupt(self) -> None:
        hook, self.on_interrupt = self.on_interrupt, None
        if hook:
            hook()


_WATCH: ContextVar[Watch] = ContextVar("watch")


@contextmanager
def watched(**settings: object) -> Iterator[None]:
    """Within the block, these fields of the `Watch` have these values. The block may be within `deep`, or around it."""
    watch = _WATCH.get(Watch())
    before, token = {name: getattr(watch, name) for name in settings}, _WATCH.set(watch)
    vars(watch).update(settings, overdrawn=0)
    try:
        yield
    except KeyboardInterrupt:
        watch.interrupt()
        raise
    finally:
        vars(watch).update(before)
        _WATCH.reset(token)


def allowed_memory() -> int:
    """The bytes that the work may take."""
    return memory.allowance(_WATCH.get(Watch()).max_memory)


class _Job(threading.Thread, Generic[R]):
    """Work on a thread with a large stack, while the caller looks out for Ctrl-C and at the memory.

    Where no thread can start, as in a browser, the caller does the work itself, and only the system limits its memory.
    """

    def __init__(self, work: Callable[[], R]) -> None:
        super().__init__(daemon=True)
        self._work, self._watch, self.finished = work, Watch(), threading.Event()
        vars(self._watch).update(vars(_WATCH.get(Watch())), begun=True)
        self._results: list[R] = []
        self._failures: list[BaseException] = []

    def result(self) -> R:
        try:
            if self._launch():
                self._supervise()
            else:
                copy_context().run(self.run)
        except KeyboardInterrupt:
            try:
                self._watch.interrupt()
            finally:
                self._raise_within(KeyboardInterrupt)
                self.finished.wait(_PATIENCE)
            raise
        if self._failures:
            raise self._failures.pop()
        return self._results[0]

    def run(self) -> None:
        try:
            _WATCH.set(self._watch)
            self._results.append(self._work())
        except RecursionError:
            self._failures.append(AspectFunError("limit", "the program needs more stack or memory than there is"))
        except MemoryError as failure:
            self._failures.append(exhausted(failure))
        except BaseException as failure:
            self._failures.append(failure)
        finally:
            self.finished.set()

    def _launch(self) -> bool:
        """Starts the thread, if that can be done. Its stack counts against `ulimit`, though little of it is used."""
        try:
            size = threading.stack_size(min(_STACK_BYTES, min(memory.ration()) // 2**23 * 2**20))
            try:
                self.start()
            finally:
                threading.stack_size(size)
        except (RuntimeError, ValueError):
            return False
        return True

    def _supervise(self) -> None:
        if self.finished.wait(_GLANCE):
            return
        watch, start, ration = self._watch, memory.usage().resident, memory.ration()
        allowance = cache(memory.allowance)
        while not self.finished.wait(_GLANCE):
            with suppress(MemoryError):  # which the work is about to meet too
                usage = memory.usage()
                taken, allowed = usage.resident - start, allowance(watch.max_memory)
                near_ration = any(held > most * 7 // 8 for held, most in zip(usage, ration, strict=True))
                if (taken > allowed or near_ration) and taken > 2 * watch.overdrawn:
                    watch.overdrawn = taken
                    reason = {} if near_ration else {"reason": too_large(allowed).message}
                    self._raise_within(type("OutOfMemory", (MemoryError,), reason))

    def _raise_within(self, exception: type[BaseException]) -> None:
        import ctypes

        if self.ident and not self.finished.is_set():
            ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(self.ident), ctypes.py_object(exception))
