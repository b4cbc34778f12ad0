"""The theorem tables, from the results of a run of `properties/`."""

from __future__ import annotations

import ast
import json
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from aspectfun import properties
from aspectfun.core.diagnostics import AspectFunError
from aspectfun.paper.tables import Table
from aspectfun.paper.theorems.catalogue import STATEMENTS, Statement

RECORDED = Path(__file__).with_name("campaign.json")
"""The thorough campaign that the docs report."""


class Result(NamedTuple):
    """One test's part of a run."""

    name: str
    standing: str
    programs: int
    cut_off: int
    obligations: int

    @property
    def text(self) -> str:
        if self.standing == "proved":
            return f"proved ({self.obligations:,} obligation{'s' * (self.obligations != 1)})"
        if self.standing == "tested":
            return f"tested on {self.programs - self.cut_off:,}" + f" ({self.cut_off:,} cut off)" * bool(self.cut_off)
        return self.standing


class Run(NamedTuple):
    """What `pytest properties --theorem-json` wrote."""

    profile: str
    seed: int
    programs: int
    results: tuple[Result, ...]

    @property
    def failed(self) -> list[str]:
        return [result.name for result in self.results if result.standing == "FAILED"]

    @property
    def summary(self) -> str:
        return (
            f"Profile `{self.profile}`, seed {self.seed}: {self.programs:,} distinct programs were checked to the end, "
            f"and {len(self.failed) or 'none'} of the {len(self.results)} tests failed."
        )

    def of(self, test: str) -> list[Result]:
        """The results of a test, one for each of its variants."""
        found = [result for result in self.results if result.name.partition(" [")[0] == test]
        return found or [Result(test, "not run", 0, 0, 0)]


def read(path: Path = RECORDED) -> Run:
    try:
        run = json.loads(path.read_text("utf-8"))
        results = [
            Result(
                str(row["theorem"]),
                str(row["standing"]),
                int(row["programs"]),
                sum(row["cut_off"].values()),
                int(row["obligations"]),
            )
            for row in run["theorems"]
        ]
        return Run(str(run["profile"]), int(run["seed"]), int(run["programs"]), tuple(results))
    except OSError as error:
        raise AspectFunError("usage", f"cannot read {path}: {error.strerror}") from None
    except (ValueError, KeyError, TypeError, AttributeError):
        raise AspectFunError("usage", f"{path} was not written by `pytest properties --theorem-json`") from None


def files_of_tests() -> dict[str, str]:
    """The file in `properties/` of each test that is a row of the closing table, by the test's name."""
    root = Path(properties.__file__).parent
    return {
        name: path.relative_to(root).as_posix() for path in sorted(root.rglob("test_*.py")) for name in _declared(path)
    }


def _declared(path: Path) -> Iterator[str]:
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        match node:
            case ast.Call(ast.Name("theorem" | "proof"), [ast.Constant(str(name)), *_]):
                yield name


def _standing(statement: Statement, run: Run) -> str:
    lines = [f"{result.name}: {result.text}" for test in statement.tests for result in run.of(test)]
    if len(lines) == 1 and statement.tests == (statement.name,):
        lines = [lines[0].removeprefix(f"{statement.name}: ")]
    if numbers := statement.false_by:
        errata = f"{'errata' if numbers[1:] else 'erratum'} {' and '.join(map(str, numbers))}"
        lines.insert(0, f"false as printed ({errata}); as repaired:")
    return "\n".join(lines) or "not tested"


def tables(run: Run) -> list[Table]:
    """A table for each paper, and one of the tests that check no numbered statement."""
    files = files_of_tests()

    def row(statement: Statement) -> tuple[str, ...]:
        where = dict.fromkeys(f"`{files[test]}`" for test in statement.tests)
        says = f"{statement.says} {statement.note}".strip()
        return statement.name, says, _standing(statement, run), "\n".join(where)

    header = ("statement", "says", "standing", "in `properties/`")
    papers = [Table(paper, header, list(map(row, statements))) for paper, statements in STATEMENTS.items()]
    listed = {test for statements in STATEMENTS.values() for statement in statements for test in statement.tests}
    others = [
        (result.name, result.text, f"`{file}`")
        for test, file in files.items()
        if test not in listed
        for result in run.of(test)
    ]
    return [*papers, Table("Other properties", ("test", *header[2:]), others)]
