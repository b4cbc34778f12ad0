"""`python -m aspectfun.paper.errata [ID...]`: runs errata, and fails if one does not behave as recorded."""

from __future__ import annotations

import sys
from argparse import ArgumentParser
from collections.abc import Iterator, Sequence
from textwrap import fill, indent

from aspectfun.paper.command import run_command
from aspectfun.paper.errata.catalogue import ERRATA
from aspectfun.paper.errata.runner import Report, run_all


def _field(label: str, text: str) -> str:
    return fill(text, 120, initial_indent=f"  {label + ':':12}", subsequent_indent=" " * 14)


def _lines(report: Report) -> Iterator[str]:
    erratum = report.erratum
    yield f"{erratum.id}. {erratum.citation}: {erratum.standing if report.as_recorded else 'NOT AS RECORDED'}"
    yield _field("suspicion", erratum.suspicion)
    yield _field("repair", erratum.repair)
    for run in report.runs:
        yield "\n" + indent(run.program, "    | ", lambda _: True).rstrip()
        yield _field("observed", run.shows)
        yield _field("as printed", run.printed)
        if run.printed != run.trial.printed:
            yield _field("recorded", run.trial.printed)
        if run.repaired_program:
            yield indent(run.repaired_program, "    | ").rstrip()
        yield _field("repaired", run.repaired)
        if run.repaired != run.trial.repaired:
            yield _field("recorded", run.trial.repaired)


def main(arguments: Sequence[str] | None = None) -> int:
    by_id = {str(erratum.id): erratum for erratum in ERRATA}
    parser = ArgumentParser(
        "python -m aspectfun.paper.errata", description="Run the papers' rules as printed and as repaired."
    )
    parser.add_argument("ids", nargs="*", metavar="ID", help=f"from 1 to {len(ERRATA)}; all by default")
    ids = dict.fromkeys(parser.parse_args(arguments).ids or by_id)
    for unknown in [each for each in ids if each not in by_id]:
        parser.error(f"there is no erratum `{unknown}`; they go from 1 to {len(ERRATA)}")
    reports = run_all([by_id[each] for each in ids])
    for report in reports:
        print(*_lines(report), "", sep="\n")
    settled = [report.erratum.standing for report in reports if report.as_recorded]
    wrong = len(reports) - len(settled)
    print(f"{settled.count('confirmed')} confirmed, {settled.count('refuted')} refuted, {wrong} not as recorded")
    return int(wrong > 0)


if __name__ == "__main__":
    sys.exit(run_command(main))
