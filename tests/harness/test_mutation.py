"""The mutation measure: its operators, probes and arithmetic, and a whole run on one small theorem."""

import ast
import json
import shutil
import subprocess
import sys

import pytest

from aspectfun.properties.mutation import report
from aspectfun.properties.mutation.copies import snapshot
from aspectfun.properties.mutation.operators import drawn, mutations
from aspectfun.properties.mutation.probes import HITS, innermost, probed
from aspectfun.properties.mutation.scope import File

SOURCE = '''\
def sign(n, seen):
    """é"""
    if n < 0:
        raise ValueError("negative" if n < -9 else "slightly negative")
    seen.append(n)
    match n:
        case 0:
            return 0
        case _ if n > 99:
            return 2
    return 1 if n else None
'''

THEOREMS = """
from hypothesis import strategies as st
from aspectfun.monadify.sign import sign
from aspectfun.properties.harness import theorem

@theorem("Signs", st.integers(0, 3), examples=30)
def test_signs(n):
    assert sign(n, []) + 0 == min(n, 1)
"""


@pytest.fixture
def file(tmp_path):
    (tmp_path / "sign.py").write_text(SOURCE, "utf-8")
    return File(tmp_path, "sign.py")


def test_each_mutant_compiles_and_differs_and_none_is_in_a_message(file):
    every = list(mutations(file))
    trees = {ast.dump(ast.parse(each.applied(file.source))) for each in every}
    assert len(trees - {ast.dump(file.tree)}) == len({each.name for each in every}) == len(every)
    assert [each.operator for each in every if each.line == 4] == ["deletion"]


def test_a_smaller_sample_is_the_start_of_a_larger_one(file):
    every = list(mutations(file))
    assert drawn(every, 9, seed=1)[:4] == drawn(reversed(every), 4, seed=1) != drawn(every, 4, seed=2)


@pytest.mark.parametrize(("n", "lines"), [(0, {3, 5, 7, 8}), (1, {3, 5, 9, 11})])
def test_a_mutant_is_tried_only_where_a_run_reaches_it(file, n, lines):
    probes, scope = [], {HITS: set()}
    exec(probed(file, probes), scope)
    assert scope["sign"](n, []) == n
    reached = {m.line for m in mutations(file) if innermost(probes, file.path, m.needs) in scope[HITS]}
    assert lines <= reached <= lines | {7, 9}


def test_the_interval_is_wilsons():
    assert report.share(81, 263) == "81 of 263, 30.8% (95% interval 25.5% to 36.6%)"  # Newcombe (1998), Table I


def test_only_a_survivor_can_be_equivalent():
    results = [
        {"name": name, "verdict": v} for name, v in zip("abcd", ["wrong", "crash", *["survived"] * 2], strict=True)
    ]
    text = "\n".join(report.summary(results, {"a": "mistaken", "c": "no effect"}))
    assert "of all: 2 of 4" in text and "an outcome: 2 of 3" in text and "crashes: 1 of 2" in text


@pytest.mark.ghc
def test_a_run_tells_wrong_outcomes_crashes_and_survivors_apart_and_resumes(tmp_path):
    snapshot(package := tmp_path / "aspectfun")
    for folder in ("weaving", "backends"):
        shutil.rmtree(package / folder)
        (package / folder).mkdir()
        (package / folder / "__init__.py").touch()
    for path in [*package.glob("properties/**/test_*.py"), *package.glob("properties/*/__init__.py")]:
        path.write_text("")
    (package / "properties/test_signs.py").write_text(THEOREMS)
    (package / "monadify/sign.py").write_text(SOURCE, "utf-8")
    names = {(m.line, m.operator): m.name for m in mutations(File(package, "monadify/sign.py"))}
    chosen = [names[8, "constant"], names[11, "condition"], names[5, "deletion"], names[10, "constant"]]
    command = [sys.executable, "-m", "aspectfun.properties.mutation", *chosen, "--json", "out.json"]
    first, again = (subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8") for _ in range(2))
    assert first.returncode == 0, first.stderr
    verdicts = [(each["verdict"], each["programs"]) for each in json.loads((tmp_path / "out.json").read_text())]
    assert verdicts == [("wrong", 0), ("crash", 0), ("survived", 4), ("survived", 0)]
    assert "  -    seen.append(n)\n  +    pass\n" in first.stdout
    assert (again.stdout, again.stderr) == (first.stdout, "")
