"""What a figure is: a program of ours, and what a paper says that it gives."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum
from typing import Literal, NamedTuple, TypeAlias

Observation: TypeAlias = Callable[[str], str]
"""Computes a result from a program's text."""


def tokens(text: str) -> list[list[str]]:
    """The words and signs of each line that is not blank."""
    return [re.findall(r"\w+|\S", line) for line in text.splitlines() if line.strip()]


def same(published: str, computed: str) -> bool:
    """Whether two texts differ in spacing at most."""
    return tokens(published) == tokens(computed)


class Basis(Enum):
    """What a result is compared with, from the strongest evidence to the weakest."""

    PRINTED = "something printed"
    READING = "our reading of the prose"
    NOTHING = "nothing"


class Difference(NamedTuple):
    """The entry of the errata that explains a difference, and exactly what we expect instead."""

    erratum: int
    instead: str


@dataclass(frozen=True)
class Result:
    """One thing to observe, and what the paper has for it.

    `published` is transcribed from the paper into our notation, and None if the paper gives no result. If it is
    `in_words`, the paper only describes the behaviour, and this is our reading of that for our program. `edit` must
    state any change to the paper's result or program beyond notation, and anything that the comparison disregards.
    """

    shows: str
    observe: Observation
    published: str | None
    in_words: bool = False
    agrees: Callable[[str, str], bool] = same
    difference: Difference | None = None
    edit: str = ""
    note: str = ""

    @property
    def basis(self) -> Basis:
        return Basis.NOTHING if self.published is None else Basis.READING if self.in_words else Basis.PRINTED


@dataclass(frozen=True)
class Figure:
    """A worked example. `names` takes our program's names to the paper's, and is applied to what is computed."""

    citation: str
    title: str
    program: str
    results: Sequence[Result]
    names: Mapping[str, str] = field(default_factory=dict)
    language: Literal["aspectfun", "polyaml", "minaml", "python", "text"] = "aspectfun"
    note: str = ""

    @property
    def basis(self) -> Basis:
        """The strongest basis of its results."""
        return min((result.basis for result in self.results), key=list(Basis).index)

    def renamed(self, text: str) -> str:
        return re.sub(r"\w+", lambda word: self.names.get(word[0], word[0]), text)
