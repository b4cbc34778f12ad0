"""The search for a counterexample: running a claim on cases, counting them, and shrinking the first that fails."""

from __future__ import annotations

import ctypes
import os
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from hashlib import blake2b
from time import process_time
from traceback import extract_tb
from typing import Any, NamedTuple, NoReturn

from hypothesis.errors import Flaky
from hypothesis.strategies import SearchStrategy

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.limits import DEPTH, deep
from aspectfun.properties.sampling import explore
from aspectfun.properties.table import Entry

PATIENCE = 20.0
"""The seconds of CPU after which one case has failed: every run is bounded in steps, so something does not end."""
SHRINKING = 40.0
"""The seconds of CPU after which the smallest counterexample so far is reported."""
HEAD_START = 30
"""The cases that Hypothesis tries on a counterexample before its own `reduce` method, if it has one, takes over."""


class _CutOff(BaseException):
    pass


class _Overdue(BaseException):
    pass


class Enough(BaseException):
    """Shrinking has used up its time or its cases."""


class _Refuted(Exception):
    pass


def cpu_time() -> float:
    """The seconds of CPU that this process and its finished children have used."""
    times = os.times()
    return process_time() + times.children_user + times.children_system


def text_of(case: object) -> str:
    """A case as source text; the parts of a plain tuple or list go one under another."""
    if type(case) is tuple or type(case) is list:
        return "\n".join(map(text_of, case))
    return str(case).rstrip("\n")


class Tally:
    """What a claim says about the program in hand."""

    def __init__(self, case: object) -> None:
        self.case = case
        self.entry = Entry(size=None, marks={}, cut_off=None)

    def mark(self, label: str, condition: object = True) -> None:
        """Counts the program under the label if the condition holds, now or at another call."""
        self.entry["marks"][label] = bool(condition) or self.entry["marks"].get(label, False)

    def cut_off(self, reason: str) -> NoReturn:
        """Leaves the claim, counting the program as one that says nothing about it."""
        self.entry["cut_off"] = reason
        raise _CutOff

    def run(self, claim: Claim) -> None:
        with suppress(_CutOff):
            claim(self.case, self)
        self.entry["size"] = getattr(self.case, "size", None)


Claim = Callable[[Any, Tally], object]


class Counterexample(NamedTuple):
    case: Any
    error: Exception

    @property
    def text(self) -> str:
        return text_of(self.case)

    @property
    def origin(self) -> tuple[object, ...]:
        """What a smaller case must keep to be the same failure."""
        place = [(frame.filename, frame.lineno) for frame in extract_tb(self.error.__traceback__)[-1:]]
        return type(self.error), place, isinstance(self.error, AspectFunError) and self.error.code


class Search:
    """One claim on the cases of one seed. `programs` has those that passed or were cut off before any failed."""

    def __init__(self, claim: Claim, shrinks: int) -> None:
        self.claim, self.shrinks = claim, shrinks
        self.programs: dict[str, Entry] = {}
        self.smallest: Counterexample | None = None
        self.seconds_to_find = 0.0
        self._verdicts: dict[str, bool] = {}
        self._started = cpu_time()
        self._patience = PATIENCE

    @deep
    def run(self, strategy: SearchStrategy[Any], count: int, key: str) -> None:
        try:
            explore(strategy, self._visit, count, key)
        except (_Refuted, Enough, Flaky):
            if self.smallest is None:
                raise
        if self.smallest and hasattr(self.smallest.case, "reduce"):
            with suppress(Enough):
                self.smallest.case.reduce(self.fails)

    def _visit(self, case: object) -> None:
        if self.smallest:
            self.shrinks -= 1
            if self.shrinks < 0:
                raise Enough
        if self.fails(case):
            raise _Refuted

    def fails(self, case: object) -> bool:
        """Whether the claim fails on the case, and after the first failure, in the same way."""
        if self.smallest and cpu_time() - self._started > self.seconds_to_find + SHRINKING:
            raise Enough
        name = digest(case)
        if name not in self._verdicts:
            self._verdicts[name] = self._try(case)
        return self._verdicts[name]

    def has_tried(self, case: object) -> bool:
        return digest(case) in self._verdicts

    def tally_for(self, case: object) -> Tally:
        return Tally(case)

    def _try(self, case: object) -> bool:
        tally, started = self.tally_for(case), process_time()
        try:
            _within(lambda: tally.run(self.claim), self._patience)
        except Exception as error:
            found = Counterexample(tally.case, error)
        else:
            if not self.smallest:
                self.programs[digest(case)] = tally.entry
            return False
        if not self.smallest:
            self.smallest, self.seconds_to_find = found, cpu_time() - self._started
            self._patience = 1.0 if isinstance(found.error, TimeoutError) else 1 + 3 * (process_time() - started)
            self.shrinks = min(self.shrinks, HEAD_START) if hasattr(case, "reduce") else self.shrinks
        if found.origin != self.smallest.origin:
            return False
        self.smallest = min(found, self.smallest, key=lambda each: (each.text.count("\n"), len(each.text)))
        return True


def digest(case: object) -> str:
    return blake2b(text_of(case).encode(errors="surrogatepass"), digest_size=8).hexdigest()


def _within(work: Callable[[], None], seconds: float) -> None:
    """Does the work with room to recurse, and raises `TimeoutError` in place of one that does not end."""
    finished, ending, deadline = threading.Event(), threading.Lock(), process_time() + seconds

    def watch(thread: int) -> None:
        while not finished.wait(0.25):
            with ending:  # or the exception could reach the thread when it has gone on to other work
                if process_time() > deadline and not finished.is_set():
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(thread), ctypes.py_object(_Overdue))
                    return

    limit = sys.getrecursionlimit()  # Hypothesis lowers it, and expects to find its own again
    sys.setrecursionlimit(max(limit, DEPTH))
    threading.Thread(target=watch, args=(threading.get_ident(),), daemon=True).start()
    try:
        try:
            work()
        finally:
            with ending:
                finished.set()
    except _Overdue:
        raise TimeoutError(f"the check did not end within {seconds:.0f} s of CPU") from None
    finally:
        sys.setrecursionlimit(limit)
