"""The guard tests that runs make: against SymPy's closed form, and on the benchmark's workloads."""

import subprocess
import sys
from pathlib import Path

import pytest
from sympy import Symbol

from aspectfun.paper.recurrences.guard_tests import closed_form, measured
from aspectfun.weaving.pipeline import ANALYSES

N = Symbol("n", integer=True, nonnegative=True)


@pytest.mark.parametrize("analysis", ANALYSES)
def test_runs_make_as_many_tests_as_the_closed_form_says(analysis):
    form = closed_form(analysis)
    assert [measured(analysis, n) for n in range(8)] == [form.subs(N, n) for n in range(8)]


def test_the_closed_forms():
    assert [closed_form(analysis) for analysis in ANALYSES] == [*[4 * 2**N - less for less in (2, 3, 3, 4)], 0]


def test_copying_removes_nine_tests_in_ten_on_the_workloads():
    """benchmarks/ is not installed, so this runs at the top of the checkout."""
    script = "from benchmarks.cflow.counts import share_removed; print(share_removed('copy'))"
    assert float(subprocess.check_output([sys.executable, "-c", script], cwd=Path(__file__).parents[2])) >= 0.9
