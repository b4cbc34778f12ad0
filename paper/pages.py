"""`python -m aspectfun.paper.pages DOCS`: rewrites the tables of the pages on the papers, errata and theorems."""

from __future__ import annotations

import sys
from collections import Counter
from pathlib import Path
from textwrap import fill

from aspectfun.paper.errata.catalogue import ERRATA
from aspectfun.paper.errata.model import Kind
from aspectfun.paper.figures.catalogue import NOT_REPRODUCED, PAPERS, Paper
from aspectfun.paper.figures.compare import MEANINGS
from aspectfun.paper.figures.model import Basis
from aspectfun.paper.tables import Table
from aspectfun.paper.theorems import standing

MARK = "<!-- `make pages` writes the rest of this page. -->\n"
OMITTED = Table("Not reproduced", ("example", "reason"), list(NOT_REPRODUCED.items()))


def _errata(kind: Kind) -> str:
    entries = [each for each in ERRATA if each.kind is kind]
    lines = [f"## {len(entries)} {kind.plural}\n", fill(kind.meaning, 120) + "\n"]
    for each in entries:
        listed = " and ".join(filter(None, [", ".join(each.refutes[:-1]), *each.refutes[-1:]]))
        refuted = f"Confirmed: it refutes {listed}." if listed else "No theorem is shown false."
        head = f"**{each.id}. {each.citation}.** {refuted if kind is Kind.FAULT else ''}"
        text = f"{head.strip()} {each.found} *{kind.ours.capitalize()}:* {each.ours}"
        lines.append(fill(text, 120, initial_indent="- ", subsequent_indent="  ", break_on_hyphens=False))
    return "\n".join(lines) + "\n"


def _papers() -> Table:
    def row(paper: Paper) -> tuple[str, ...]:
        bases = Counter(figure.basis for figure in paper.figures().values())
        return paper.name, "\n".join(paper.references), *[str(bases[basis]) for basis in Basis]

    first, *others = [basis.value for basis in Basis]
    return Table(
        "The papers",
        ("name", "paper", f"figures compared with {first}", *[f"with {each}" for each in others]),
        list(map(row, PAPERS)),
    )


def generated() -> dict[str, str]:
    """What follows the mark on each page."""
    verdicts = Table("Verdicts", ("verdict", "meaning"), list(MEANINGS.items()))
    run = standing.read()
    pages = {
        "paper.md": [verdicts.markdown(), _papers().markdown(), OMITTED.markdown()],
        "errata.md": list(map(_errata, Kind)),
        "theorems.md": [run.summary + "\n", *[table.markdown() for table in standing.tables(run)]],
    }
    return {name: "\n" + "\n".join(parts) for name, parts in pages.items()}


if __name__ == "__main__":
    if len(sys.argv) != 2 or not Path(sys.argv[1]).is_dir():
        sys.exit(__doc__)
    for name, text in generated().items():
        page = Path(sys.argv[1], name)
        page.write_text(page.read_text("utf-8").partition(MARK)[0] + MARK + text, "utf-8")
