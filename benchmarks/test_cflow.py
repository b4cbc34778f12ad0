"""Optimised cflow programs, against the same woven by hand and against the same with every guard kept."""

import pytest

from aspectfun.backends.haskell.engine import built
from aspectfun.backends.python.engine import compile_python, execute
from aspectfun.weaving.pipeline import expand
from benchmarks.cflow.counts import TARGET, share_removed
from benchmarks.cflow.workloads import WORKLOADS

SIDES = ("ours", "by hand")
each_workload = pytest.mark.parametrize("workload", WORKLOADS, ids=lambda workload: workload.name)


def expanded(workload, case, side):
    return expand(workload.woven(case, by_hand=side == "by hand"), optimize=side != "every guard kept")


def on_python(measure, row, workload, side, rounds):
    code = compile_python(expanded(workload, workload.python, side))
    measure(row, workload.name, side, lambda: execute(code).value, expect=str(workload.python.answer), rounds=rounds)


@pytest.fixture(scope="module")
def executables():
    keys = [(workload, side) for workload in WORKLOADS for side in SIDES]
    with built([expanded(workload, workload.ghc, side) for workload, side in keys], optimize=True) as found:
        yield dict(zip(keys, found, strict=True))


@pytest.mark.parametrize("side", SIDES)
@each_workload
def test_python_against_weaving_by_hand(measure, workload, side):
    on_python(measure, "cflow-python", workload, side, rounds=7)


@pytest.mark.ghc
@pytest.mark.parametrize("side", SIDES)
@each_workload
def test_ghc_against_weaving_by_hand(measure, executables, workload, side):
    run = executables[workload, side].run
    measure("cflow-ghc", workload.name, side, lambda: run().value, expect=str(workload.ghc.answer), rounds=5)


@pytest.mark.parametrize("side", ["ours", "every guard kept"])
@each_workload
def test_python_against_keeping_every_guard(measure, workload, side):
    on_python(measure, "cflow-guards", workload, side, rounds=3)


def test_guard_tests_removed(benchmark, note):
    share = benchmark.pedantic(share_removed, ["copy"], rounds=1)
    note("cflow: executed guard tests removed, mean over the workloads that can be settled", 100 * share, "%")
    assert share >= TARGET
