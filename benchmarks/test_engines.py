"""The engine `python` against hand-written Python, against the engine `ea`, and with aspects against without."""

from time import process_time

import pytest

import aspectfun
from benchmarks.by_hand import BY_HAND
from benchmarks.suite import WORKLOADS, precompiled
from benchmarks.targets import OURS


@pytest.mark.parametrize("workload", [each for each in WORKLOADS if each.name in BY_HAND], ids=str)
def test_strict_code(race, compare, workload):
    size, answer, _ = workload.large
    sides = {
        OURS: (precompiled(workload.plain(size)), f"{answer}\n"),
        "by hand": (lambda: BY_HAND[workload.name](size), answer),
    }
    compare("by-hand", workload.name, race(sides, rounds=15))


@pytest.mark.parametrize("aspects", [False, True], ids=["plain", "aspects"])
@pytest.mark.parametrize("workload", WORKLOADS, ids=str)
def test_against_the_definition(race, compare, workload, aspects):
    """Both start from the typed program, so our time includes compiling it."""
    size, answer, calls = workload.small
    program = aspectfun.loads(workload.with_aspects(size) if aspects else workload.plain(size))
    expected = f"({answer},{calls})\n" if aspects else f"{answer}\n"
    sides = {OURS: (lambda: program.run("python").text, expected), "`ea`": (lambda: program.run("ea").text, expected)}
    compare("ea", workload.name + " with aspects" * aspects, race(sides, rounds=1 if aspects else 3))


@pytest.mark.parametrize("workload", WORKLOADS, ids=str)
def test_cost_of_aspects(race, compare, workload):
    size, answer, calls = workload.large
    sides = {
        OURS: (precompiled(workload.with_aspects(size)), f"({answer},{calls})\n"),
        "without": (precompiled(workload.plain(size)), f"{answer}\n"),
    }
    compare("aspects", workload.name, race(sides, rounds=3))


def test_call_counter(race, compare):
    (tak,) = [each for each in WORKLOADS if each.name == "takeuchi"]
    size, answer, calls = tak.large
    counter = "var calls :: Int = 0\nadvice around {any} (x) = setCalls (getCalls + 1); proceed x\n"
    counted = f"{tak.definitions}{counter}main = set! result = answer {size}; (result, getCalls)"
    sides = {
        OURS: (precompiled(counted), f"({answer},{calls + 1})\n"),
        "without": (precompiled(tak.plain(size)), f"{answer}\n"),
    }
    compare("counter", tak.name, race(sides, 5, process_time))
