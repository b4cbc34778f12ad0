"""Everything that the report shows, and what in it is unexplained."""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

from tqdm import tqdm

from aspectfun.paper.errata.catalogue import ERRATA
from aspectfun.paper.errata.runner import Report, run_all
from aspectfun.paper.figures.catalogue import PAPERS, Paper
from aspectfun.paper.figures.compare import Reproduction, reproduce
from aspectfun.paper.theorems.standing import Run


class Findings(NamedTuple):
    figures: dict[Paper, dict[str, Reproduction]]
    errata: list[Report]
    theorems: Run

    @property
    def reproductions(self) -> dict[str, Reproduction]:
        return {name: each for figures in self.figures.values() for name, each in figures.items()}

    @property
    def verdicts(self) -> Counter[str]:
        """How many results have each verdict."""
        return Counter(result.verdict for each in self.reproductions.values() for result in each.results)

    @property
    def faults(self) -> list[str]:
        found = [
            f"{name} ({each.figure.citation}), {compared.result.shows}: {compared.fault}"
            for name, each in self.reproductions.items()
            for compared in each.results
            if compared.fault
        ]
        found += [f"erratum {each.erratum.id} does not run as recorded" for each in self.errata if not each.as_recorded]
        return found + [f"the test `{name}` failed" for name in self.theorems.failed]

    @property
    def headline(self) -> str:
        unexplained = f"{len(self.faults)} unexplained" if self.faults else "No unexplained difference"
        return (
            f"{unexplained}: {len(self.reproductions)} figures with {self.verdicts.total()} results, "
            f"and {len(_confirmed(self.errata))} confirmed errata."
        )


def _confirmed(errata: list[Report]) -> set[int]:
    return {each.erratum.id for each in errata if each.as_recorded and each.erratum.standing == "confirmed"}


def compute(theorems: Run) -> Findings:
    """Runs the errata and then the figures, so that only an erratum that has just been confirmed explains anything."""
    figures = {paper: paper.figures() for paper in PAPERS}
    found: dict[Paper, dict[str, Reproduction]] = {paper: {} for paper in PAPERS}
    with tqdm(desc="errata", total=len(ERRATA) + sum(map(len, figures.values())), leave=False, disable=None) as bar:
        errata = run_all(ERRATA)
        bar.update(len(errata))
        for paper in PAPERS:
            bar.set_description(paper.name)
            for name, figure in figures[paper].items():
                found[paper][name] = reproduce(figure, _confirmed(errata))
                bar.update()
    return Findings(found, errata, theorems)
