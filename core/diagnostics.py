"""Places in source text, and the one kind of error that users see."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal, NamedTuple

Code = Literal[
    "parse",
    "scope",
    "type",
    "advice-type",
    "unresolved-predicate",
    "growing-predicate",
    "advice-cycle",
    "verify",
    "usage",
    "runtime",
    "limit",
]


class Source(NamedTuple):
    """A file's name and its decoded text, whose lines end in `\\n`."""

    name: str
    text: str

    def __repr__(self) -> str:
        return f"Source({self.name!r})"


class Span(NamedTuple):
    """The characters `source.text[start:end]`."""

    source: Source
    start: int
    end: int

    @property
    def line(self) -> int:
        return self.source.text.count("\n", 0, self.start) + 1

    @property
    def column(self) -> int:
        return self.start - self.source.text.rfind("\n", 0, self.start)

    def shares_a_line(self, other: Span) -> bool:
        between = self.source.text[min(self.end, other.end) : max(self.start, other.start)]
        return self.source == other.source and "\n" not in between

    def __str__(self) -> str:
        return f"{self.source.name}:{self.line}:{self.column}"


class Note(NamedTuple):
    """A remark under an error, or a warning."""

    message: str
    span: Span | None = None


class AspectFunError(Exception):
    """A fault in the user's program or request. Two are equal when their code and message are."""

    def __init__(self, code: Code, message: str, span: Span | None = None, notes: Iterable[Note] = ()) -> None:
        super().__init__(code, message)
        self.code: Code = code
        self.message = message
        self.span = span
        self.notes = tuple(notes)

    @property
    def exit_code(self) -> int:
        return {"usage": 2, "runtime": 3, "limit": 4}.get(self.code, 1)

    def with_nearby(self, warnings: Iterable[Note]) -> AspectFunError:
        """The error, with a note for each warning about one of its lines, since that may be its cause."""
        places = [span for span in (self.span, *[note.span for note in self.notes]) if span]
        self.notes += tuple([note for note in warnings if note.span and any(map(note.span.shares_a_line, places))])
        return self

    def __eq__(self, other: object) -> bool:
        return isinstance(other, AspectFunError) and (self.code, self.message) == (other.code, other.message)

    def __hash__(self) -> int:
        return hash((self.code, self.message))

    def __str__(self) -> str:
        return self.render()

    def render(self, colour: bool = False) -> str:
        """The error as it is printed: place, code, message, marked line, then each note."""
        parts = [render(f"error[{self.code}]", self.message, self.span, "1;31" if colour else None)]
        parts += [render("note", note.message, note.span, "1;36" if colour else None) for note in self.notes]
        return "\n".join(parts)


def render(kind: str, message: str, span: Span | None, style: str | None = None) -> str:
    """`file:line:col: kind: message` above the marked line; `style` is an ANSI colour."""

    def paint(text: str) -> str:
        return f"\x1b[{style}m{text}\x1b[0m" if style else text

    if span is None:
        return f"{paint(kind)}: {message}"
    text, column = span.source.text, span.column - 1
    line = text[span.start - column :].partition("\n")[0]
    skipped = max(0, column - 100)  # show a window of a very long line
    line, column = line[skipped : column + 100], column - skipped
    before, marked = (_visible(part) for part in (line[:column], line[column : column + span.end - span.start]))
    number = str(span.line)
    return (
        f"{span}: {paint(kind)}: {message}\n"
        f"  {number} | {_visible(line)}\n"
        f"  {' ' * len(number)} | {' ' * _width(before)}{paint('^' * max(1, _width(marked)))}"
    )


def _visible(text: str) -> str:
    return "".join(c if c.isprintable() else " " for c in text.replace("\t", "    "))


def _width(text: str) -> int:
    from unicodedata import combining, east_asian_width

    return sum(0 if combining(c) else 2 if east_asian_width(c) in "WF" else 1 for c in text)


def suggest(name: str, known: Iterable[str]) -> list[Note]:
    """A note that offers the known name nearest to a misspelt one, if any is near."""
    from difflib import get_close_matches

    return [Note(f"did you mean `{near}`?") for near in get_close_matches(name, sorted(known), n=1)]
