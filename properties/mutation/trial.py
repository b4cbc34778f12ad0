"""The trial of one mutant: the surveyed programs that reach it are checked again, until one fails."""

from __future__ import annotations

import json
import os
import pickle
import signal
from collections.abc import Sequence
from pathlib import Path
from traceback import extract_tb, format_exception_only
from typing import Any

from aspectfun.properties.mutation.survey import stated

_PATIENCE = 4.0
"""A step of a trial hangs if it takes these seconds of CPU more than twenty times what it took without the fault."""
_JUDGEMENTS = ("AspectFunError", "IllTyped")

Step = tuple[str, Sequence[int]]
"""A theorem's title, and the numbers of some of its programs."""


def warm() -> None:
    """Leaves the elaborated prelude in this copy of the package, for the mutants that do not change it."""
    from aspectfun.core.inference.prelude import load_prelude
    from aspectfun.core.limits import deep

    deep(load_prelude)()


def run(folder: Path, theorems: dict[str, Any], steps: Sequence[Step], seconds: float, report: Path) -> None:
    """Keeps the verdict in `report` up to date, so that it stands if the process is killed."""
    state = {"theorem": "", "programs": 0}

    def say(verdict: str, **more: object) -> None:
        report.write_text(json.dumps({"verdict": verdict, **state, **more}), encoding="utf-8")

    def within(time: float) -> None:
        say("crash", detail="it hangs, or its process dies")
        signal.setitimer(signal.ITIMER_PROF, _PATIENCE + 20 * time)

    def work() -> None:
        warm()
        trials: dict[str, _Theorem] = {}
        for title, numbers in steps:
            if sum(os.times()[:4]) > seconds:
                return say("survived", theorem="", detail="the time ran out")
            state["theorem"], surveyed = title, theorems[title]
            within(sum([surveyed["seconds"][number] for number in numbers]))
            trials[title] = trials.get(title) or _Theorem(folder, surveyed)
            trials[title].check(numbers)
            state["programs"] += len(numbers)  # type: ignore[operator]
        say("survived", theorem="", detail="" if steps else "no program reaches it")

    def judged() -> None:
        try:
            work()
        except Exception as error:
            by_theorem = isinstance(error, AssertionError) and "/properties/" in extract_tb(error.__traceback__)[-1][0]
            wrong = by_theorem or type(error).__name__ in _JUDGEMENTS
            say("wrong" if wrong else "crash", detail=" ".join("".join(format_exception_only(error)).split())[:200])

    from aspectfun.core.limits import deep

    os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
    within(0.5)
    deep(judged)()


class _Theorem:
    def __init__(self, folder: Path, surveyed: dict[str, Any]) -> None:
        self._stated = stated(surveyed["address"])
        self._cases, self._answered = pickle.loads((folder / surveyed["file"]).read_bytes())

    def check(self, numbers: Sequence[int]) -> None:
        from aspectfun.properties.batches import Started
        from aspectfun.properties.search import Tally

        cases = [pickle.loads(self._cases[number]) for number in numbers]
        if not self._stated.answers:
            for case in cases:
                Tally(case).run(self._stated.check)
            return
        started = [Started(self._stated.check, case) for case in cases]
        unknown = []
        for each in started:
            if not each.ended and not (isinstance(each.question, str) and each.question in self._answered):
                unknown.append(each)
                continue
            each.answer = None if each.ended else self._answered[each.question]
            each.tally.run(each.conclude)
        answers = self._stated.answers([each.question for each in unknown]) if unknown else ()
        for each, answer in zip(unknown, answers, strict=True):
            each.answer = answer
            each.tally.run(each.conclude)
