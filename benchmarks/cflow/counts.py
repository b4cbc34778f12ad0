"""The figures that do not depend on the machine."""

from __future__ import annotations

from itertools import count
from statistics import mean
from typing import NamedTuple

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.inference.elaborate import elaborate
from aspectfun.core.limits import deep
from aspectfun.core.traverse import size
from aspectfun.properties.cflow.routes import general_programs
from aspectfun.properties.checks import STEPS
from aspectfun.properties.sampling import sample
from aspectfun.semantics.plain import run_plain
from aspectfun.weaving import pipeline
from aspectfun.weaving.cflow.reader import guards
from aspectfun.weaving.rules.weave import Woven, weave
from benchmarks.cflow.workloads import SETTLED, Workload

TARGET = 0.9
"""The share of executed guard tests to remove, as the mean over the workloads that can be settled."""


class Counts(NamedTuple):
    """The guards left in the code, the tests that a run makes, the nodes of the expanded code, and the run's value."""

    guards: int
    tests: int
    size: int
    value: str | None


def counts(woven: Woven, analysis: str, max_steps: int | None = None) -> Counts:
    program, tests = pipeline.settled(woven, optimize=analysis)[0], count()
    outcome = run_plain(program, max_steps=max_steps, on_guard=lambda *_: next(tests))
    return Counts(len(guards(program)), next(tests), size(pipeline.expand(woven, optimize=analysis)), outcome.value)


def workload_counts(workload: Workload, analysis: str) -> Counts:
    """The counts on the small case, whose answer is checked."""
    found = counts(workload.woven(workload.small), analysis)
    assert found.value == str(workload.small.answer), f"{workload.name} gives {found.value} under {analysis}"
    return found


def share_removed(analysis: str) -> float:
    return mean(1 - workload_counts(w, analysis).tests / workload_counts(w, "none").tests for w in SETTLED)


@deep
def generated_counts(programs: int) -> tuple[int, dict[str, Counts]]:
    """How many of these generated programs the weaver accepts, and their totals under each analysis.

    They were written with no analysis in mind. A run is counted as far as the properties' limit on steps.
    """
    found: dict[str, list[Counts]] = {analysis: [] for analysis in pipeline.ANALYSES}
    for case in sample(general_programs(), programs):
        try:
            woven = weave(elaborate(case.module))
        except AspectFunError:
            continue
        for analysis, each in found.items():
            each.append(counts(woven, analysis, STEPS))
        assert len({each[-1].value for each in found.values()} - {None}) <= 1, case
    return len(found["none"]), {
        analysis: Counts(sum(c.guards for c in each), sum(c.tests for c in each), sum(c.size for c in each), None)
        for analysis, each in found.items()
    }
