"""Documents that break into lines to fit a page, after Wadler's "A prettier printer"."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal, NamedTuple, TypeAlias

WIDTH = 100


class Box(NamedTuple):
    """A line break or a run of documents. `width` is its length on one line."""

    kind: Literal["line", "run", "group", "nest", "align"]
    parts: tuple[Doc, ...]
    width: int


Doc: TypeAlias = str | Box

LINE = Box("line", (), 1)
"""A space if its group fits on the line, and otherwise a new line."""
NEWLINE = Box("line", (), WIDTH + 1)
"""A break that no group has room for."""


def run(*parts: Doc) -> Box:
    return Box("run", parts, sum([len(part) if isinstance(part, str) else part.width for part in parts]))


def group(*parts: Doc) -> Box:
    """The parts on one line if they fit, and otherwise with all their own breaks taken."""
    return run(*parts)._replace(kind="group")


def nest(*parts: Doc) -> Box:
    """The parts, with each new line two columns further in."""
    return run(*parts)._replace(kind="nest")


def align(*parts: Doc) -> Box:
    """The parts, with each new line starting in the column where they do."""
    return run(*parts)._replace(kind="align")


def join(separator: Doc, documents: Iterable[Doc]) -> Box:
    return run(*[part for document in documents for part in (separator, document)][1:])


def render(document: Doc) -> str:
    text, column = [], 0
    pending: list[tuple[Doc, int, bool]] = [(document, 0, False)]
    while pending:
        document, indent, flat = pending.pop()
        if isinstance(document, str):
            text.append(document)
            column += len(document)
        elif document.kind == "line":
            text.append(" " if flat else "\n" + " " * indent)
            column = column + 1 if flat else indent
        else:
            indent = column if document.kind == "align" else indent + 2 * (document.kind == "nest")
            flat = flat or (document.kind == "group" and document.width <= max(WIDTH - column, WIDTH // 3))
            pending += [(part, indent, flat) for part in reversed(document.parts)]
    return "".join(text)
