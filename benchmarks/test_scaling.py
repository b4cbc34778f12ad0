"""The whole compiler, from text to Python's bytecode, on a program and on one ten times as long."""

import tracemalloc

import pytest

from benchmarks.large import LINES_A_PART, large_answer, large_program
from benchmarks.suite import precompiled

PARTS = {"ours": 100, "500 lines": 10}


@pytest.mark.parametrize("side", PARTS)
def test_time_to_compile(measure, side):
    text = large_program(PARTS[side])
    assert text.count("\n") == PARTS[side] * LINES_A_PART + 1
    expected = f"{large_answer(PARTS[side])}\n"
    measure("scaling", "5,000 lines", side, lambda: precompiled(text)(), expect=expected)


@pytest.mark.parametrize("side", PARTS)
def test_memory_to_compile(measure, benchmark, side):
    text = large_program(PARTS[side])
    precompiled(large_program(1))  # so that no import is counted
    tracemalloc.start()
    try:
        expected = f"{large_answer(PARTS[side])}\n"
        measure("scaling-memory", "5,000 lines", side, lambda: precompiled(text)(), expect=expected, rounds=1)
        benchmark.extra_info["megabytes"] = tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()
