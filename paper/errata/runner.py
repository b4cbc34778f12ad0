"""Running errata. Each set of rules as printed gets a process of its own, which it rewrites."""

from __future__ import annotations

import json
import os
import subprocess
import sys
from collections.abc import Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

from aspectfun.core.limits import deep
from aspectfun.paper.errata.model import Erratum, Seen, Trial

_SECONDS = 300


class Run(NamedTuple):
    """A trial with the results that it has just given."""

    trial: Trial
    printed: Seen
    repaired: Seen

    @property
    def as_recorded(self) -> bool:
        """Both results are the recorded ones, and any claim fails as printed and holds as repaired."""
        verdicts = (False, True) if self.trial.claim else (None, None)
        return (self.printed, self.repaired) == tuple(
            zip((self.trial.printed, self.trial.repaired), verdicts, strict=True)
        )


class Report(NamedTuple):
    erratum: Erratum
    runs: tuple[Run, ...]

    @property
    def as_recorded(self) -> bool:
        return all(run.as_recorded for run in self.runs)


def run_all(errata: Iterable[Erratum]) -> list[Report]:
    """The results of these errata of the catalogue. A run that breaks down gives the reason as its result."""
    errata = list(errata)
    trials = {f"{erratum.id}.{index}": trial for erratum in errata for index, trial in enumerate(erratum.trials)}
    groups: dict[tuple[str, ...], list[str]] = {}
    for place, trial in trials.items():
        groups.setdefault(tuple([rule.name for rule in trial.rules]), []).append(place)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        printed = {place: text for found in pool.map(_as_printed, groups.values()) for place, text in found.items()}
    runs = {place: Run(trial, printed[place], _repaired(trial)) for place, trial in trials.items()}
    return [Report(each, tuple([runs[f"{each.id}.{index}"] for index in range(len(each.trials))])) for each in errata]


def _as_printed(places: list[str]) -> Mapping[str, Seen]:
    command = [sys.executable, "-m", "aspectfun.paper.errata.as_printed", *places]
    try:
        done = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, errors="replace", timeout=_SECONDS
        )
    except subprocess.TimeoutExpired:
        return dict.fromkeys(places, Seen(f"the run broke down: it did not end within {_SECONDS} s"))
    if done.returncode:
        reason = done.stderr.strip().rpartition("\n")[2] or f"exit status {done.returncode}"
        return dict.fromkeys(places, Seen(f"the run broke down: {reason}"))
    return {place: Seen(*seen) for place, seen in zip(places, json.loads(done.stdout), strict=True)}


def _repaired(trial: Trial) -> Seen:
    try:
        return deep(trial.run_repaired)()
    except Exception as error:
        return Seen(f"the run broke down: {type(error).__name__}: {error}")
