"""How a benchmark records its figures. They travel in pytest-benchmark's JSON, which `benchmarks.report` reads."""

import gc
import shutil
import subprocess
from importlib.metadata import version
from operator import truediv
from statistics import median
from time import perf_counter

import pytest

from benchmarks.targets import OURS, TARGETS


def pytest_benchmark_update_machine_info(config, machine_info):
    machine_info["tools"] = [f"{name} {version(name)}" for name in ("wrapt", "aspectlib")]
    if shutil.which("ghc"):
        machine_info["tools"].append("GHC " + subprocess.check_output(["ghc", "--numeric-version"], text=True).strip())


@pytest.fixture
def race(benchmark):
    """The seconds of each side: its median share of a round, times the median round.

    `sides` maps a name to a function and the answer that it must give. pytest-benchmark's own statistics are those of
    the first.
    """

    def race(sides, rounds, clock=perf_counter):
        times = {name: [] for name in sides}
        first, *others = sides

        def run(*names):
            for name in names:
                function, expected = sides[name]
                gc.collect()  # or one side pays for the garbage of the other
                started = clock()
                answer = function()
                times[name].append(clock() - started)
                assert answer == expected, name

        benchmark.pedantic(lambda: run(first), setup=lambda: run(*others), rounds=rounds)
        totals = [sum(each) for each in zip(*times.values(), strict=True)]
        return {name: median(map(truediv, each, totals)) * median(totals) for name, each in times.items()}

    return race


@pytest.fixture
def compare(benchmark):
    """Records the figure of `OURS` and of each other side on a workload. `row` is a key of `TARGETS`."""

    def compare(row, workload, figures, unit="s"):
        assert row in TARGETS and OURS in figures
        benchmark.group = row
        benchmark.extra_info.update(row=row, workload=workload, figures=figures, unit=unit)

    return compare


@pytest.fixture
def tabulate(benchmark):
    """Records a quantity of a workload under each cflow analysis."""

    def tabulate(quantity, workload, figures):
        benchmark.group = "cflow analyses"
        benchmark.extra_info.setdefault("analyses", []).append([quantity, workload, figures])

    return tabulate


@pytest.fixture
def note(benchmark):
    """Records a figure that is not a ratio, and the least or most that it should be. The test must time something."""

    def note(label, value, unit, least=None, most=None):
        benchmark.extra_info.setdefault("notes", []).append([label, value, unit, least, most])

    return note
