"""What a figure is: a program of ours, and what a paper says that it gives."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

Observation: TypeAlias = Callable[[str], str]
"""Computes a result from a program's text."""


def tokens(text: str) -> list[list[str]]:
    """The words and signs of each line that is not blank."""
    return [re.findall(r"\w+|\S", line) for line in text.splitlines() if line.strip()]


def same(published: str, computed: str) -> bool:
    """Whether two texts differ in spacing at most."""
    return tokens(published) == tokens(computed)


class Difference(NamedTuple):
    """The erratum that explains a difference, and exactly what we expect in place of the published result."""

    erratum: int
    instead: str


@dataclass(frozen=True)
class Result:
    """One thing to observe, and what the paper has for it.

    `published` is transcribed from the paper into our notation, and None if the paper gives no result. If it is
    `in_words`, the paper describes the behaviour, and this is what the description means for our program. `note` must
    state anything that the observation or `agrees` disregards, other than spacing and the figure's names.
    """

    shows: str
    observe: Observation
    published: str | None
    in_words: bool = False
    agrees: Callable[[str, str], bool] = same
    difference: Difference | None = None
    note: str = ""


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

    def renamed(self, text: str) -> str:
        return re.sub(r"\w+", lambda word: self.names.get(word[0], word[0]), text)
