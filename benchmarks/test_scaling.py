"""The whole compiler, from text to Python's bytecode, on a program and on one ten times as long."""

import tracemalloc
from functools import partial

from benchmarks.large import LINES_A_PART, large_answer, large_program
from benchmarks.suite import precompiled
from benchmarks.targets import OURS

PARTS = {OURS: 100, "500 lines": 10}


def sides(work):
    """For each side, the work on its text and what the program prints."""
    assert all(large_program(parts).count("\n") == parts * LINES_A_PART + 1 for parts in PARTS.values())
    return {side: (partial(work, side, large_program(n)), f"{large_answer(n)}\n") for side, n in PARTS.items()}


def test_time_to_compile(race, compare):
    compare("scaling", "5,000 lines", race(sides(lambda _, text: precompiled(text)()), rounds=5))


def test_memory_to_compile(race, compare):
    megabytes = {}

    def traced(side, text):
        tracemalloc.start()
        try:
            run = precompiled(text)
            megabytes[side] = tracemalloc.get_traced_memory()[1] / 1e6
        finally:
            tracemalloc.stop()
        return run()

    precompiled(large_program(1))  # so that no import is counted
    race(sides(traced), rounds=1)
    compare("scaling-memory", "5,000 lines", megabytes, "MB")
