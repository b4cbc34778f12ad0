"""The engine `python` against hand-written Python, against the engine `ea`, and with aspects against without."""

import pytest

import aspectfun
from benchmarks.by_hand import BY_HAND
from benchmarks.suite import WORKLOADS, precompiled


@pytest.mark.parametrize("side", ["ours", "by hand"])
@pytest.mark.parametrize("workload", [each for each in WORKLOADS if each.name in BY_HAND], ids=str)
def test_strict_code(measure, workload, side):
    size, answer, _ = workload.large
    run = precompiled(workload.plain(size)) if side == "ours" else lambda: f"{BY_HAND[workload.name](size)}\n"
    measure("by-hand", workload.name, side, run, expect=f"{answer}\n", rounds=7)


@pytest.mark.parametrize("side", ["ours", "ea"])
@pytest.mark.parametrize("aspects", [False, True], ids=["plain", "aspects"])
@pytest.mark.parametrize("workload", WORKLOADS, ids=str)
def test_against_the_definition(measure, workload, aspects, side):
    """Both start from the typed program, so our time includes compiling it."""
    size, answer, calls = workload.small
    program = aspectfun.loads(workload.with_aspects(size) if aspects else workload.plain(size))
    measure(
        "ea",
        workload.name + " with aspects" * aspects,
        side,
        lambda: program.run("python" if side == "ours" else "ea").text,
        expect=f"({answer},{calls})\n" if aspects else f"{answer}\n",
        rounds=1 if aspects else 2,
    )


@pytest.mark.parametrize("side", ["ours", "no aspects"])
@pytest.mark.parametrize("workload", WORKLOADS, ids=str)
def test_cost_of_aspects(measure, workload, side):
    size, answer, calls = workload.large
    run = precompiled(workload.with_aspects(size) if side == "ours" else workload.plain(size))
    expected = f"({answer},{calls})\n" if side == "ours" else f"{answer}\n"
    measure("aspects", workload.name, side, run, expect=expected, rounds=2)
