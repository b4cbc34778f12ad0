"""How a benchmark records its figures. They travel in pytest-benchmark's JSON, which `benchmarks.report` reads."""

import shutil
import subprocess
from importlib.metadata import version

import pytest

from benchmarks.targets import TARGETS


def pytest_benchmark_update_machine_info(config, machine_info):
    machine_info["tools"] = [f"{name} {version(name)}" for name in ("wrapt", "aspectlib")]
    if shutil.which("ghc"):
        machine_info["tools"].append("GHC " + subprocess.check_output(["ghc", "--numeric-version"], text=True).strip())


@pytest.fixture
def measure(benchmark):
    """Times one side of a comparison and checks its answer.

    `row` is a key of `TARGETS`. `side` is "ours" or the name of what ours is compared with on this workload.
    """

    def measure(row, workload, side, function, *, expect, rounds=3):
        assert row in TARGETS
        benchmark.group = f"{row}: {workload}"
        benchmark.extra_info.update(row=row, workload=workload, side=side)
        assert benchmark.pedantic(function, rounds=rounds) == expect

    return measure


@pytest.fixture
def note(benchmark):
    """Records a figure that is not a ratio. The test must also time something, by `measure` or by `benchmark`."""

    def note(label, value, unit=""):
        benchmark.extra_info.setdefault("notes", []).append({"label": label, "value": value, "unit": unit})

    return note
