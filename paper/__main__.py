"""`python -m aspectfun.paper`: reproduces the papers, writes the report, and fails on an unexplained difference."""

from __future__ import annotations

import sys
from argparse import ArgumentParser
from collections.abc import Sequence
from pathlib import Path

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.paper.command import run_command
from aspectfun.paper.findings import compute
from aspectfun.paper.report.page import render
from aspectfun.paper.theorems import standing


def main(arguments: Sequence[str] | None = None) -> int:
    parser = ArgumentParser("python -m aspectfun.paper", description="Reproduce the papers' figures and errata.")

    def add(name: str, metavar: str, default: Path, about: str) -> None:
        parser.add_argument(name, metavar=metavar, type=Path, default=default, help=about)

    add("--output", "FILE", Path("build/paper/report.html"), "the report; %(default)s by default")
    add("--theorems", "FILE", standing.RECORDED, "from `pytest --theorem-json`; the recorded campaign by default")
    add("--benchmarks", "DIR", Path("build/bench"), "what `make bench` wrote; %(default)s by default")
    options = parser.parse_args(arguments)
    try:
        findings = compute(standing.read(options.theorems))
    except AspectFunError as error:
        parser.error(error.message)
    for name, reproduction in findings.reproductions.items():
        print(f"{reproduction.verdict:16} {name:36} {reproduction.figure.citation}")
    print("", *findings.faults, findings.headline, *findings.counts, sep="\n")
    try:
        options.output.parent.mkdir(parents=True, exist_ok=True)
        options.output.write_text(render(findings, options.benchmarks), "utf-8", "backslashreplace")
    except OSError as error:
        parser.error(f"cannot write the report: {error.filename}: {error.strerror}")
    print(f"The report is {options.output}")
    return int(bool(findings.faults))


if __name__ == "__main__":
    sys.exit(run_command(main))
