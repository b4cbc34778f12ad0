"""The acceptance cases that are modules. The outputs in `haskell` are GHC's.

A case is a file, or a folder that runs as `Main.hs` and then its `.af` files. Beside it `NAME.out` is the output, `.in`
the input, `.args` the arguments and `.exit` the exit status.
"""

import shlex
from pathlib import Path

import pytest

import aspectfun

CASES = Path(__file__).parents[1] / "cases"
OUTPUTS = sorted([*CASES.glob("haskell/*.out"), *CASES.glob("modules/*.out")])
LONG = ("bang_patterns",)
"""Too long a run for the interpreters."""


def beside(output, suffix):
    return output.with_suffix(suffix).read_text("utf-8") if output.with_suffix(suffix).exists() else ""


@pytest.mark.parametrize("output", OUTPUTS, ids=lambda output: f"{output.parent.name}/{output.stem}")
def test_case(output):
    folder = output.with_suffix("")
    single = output.parent.glob(f"{output.stem}.*hs")
    program = aspectfun.load(*([folder / "Main.hs", *sorted(folder.glob("*.af"))] if folder.is_dir() else single))
    interpreters = ["ea", "woven", "monadic"] if output.parent.name == "modules" else ["ea"] * (output.stem not in LONG)
    for engine in ["python", *interpreters]:
        lines = iter(beside(output, ".in").splitlines(keepends=True))
        arguments = ("Main", *shlex.split(beside(output, ".args")))
        console = aspectfun.Console(len, lambda lines=lines: next(lines, ""), arguments=arguments)
        outcome = program.run(engine, console=console)
        expected = beside(output, ".out"), int(beside(output, ".exit") or 0), None
        assert (outcome.text, outcome.exit_status, outcome.error) == expected, engine
