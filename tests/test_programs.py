"""The acceptance cases and the examples, on every engine.

`NAME.out` is the exact output of the file `NAME.*`, or of the files in the folder `NAME` taken in order, any Haskell
first. A first line `-- error: CODE` names the expected error.
"""

import re
from pathlib import Path

import pytest

import aspectfun

ROOT = Path(__file__).parent.parent
CASES = sorted((ROOT / "tests/cases").glob("*/*.af"))
FOLDERS = [path.with_suffix("") for path in sorted((ROOT / "examples").glob("*.out")) if path.with_suffix("").is_dir()]
EXAMPLES = [path for path in sorted((ROOT / "examples").rglob("*.af")) if path.parent not in FOLDERS]
CALCULI = sorted((ROOT / "examples").rglob("*.?aml"))


def name(path):
    return str(path.relative_to(ROOT)) if isinstance(path, Path) else None


def files(path):
    return [*path.glob("*.hs"), *sorted(path.glob("*.af"))] if path.is_dir() else [path]


def check(path, run):
    header = None if path.is_dir() else re.match(r"(?:--|\(\*) error: ([\w-]+)", path.read_text("utf-8"))
    expected = header and header[1]
    try:
        outcome = run(20_000 if expected == "limit" else None)
    except aspectfun.AspectFunError as rejection:
        assert rejection.code == expected, rejection
        assert rejection.span is not None
        return
    assert (outcome.error and outcome.error.code) == expected, outcome.error
    assert outcome.text == path.with_suffix(".out").read_text("utf-8")


@pytest.mark.parametrize("engine", ["ea", "woven", "monadic", "python"])
@pytest.mark.parametrize("path", CASES + EXAMPLES + FOLDERS, ids=name)
def test_program(path, engine):
    check(path, lambda steps: aspectfun.load(*files(path)).run(engine, max_steps=steps))


@pytest.mark.parametrize("engine", ["woven", "monadic", "python"])
@pytest.mark.parametrize("path", [path for path in CASES + EXAMPLES if "cflow" in path.read_text("utf-8")], ids=name)
def test_program_with_every_guard_kept(path, engine):
    check(path, lambda steps: aspectfun.load(path).run(engine, optimize=False, max_steps=steps))


@pytest.mark.parametrize("path", CALCULI, ids=name)
def test_program_of_a_related_language(path):
    check(path, lambda steps: aspectfun.load_calculus(path).run(max_steps=steps))
