"""The report as one HTML file that refers to no other."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Iterator, Sequence
from html import escape
from pathlib import Path

from aspectfun import __version__
from aspectfun.paper.errata.model import Kind
from aspectfun.paper.errata.runner import Report
from aspectfun.paper.figures.compare import MEANINGS, Compared, Reproduction, tidy
from aspectfun.paper.findings import Findings
from aspectfun.paper.pages import OMITTED
from aspectfun.paper.report.markup import badge, panel, prose, table
from aspectfun.paper.tables import Table
from aspectfun.paper.theorems.standing import tables


def render(findings: Findings, benchmarks: Path) -> str:
    """`benchmarks` is the folder that `make bench` writes, which need not exist."""
    sections = [(paper.folder, paper.name) for paper in findings.figures]
    sections += [(name.lower(), name) for name in ("Theorems", "Errata", "Benchmarks")]
    parts = [
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        "<title>AspectFun: the papers, reproduced</title>",
        f"<style>\n{Path(__file__).with_name('style.css').read_text('utf-8')}</style></head><body>",
        "<nav>" + "".join([f'<a href="#{anchor}">{escape(name)}</a>' for anchor, name in sections]) + "</nav><main>",
        *_summary(findings),
        *_figures(findings),
        *_theorems(findings),
        *_errata(findings.errata),
        *_benchmarks(benchmarks),
        "</main></body></html>\n",
    ]
    return "\n".join(parts)


def _summary(findings: Findings) -> Iterator[str]:
    yield "<h1>AspectFun: the papers, reproduced</h1>"
    yield f"<p>Computed by AspectFun {__version__}. Each program is ours, written for the paper's example.</p>"
    faults = "".join([f"<li>{prose(fault)}</li>" for fault in findings.faults])
    yield f'<div class="headline {"bad" if faults else "good"}">{findings.headline}'
    yield f"<ul>{faults}</ul></div>" if faults else "</div>"
    yield from (f"<p>{prose(sentence)}</p>" for sentence in findings.counts)
    yield "<p>A figure has one or more results, and takes the verdict that a reader most needs to know of.</p>"
    yield '<table class="legend"><tr><th>results</th><th>verdict</th><th>meaning</th></tr>'
    for verdict, meaning in MEANINGS.items():
        yield f"<tr><td>{findings.verdicts[verdict]}</td><td>{badge(verdict)}</td><td>{prose(meaning)}</td></tr>"
    yield "</table>"


def _figures(findings: Findings) -> Iterator[str]:
    for paper, figures in findings.figures.items():
        yield f'<h2 id="{paper.folder}">{escape(paper.name)}</h2>'
        yield from (f'<p class="note">{prose(reference)}</p>' for reference in paper.references)
        for name, reproduction in figures.items():
            yield from _figure(name, reproduction)
    yield table(OMITTED)


def _heading(anchor: str, title: str, citation: str, standing: str) -> str:
    link = f'<a href="#{escape(anchor)}">{prose(citation)}</a>'
    return f'<article id="{escape(anchor)}"><h3>{prose(title)} {badge(standing)}</h3><p class="cite">{link}</p>'


def _note(text: str) -> str:
    return f'<p class="note">{prose(text)}</p>' if text else ""


def _figure(name: str, reproduction: Reproduction) -> Iterator[str]:
    figure = reproduction.figure
    yield _heading(name, figure.title, figure.citation, reproduction.verdict)
    yield _note(figure.note)
    yield panel("Program", tidy(figure.program), figure.language)
    if renamed := ", ".join([f"`{ours}` as `{theirs}`" for ours, theirs in figure.names.items()]):
        yield _note(f"Results are shown in the paper's names: {renamed}.")
    for compared in reproduction.results:
        yield from _result(compared)
    yield "</article>"


def _result(compared: Compared) -> Iterator[str]:
    result, difference = compared.result, compared.result.difference
    link = f' <a href="#erratum-{difference.erratum}">see entry {difference.erratum}</a>' if difference else ""
    yield f"<h4>{prose(result.shows)} {badge(compared.verdict)}{link} {prose(compared.fault)}</h4>"
    label = "Published, with our edit" if result.edit else "Published, in our notation"
    label = "Expected, from our reading of the prose" if result.in_words else label
    published = "" if result.published is None else panel(label, tidy(result.published))
    yield f'<div class="pair">{published}{panel("Computed", compared.computed)}</div>'
    yield _note(result.edit and f"Our edit: {result.edit}")
    yield _note(result.note)


def _theorems(findings: Findings) -> Iterator[str]:
    yield '<h2 id="theorems">Theorems</h2>'
    yield (
        "<p>These results are read from a run of the harness, and were not computed with this report. "
        f"{prose(findings.theorems.summary)} A proof holds within any bound that stands beside it.</p>"
    )
    yield from map(table, tables(findings.theorems))


def _errata(reports: Sequence[Report]) -> Iterator[str]:
    yield '<h2 id="errata">Errata</h2>'
    yield "<p>The runs were made with this report. The papers' authors have not reviewed the list.</p>"
    for kind in Kind:
        listed = [report for report in reports if report.erratum.kind is kind]
        yield f"<h3>{len(listed)} {kind.plural}</h3><p>{prose(kind.meaning)}</p>"
        for report in listed:
            yield from _erratum(report)


def _erratum(report: Report) -> Iterator[str]:
    erratum, kind = report.erratum, report.erratum.kind
    theirs, ours = kind.theirs.capitalize(), kind.ours.capitalize()
    standing = erratum.standing if report.as_recorded else "FAILED"
    yield _heading(f"erratum-{erratum.id}", f"Entry {erratum.id}", erratum.citation, standing)
    yield f"<p>{prose(erratum.found)}</p><p><b>{ours}.</b> {prose(erratum.ours)}</p>"
    for run in report.runs:
        trial, language = run.trial, run.trial.observer.language
        yield f"<h4>The claim: {prose(' and '.join(trial.claim.statements))}</h4>" if trial.claim else ""
        other = (
            panel(f"Our program, {kind.ours}", tidy(trial.repaired_program), language) if trial.repaired_program else ""
        )
        yield f'<div class="pair">{panel("Our program", tidy(trial.program), language)}{other}</div>'
        yield f'<div class="pair">{panel(theirs, str(run.printed))}{panel(ours, str(run.repaired))}</div>'
        if not run.as_recorded:
            yield f'<div class="pair">{panel("Expected", trial.printed)}{panel("Expected", trial.repaired)}</div>'
        yield _note(f"Observed: {trial.observer.shows}.")
    yield "</article>"


def _benchmarks(folder: Path) -> Iterator[str]:
    yield '<h2 id="benchmarks">Benchmarks</h2>'
    plots, results = sorted(folder.glob("*.png")), folder / "results.md"
    if not plots:
        yield "<p>There is no run. After <code>make bench</code>, the report has its plots.</p>"
    if results.is_file():
        lines = results.read_text("utf-8", "replace").partition("\n### ")[0].replace("**", "").splitlines()
        yield from (_note(line) for line in lines if line.startswith("Measured on"))
        if rows := [line[2:-2].split(" | ") for line in lines if line.startswith("| ")]:
            yield table(Table("Results", rows[0], rows[2:]))
    for plot in plots:
        yield f'<img alt="{escape(plot.stem)}" src="data:image/png;base64,{b64encode(plot.read_bytes()).decode()}">'
