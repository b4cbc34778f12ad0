"""Places in a text, by line and column, which hold across a literate file's two forms and most edits."""

from __future__ import annotations

import re
from bisect import bisect_right
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple


class Place(NamedTuple):
    """A line and a column, in characters, both from 0."""

    line: int
    column: int


class Text:
    """A text whose lines end in `\\n`."""

    def __init__(self, text: str) -> None:
        self.lines = text.split("\n")
        self._starts = [0, *accumulate([len(line) + 1 for line in self.lines[:-1]])]

    def place(self, offset: int) -> Place:
        line = bisect_right(self._starts, offset) - 1
        return Place(line, offset - self._starts[line])

    def offset(self, place: Place) -> int:
        line = min(place.line, len(self.lines) - 1)
        return self._starts[line] + min(place.column, len(self.lines[line]))

    def line(self, number: int) -> str:
        return self.lines[number] if number < len(self.lines) else ""


@lru_cache(64)
def text_of(text: str) -> Text:
    return Text(text)


def lines_of(buffer: str) -> Text:
    """An editor's text, whatever its line ends."""
    return text_of(re.sub(r"\r\n?", "\n", buffer))


def units(text: str, encoding: str) -> int:
    """The length of a text as a client counts it: in `utf-8`, `utf-16` or `utf-32`."""
    if text.isascii() or encoding == "utf-32":
        return len(text)
    return len(text.encode("utf-8", "replace")) if encoding == "utf-8" else len(text) + sum(c > "\uffff" for c in text)


def column(line: str, count: int, encoding: str) -> int:
    """The column that is so many of the client's units into a line."""
    return bisect_right([*accumulate([units(character, encoding) for character in line])], count)


def as_written(place: Place, read: Text, written: Text) -> Place:
    """The place in an editor's text of one in what was read of it, where macros are expanded and there is no BOM."""
    old, new = read.line(place.line), written.line(place.line)
    same = next((index for index, (a, b) in enumerate(zip(old, new, strict=False)) if a != b), len(new))
    if len(old) == len(new) or place.column < same:
        return place
    if new.endswith(old[place.column :]):
        return place._replace(column=place.column + len(new) - len(old))
    return place._replace(column=same)


def moved(place: Place, old: Text, new: Text) -> Place | None:
    """Where a place of one text is in another, if its line is before or after all that differs."""
    before, after = _shared(old, new)
    if place.line < before or (len(old.lines) == len(new.lines) and old.line(place.line) == new.line(place.line)):
        return place
    if len(old.lines) - place.line <= after:
        return Place(place.line + len(new.lines) - len(old.lines), place.column)
    return None


@lru_cache(16)
def _shared(old: Text, new: Text) -> tuple[int, int]:
    """How many lines two texts have in common at their start, and then at their end."""
    most = min(len(old.lines), len(new.lines))
    before = next((index for index in range(most) if old.lines[index] != new.lines[index]), most)
    after = next((index for index in range(most - before) if old.lines[~index] != new.lines[~index]), most - before)
    return before, after
