"""Computing a figure, and judging it against the paper."""

from __future__ import annotations

from collections.abc import Collection
from textwrap import dedent
from typing import Literal, NamedTuple, TypeAlias, get_args

from aspectfun.core.limits import deep
from aspectfun.paper.figures.model import Figure, Result, same

Verdict: TypeAlias = Literal["FAILED", "differs", "after our edit", "as printed", "as we read it", "not compared"]
MEANINGS: dict[Verdict, str] = {
    "as printed": "The result is the paper's, up to spacing, notation and the stated renaming.",
    "after our edit": "They agree once we have changed or shortened the paper's result or program, as a note says.",
    "differs": "The result differs from the paper's in just the way that an entry of the errata predicts.",
    "as we read it": "The paper gives the behaviour in words. We wrote the expected result, from our reading of them.",
    "not compared": "The paper has the example but no result.",
    "FAILED": "Any other difference, or an entry cited where nothing differs.",
}


class Compared(NamedTuple):
    """A result as it was computed now. `fault` says why the verdict is `FAILED`."""

    result: Result
    computed: str
    verdict: Verdict
    fault: str = ""


class Reproduction(NamedTuple):
    figure: Figure
    results: tuple[Compared, ...]

    @property
    def verdict(self) -> Verdict:
        """The verdict that a reader most needs to know of."""
        return min((each.verdict for each in self.results), key=get_args(Verdict).index)


def tidy(text: str) -> str:
    """A text without the indentation and the outer line breaks that it has in source."""
    return dedent(text).strip("\n").rstrip()


@deep
def reproduce(figure: Figure, errata: Collection[int]) -> Reproduction:
    """Each result of the figure, computed and judged. Only the given errata can explain a difference."""
    return Reproduction(figure, tuple([_compare(figure, result, errata) for result in figure.results]))


def _compare(figure: Figure, result: Result, errata: Collection[int]) -> Compared:
    try:
        computed = figure.renamed(result.observe(tidy(figure.program) + "\n")).rstrip()
        agrees = result.published is not None and result.agrees(tidy(result.published), computed)
    except Exception as error:  # one broken figure should not cost the reader the others
        return Compared(result, f"{type(error).__name__}: {error}", "FAILED", "it could not be computed")
    if fault := _fault(result, computed, agrees, errata):
        return Compared(result, computed, "FAILED", fault)
    if result.published is None:
        return Compared(result, computed, "not compared")
    if result.difference:
        return Compared(result, computed, "differs")
    return Compared(
        result, computed, "as we read it" if result.in_words else "after our edit" if result.edit else "as printed"
    )


def _fault(result: Result, computed: str, agrees: bool, errata: Collection[int]) -> str:
    if result.difference is None:
        return "" if agrees or result.published is None else "no entry of the errata explains the difference"
    number, instead = result.difference
    if number not in errata:
        return f"entry {number} of the errata is missing, or does not run as recorded"
    if agrees or result.published is None:
        return f"entry {number} is cited, but nothing differs"
    return "" if same(instead, computed) else f"it is not the difference that entry {number} explains"
