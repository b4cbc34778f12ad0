"""Everything that the report shows, and what in it is unexplained."""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

from tqdm import tqdm

from aspectfun.paper.errata.catalogue import ERRATA
from aspectfun.paper.errata.model import counts
from aspectfun.paper.errata.runner import Report, run_all
from aspectfun.paper.figures.catalogue import PAPERS, Paper
from aspectfun.paper.figures.compare import Reproduction, Verdict, reproduce
from aspectfun.paper.figures.model import Basis
from aspectfun.paper.theorems.standing import Run

_OF_PRINTED: dict[Verdict, str] = {
    "as printed": "agree as printed",
    "after our edit": "agree after our edit",
    "differs": "differ",
}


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
        return f"{len(self.faults)} unexplained." if self.faults else "No unexplained difference."

    @property
    def counts(self) -> list[str]:
        """A sentence on the figures and one on the errata, with each kind counted apart."""
        bases = Counter(each.figure.basis for each in self.reproductions.values())
        printed = Counter(each.verdict for each in self.reproductions.values() if each.figure.basis is Basis.PRINTED)
        kinds = [f"{bases[basis]} with {basis.value}" for basis in Basis]
        kinds[0] += f" ({', '.join([f'{printed[verdict]} {words}' for verdict, words in _OF_PRINTED.items()])})"
        return [
            f"Of {bases.total()} figures, we compare {', '.join(kinds[:-1])}, and {kinds[-1]}.",
            f"The errata list {', '.join(counts([each.erratum for each in self.errata if each.as_recorded]))}.",
        ]


def compute(theorems: Run) -> Findings:
    """Runs the errata and then the figures, so that only an entry that has just run as recorded explains anything."""
    figures = {paper: paper.figures() for paper in PAPERS}
    found: dict[Paper, dict[str, Reproduction]] = {paper: {} for paper in PAPERS}
    with tqdm(desc="errata", total=len(ERRATA) + sum(map(len, figures.values())), leave=False, disable=None) as bar:
        errata = run_all(ERRATA)
        bar.update(len(errata))
        sound = {each.erratum.id for each in errata if each.as_recorded}
        for paper in PAPERS:
            bar.set_description(paper.name)
            for name, figure in figures[paper].items():
                found[paper][name] = reproduce(figure, sound)
                bar.update()
    return Findings(found, errata, theorems)
