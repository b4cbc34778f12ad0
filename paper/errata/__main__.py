"""`python -m aspectfun.paper.errata [ID...]`: runs errata, and fails if one does not behave as recorded."""

from __future__ import annotations

import sys
from argparse import ArgumentParser
from collections.abc import Iterator, Sequence
from textwrap import fill, indent

from aspectfun.paper.command import run_command
from aspectfun.paper.errata.catalogue import ERRATA
from aspectfun.paper.errata.model import counts
from aspectfun.paper.errata.runner import Report, run_all


def _field(label: str, text: object) -> str:
    return fill(str(text), 120, initial_indent=f"  {label + ':':17}", subsequent_indent=" " * 19)


def _lines(report: Report) -> Iterator[str]:
    erratum, kind = report.erratum, report.erratum.kind
    yield f"{erratum.id}. {erratum.citation}: {erratum.standing if report.as_recorded else 'NOT AS RECORDED'}"
    yield _field("found", erratum.found)
    yield _field(kind.ours, erratum.ours)
    for run in report.runs:
        trial = run.trial
        yield "\n" + indent(trial.program, "    | ", lambda _: True).rstrip()
        yield _field("observed", trial.observer.shows)
        if trial.claim:
            yield _field("claim", " and ".join(trial.claim.statements))
        yield _field(kind.theirs, run.printed)
        if trial.repaired_program:
            yield indent(trial.repaired_program, "    | ").rstrip()
        yield _field(kind.ours, run.repaired)
        if not run.as_recorded:
            yield _field("recorded", f"{trial.printed}, and then {trial.repaired}")


def main(arguments: Sequence[str] | None = None) -> int:
    by_id = {str(erratum.id): erratum for erratum in ERRATA}
    parser = ArgumentParser(
        "python -m aspectfun.paper.errata", description="Run the papers' rules as printed and as repaired."
    )
    parser.add_argument("ids", nargs="*", metavar="ID", help="an entry's number; all by default")
    ids = dict.fromkeys(parser.parse_args(arguments).ids or by_id)
    for unknown in [each for each in ids if each not in by_id]:
        parser.error(f"there is no entry `{unknown}`; the numbers are {', '.join(by_id)}")
    reports = run_all([by_id[each] for each in ids])
    for report in reports:
        print(*_lines(report), "", sep="\n")
    settled = [report.erratum for report in reports if report.as_recorded]
    wrong = len(reports) - len(settled)
    print(*counts(settled), f"{wrong} not as recorded", sep=", ")
    return int(wrong > 0)


if __name__ == "__main__":
    sys.exit(run_command(main))
