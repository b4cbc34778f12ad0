"""The theorem tables, from the results of a run of `properties/`."""

from __future__ import annotations

import ast
import json
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from aspectfun import properties
from aspectfun.core.diagnostics import AspectFunError
from aspectfun.paper.tables import Table
from aspectfun.paper.theorems.catalogue import IN_LEAN, STATEMENTS, Statement

RECORDED = Path(__file__).with_name("campaign.json")
"""The thorough campaign that the docs report."""


class Result(NamedTuple):
    """One test's part of a run."""

    name: str
    standing: str
    programs: int
    cut_off: int
    obligations: int
    bound: str = ""
    profile: str = ""
    """That of the run which gave this result, if it is another than the rest are from."""

    @property
    def text(self) -> str:
        if self.standing == "proved":
            count = f"({self.obligations:,} obligation{'s' * (self.obligations != 1)})"
            return " ".join(filter(None, ["proved", self.bound, count]))
        if self.standing == "tested":
            notes = [f"{self.cut_off:,} cut off"] * bool(self.cut_off) + [f"{self.profile} run"] * bool(self.profile)
            return f"tested on {self.programs - self.cut_off:,}" + f" ({', '.join(notes)})" * bool(notes)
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
                str(row.get("bound", "")),
                str(row.get("profile", "")),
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


def _in_lean(name: str) -> str:
    return f"\nproved in Lean {IN_LEAN[name]}" if name in IN_LEAN else ""


def _rows(statement: Statement, run: Run, first: Mapping[str, Statement]) -> Iterator[tuple[str, str, str]]:
    """A statement's row. If it has several tests, each gets a row below it. A count stands under `first[test]` only."""
    own = [result for test in statement.tests if first[test] is statement for result in run.of(test)]
    shared = dict.fromkeys([first[test].name for test in statement.tests if first[test] is not statement])
    inline = [own.pop().text] if len(own) == 1 else ["see below"] * bool(own)
    standing = ", ".join([*inline, *[f"no test of its own: see {name}" for name in shared]]) or "not tested"
    standing += _in_lean(statement.name)
    if numbers := statement.false_by:
        errata = f"{'errata' if numbers[1:] else 'erratum'} {' and '.join(map(str, numbers))}"
        standing = f"false as printed ({errata})\nas repaired: {standing}"
    yield statement.name, f"{statement.says} {statement.note}".strip(), standing
    for result in own:
        yield "", result.name, result.text


def tables(run: Run) -> list[Table]:
    """A table for each paper, and one of the tests that check no numbered statement."""
    statements = [statement for each in STATEMENTS.values() for statement in each]
    first = {test: statement for statement in reversed(statements) for test in statement.tests}
    papers = [
        Table(paper, ("statement", "says", "standing"), [row for each in listed for row in _rows(each, run, first)])
        for paper, listed in STATEMENTS.items()
    ]
    others = [
        (result.name, result.text + _in_lean(test))
        for test in files_of_tests()
        if test not in first
        for result in run.of(test)
    ]
    return [*papers, Table("Other properties", ("test", "standing"), others)]
