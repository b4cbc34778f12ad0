"""`python -m benchmarks.cflow` prints guards left, guard tests executed, code size and time for each analysis."""

from __future__ import annotations

import argparse
import os
import shutil
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

from aspectfun.backends.haskell.engine import built
from aspectfun.backends.python.engine import compile_python, execute
from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.inference.elaborate import elaborate
from aspectfun.core.limits import deep
from aspectfun.core.outcome import Outcome
from aspectfun.properties.cflow.routes import general_programs
from aspectfun.properties.checks import STEPS
from aspectfun.properties.sampling import sample
from aspectfun.weaving.pipeline import ANALYSES, expand
from aspectfun.weaving.weave import weave
from benchmarks.cflow.counts import counts, share_removed, workload_counts
from benchmarks.cflow.workloads import WORKLOADS, Case

ROUNDS, GENERATED = 3, 200


def table(title: str, rows: Iterable[Sequence[object]]) -> None:
    print(f"{title}:\n")
    for cells in (("", *ANALYSES), ["---"] * (1 + len(ANALYSES)), *rows):
        print(f"| {' | '.join(map(str, cells))} |")
    print(flush=True)


def milliseconds(run: Callable[[], Outcome], case: Case) -> int:
    """The least CPU time of a run, a child process's included. The answer is checked."""
    times = []
    for _ in range(ROUNDS):
        started = sum(os.times()[:4])
        outcome = run()
        times.append(sum(os.times()[:4]) - started)
        assert outcome.value == str(case.answer), outcome
    return round(1000 * min(times))


def python_times() -> Iterator[Sequence[object]]:
    for workload in WORKLOADS:
        compiled = [compile_python(expand(workload.woven(workload.python), optimize=each)) for each in ANALYSES]
        yield workload.name, *[milliseconds(partial(execute, code), workload.python) for code in compiled]


def ghc_times() -> Iterator[Sequence[object]]:
    programs = [expand(workload.woven(workload.ghc), optimize=each) for workload in WORKLOADS for each in ANALYSES]
    with built(programs, optimize=True) as executables:
        remaining = iter(executables)
        for workload in WORKLOADS:
            yield workload.name, *[milliseconds(next(remaining).run, workload.ghc) for _ in ANALYSES]


@deep
def generated() -> list[Sequence[object]]:
    """The totals over generated programs, which were not written with any analysis in mind."""
    found, rejected = [], 0
    for case in sample(general_programs(), GENERATED):
        try:
            woven = weave(elaborate(case.module))
        except AspectFunError:
            rejected += 1
        else:
            found.append([counts(woven, analysis, STEPS) for analysis in ANALYSES])
    print(f"Of {GENERATED} generated programs, {rejected} were rejected.")
    fields = {"guards left": "guards", "guard tests executed": "tests", "code size": "size"}
    columns = list(zip(*found, strict=True))
    return [(title, *[sum(getattr(c, field) for c in column) for column in columns]) for title, field in fields.items()]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.cflow", description=__doc__)
    parser.add_argument("--counts", action="store_true", help="leave out the times")
    timed = not parser.parse_args().counts
    found = {workload.name: [workload_counts(workload, analysis) for analysis in ANALYSES] for workload in WORKLOADS}
    rows = [(name, *[f"{c.guards} / {c.tests} / {c.size}" for c in row]) for name, row in found.items()]
    removed = ("mean share of tests removed, without the last", *[f"{share_removed(each):.0%}" for each in ANALYSES])
    table("Guards left / guard tests executed / nodes of expanded code", [*rows, removed])
    table("Totals over generated programs", generated())
    if timed:
        table("Milliseconds on engine `python`", python_times())
        if shutil.which("ghc"):
            table("Milliseconds on engine `ghc`, built with -O", ghc_times())
        else:
            print("GHC is not installed, so engine `ghc` was not timed.")


if __name__ == "__main__":
    main()
