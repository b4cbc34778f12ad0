"""`python -m aspectfun.paper.pages DOCS`: rewrites the tables of the pages on the papers, errata and theorems."""

from __future__ import annotations

import sys
from pathlib import Path

from aspectfun.paper.errata.catalogue import ERRATA
from aspectfun.paper.figures.catalogue import NOT_REPRODUCED, PAPERS
from aspectfun.paper.tables import Table
from aspectfun.paper.theorems import standing

MARK = "<!-- `make pages` writes the rest of this page. -->\n"
OMITTED = Table("Not reproduced", ("example", "reason"), list(NOT_REPRODUCED.items()))


def generated() -> dict[str, str]:
    """What follows the mark on each page."""
    papers = [(paper.name, "\n".join(paper.references), str(len(paper.figures()))) for paper in PAPERS]
    errata = [(str(each.id), each.citation, each.suspicion, each.repair, each.standing) for each in ERRATA]
    run = standing.read()
    pages = {
        "paper.md": [Table("The papers", ("name", "paper", "figures"), papers).markdown(), OMITTED.markdown()],
        "errata.md": [Table("The list", ("", "where", "suspicion", "repair", "standing"), errata).markdown()],
        "theorems.md": [run.summary + "\n", *[table.markdown() for table in standing.tables(run)]],
    }
    return {name: "\n" + "\n".join(parts) for name, parts in pages.items()}


if __name__ == "__main__":
    if len(sys.argv) != 2 or not Path(sys.argv[1]).is_dir():
        sys.exit(__doc__)
    for name, text in generated().items():
        page = Path(sys.argv[1], name)
        page.write_text(page.read_text("utf-8").partition(MARK)[0] + MARK + text, "utf-8")
