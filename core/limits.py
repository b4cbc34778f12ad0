"""The limits past which the answer is a `limit` error, and the deep stack that work below them needs."""

from __future__ import annotations

import gc
import sys
import threading
from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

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

P = ParamSpec("P")
R = TypeVar("R")


def too_deep(span: Span | None = None) -> AspectFunError:
    """The error for a `RecursionError` or `MemoryError` during evaluation."""
    return AspectFunError("limit", "evaluation ran out of stack or memory; is a recursion endless?", span)


def too_long(max_steps: int, span: Span | None = None) -> AspectFunError:
    """The error for a run that has used up `--max-steps`."""
    return AspectFunError("limit", f"the run did not end within {max_steps} steps", span)


class _DeepThread(threading.Thread):
    pass


def deep(function: Callable[P, R]) -> Callable[P, R]:
    """`function`, run with few collections and room for `DEPTH` Python frames, `NESTING` of them through C frames.

    The C stack is not big enough for `DEPTH` levels: an evaluator must recurse by plain Python calls alone.
    """

    @wraps(function)
    def on_deep_stack(*args: P.args, **kwargs: P.kwargs) -> R:
        if isinstance(threading.current_thread(), _DeepThread):
            return function(*args, **kwargs)
        results: list[R] = []
        failures: list[BaseException] = []
        finished = threading.Event()

        def work() -> None:
            try:
                results.append(function(*args, **kwargs))
            except (RecursionError, MemoryError):
                failures.append(AspectFunError("limit", "the program needs more stack or memory than there is"))
            except BaseException as failure:
                failures.append(failure)
            finally:
                finished.set()

        thread = _DeepThread(target=work, daemon=True)
        limit, size, thresholds = sys.getrecursionlimit(), threading.stack_size(_STACK_BYTES), gc.get_threshold()
        gc.set_threshold(*_COLLECTIONS)
        sys.setrecursionlimit(max(limit, DEPTH * 6 // 5))
        try:
            thread.start()
            finished.wait()
        except KeyboardInterrupt:
            _interrupt(thread)
            finished.wait(2)
            raise
        finally:
            threading.stack_size(size)
            if thresholds != _COLLECTIONS:
                gc.set_threshold(*thresholds)
            if not any(isinstance(other, _DeepThread) and other is not thread for other in threading.enumerate()):
                sys.setrecursionlimit(min(limit, DEPTH))
        if failures:
            raise failures.pop()
        return results[0]

    return on_deep_stack


def _interrupt(thread: threading.Thread) -> None:
    import ctypes

    ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(thread.ident or 0), ctypes.py_object(KeyboardInterrupt))
