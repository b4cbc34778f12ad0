"""The cflow workloads: optimised against woven by hand, and under each analysis."""

from functools import partial

import pytest

from aspectfun.backends.haskell.engine import built
from aspectfun.backends.python.engine import compile_python, execute
from aspectfun.weaving.pipeline import ANALYSES, expand
from benchmarks.cflow.counts import TARGET, generated_counts, share_removed, workload_counts
from benchmarks.cflow.workloads import WORKLOADS
from benchmarks.targets import OURS

BY_HAND, GENERATED = "by hand", 200
VARIANTS = (*ANALYSES, BY_HAND)

each_workload = pytest.mark.parametrize("workload", WORKLOADS, ids=lambda workload: workload.name)
each_engine = pytest.mark.parametrize("engine", ["python", pytest.param("ghc", marks=pytest.mark.ghc)])


def expanded(workload, case, variant):
    return expand(workload.woven(case, by_hand=variant == BY_HAND), optimize=variant == BY_HAND or variant)


@pytest.fixture(scope="module")
def executables():
    keys = [(workload, variant) for workload in WORKLOADS for variant in VARIANTS]
    with built([expanded(workload, workload.ghc, variant) for workload, variant in keys], optimize=True) as found:
        yield dict(zip(keys, found, strict=True))


@pytest.fixture
def side(request, engine, workload):
    """The compiled workload under an analysis or woven by hand, and its answer."""

    def side(variant):
        if engine == "ghc":
            case, run = workload.ghc, request.getfixturevalue("executables")[workload, variant].run
        else:
            case, run = workload.python, partial(execute, compile_python(expanded(workload, workload.python, variant)))
        return (lambda: run().value), str(case.answer)

    return side


@each_workload
@each_engine
def test_against_weaving_by_hand(race, compare, side, engine, workload):
    compare(f"cflow-{engine}", workload.name, race({OURS: side("copy"), BY_HAND: side(BY_HAND)}, rounds=25))


@each_workload
@each_engine
def test_time_under_each_analysis(race, tabulate, side, engine, workload):
    times = race({analysis: side(analysis) for analysis in ANALYSES}, rounds=3)
    tabulate(f"milliseconds on `{engine}`", workload.name, {name: round(1000 * time) for name, time in times.items()})


def tabulate_counts(tabulate, name, counts):
    for quantity, field in {"guards left": "guards", "guard tests executed": "tests", "code size": "size"}.items():
        tabulate(quantity, name, {analysis: getattr(each, field) for analysis, each in counts.items()})


@each_workload
def test_counts_under_each_analysis(benchmark, tabulate, workload):
    counts = benchmark.pedantic(lambda: {analysis: workload_counts(workload, analysis) for analysis in ANALYSES})
    tabulate_counts(tabulate, workload.name, counts)


def test_counts_on_generated_programs(benchmark, tabulate):
    accepted, totals = benchmark.pedantic(generated_counts, [GENERATED])
    tabulate_counts(tabulate, f"generated ({accepted} accepted of {GENERATED})", totals)


def test_guard_tests_removed(benchmark, note):
    share = benchmark.pedantic(share_removed, ["copy"])
    note("executed guard tests removed, mean over the cflow workloads but `unsettled`", 100 * share, "%", 100 * TARGET)
