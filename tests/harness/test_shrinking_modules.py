"""A generated program with classes shrinks to what its failure needs."""

import re

import pytest

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.limits import deep
from aspectfun.core.modules.loader import load_program
from aspectfun.properties.classes.programs import class_programs
from aspectfun.properties.sampling import sample
from aspectfun.semantics.ea import run_ea


@deep
def advice_runs(case):
    try:
        return bool(re.search(r"n\d", run_ea(load_program(case.sources).program, max_steps=100_000).output))
    except AspectFunError as error:
        pytest.fail(f"a claim was given a program that is rejected: {error.message}")


def test_modules_shrink_to_about_ten_lines():
    found = [min(filter(advice_runs, sample(class_programs(advice=True), 4)), key=lambda case: case.size)]

    def fails(case):
        return advice_runs(case) and not found.append(case)

    deep(found[0].reduce)(fails)
    assert len(str(found[-1]).splitlines()) <= 12 < len(str(found[0]).splitlines())
