"""From pytest-benchmark's JSON to ratios, and whether they meet their targets."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from statistics import geometric_mean
from typing import Any, NamedTuple

from benchmarks.targets import TARGETS, Target

OURS = "ours"


class Comparison(NamedTuple):
    """One workload on our side and on one other. Each figure is the best of its rounds."""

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


def rows(benchmarks: Iterable[Mapping[str, Any]]) -> list[Row]:
    """A row for every target. A side without its counterpart is left out."""
    sides: dict[tuple[str, str], dict[str, tuple[float, str]]] = {}
    for benchmark in benchmarks:
        if "row" in (info := benchmark["extra_info"]):
            figure = (info["megabytes"], "MB") if "megabytes" in info else (benchmark["stats"]["min"], "s")
            sides.setdefault((info["row"], info["workload"]), {})[info["side"]] = figure
    found = {key: Row(key, target, []) for key, target in TARGETS.items()}
    for (key, workload), figures in sides.items():
        ours, _ = figures.pop(OURS, (None, None))
        for side, (theirs, unit) in figures.items():
            if ours is not None:
                ratio = theirs / ours if TARGETS[key].speedup else ours / theirs
                found[key].comparisons.append(Comparison(workload, side, ours, theirs, unit, ratio))
    return list(found.values())


def notes(benchmarks: Iterable[Mapping[str, Any]]) -> list[dict[str, Any]]:
    """The figures that are not ratios: `label`, `value` and `unit`."""
    return [note for benchmark in benchmarks for note in benchmark["extra_info"].get("notes", [])]
