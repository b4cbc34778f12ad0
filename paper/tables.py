"""Tables that stand both in the docs and in the report."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple


class Table(NamedTuple):
    """A cell is text in which backquotes mark code, and a line break starts a new line."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]

    def markdown(self) -> str:
        lines = [self.header, ["---"] * len(self.header), *self.rows]
        return f"## {self.title}\n\n" + "".join([f"| {' | '.join(map(_cell, line))} |\n" for line in lines])


def _cell(text: str) -> str:
    parts = text.split("`")
    parts[::2] = [part.replace("*", r"\*").replace("<", "&lt;") for part in parts[::2]]
    return "`".join(parts).replace("|", r"\|").replace("\n", "<br>")
