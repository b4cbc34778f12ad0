"""From pytest-benchmark's JSON to ratios, and whether they meet their targets."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from statistics import geometric_mean
from typing import Any, NamedTuple, TypeAlias

from benchmarks.targets import OURS, TARGETS, Target

ByAnalysis: TypeAlias = dict[str, dict[str, float]]
"""One quantity, by workload and then by cflow analysis."""


class Comparison(NamedTuple):
    """One workload on our side and on one other."""

    workload: str
    against: str
    ours: float
    theirs: float
    unit: str
    ratio: float


class Row(NamedTuple):
    key: str
    target: Target
    comparisons: list[Comparison]

    @property
    def mean(self) -> float:
        return geometric_mean([each.ratio for each in self.comparisons])

    @property
    def worst(self) -> Comparison:
        return (min if self.target.speedup else max)(self.comparisons, key=lambda each: each.ratio)

    @property
    def met(self) -> bool | None:
        """None if there is no target, or nothing was measured."""
        _, speedup, mean, each, seconds = self.target
        if not self.comparisons or (mean or each) is None:
            return None
        bounds = [(ratio, bound) for ratio, bound in ((self.mean, mean), (self.worst.ratio, each)) if bound]
        quick = seconds is None or all(comparison.ours <= seconds for comparison in self.comparisons)
        return quick and all(ratio >= bound if speedup else ratio <= bound for ratio, bound in bounds)


class Note(NamedTuple):
    """A figure that is not a ratio. Its target, if it has one, is to be at `least` or at `most` so much."""

    label: str
    value: float
    unit: str
    least: float | None
    most: float | None = None

    @property
    def met(self) -> bool | None:
        if self.most is not None:
            return self.value <= self.most
        return None if self.least is None else self.value >= self.least


def rows(benchmarks: Iterable[Mapping[str, Any]]) -> list[Row]:
    """A row for every target."""
    found = {key: Row(key, target, []) for key, target in TARGETS.items()}
    for benchmark in benchmarks:
        if "row" in (info := benchmark["extra_info"]):
            row, ours = found[info["row"]], info["figures"][OURS]
            for side, theirs in info["figures"].items():
                if side != OURS:
                    ratio = theirs / ours if row.target.speedup else ours / theirs
                    row.comparisons.append(Comparison(info["workload"], side, ours, theirs, info["unit"], ratio))
    return list(found.values())


def notes(benchmarks: Iterable[Mapping[str, Any]]) -> list[Note]:
    return [Note(*note) for benchmark in benchmarks for note in benchmark["extra_info"].get("notes", [])]


def analyses(benchmarks: Iterable[Mapping[str, Any]]) -> dict[str, ByAnalysis]:
    """What was measured under each cflow analysis, by quantity."""
    found: dict[str, ByAnalysis] = {}
    for benchmark in benchmarks:
        for quantity, workload, figures in benchmark["extra_info"].get("analyses", []):
            found.setdefault(quantity, {})[workload] = figures
    return found
