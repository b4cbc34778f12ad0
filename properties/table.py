"""What a run checked, as the closing table and as JSON."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from statistics import median_low
from typing import Any, NotRequired, TypedDict

NONTRIVIAL = "non-trivial"
"""The mark of a program on which the theorem says something. It has a column of its own."""


class Entry(TypedDict):
    """One program. `marks` has every label that it was tested for; `cut_off` is a reason."""

    size: int | None
    marks: dict[str, bool]
    cut_off: str | None


class Batch(TypedDict):
    """What one test reports; plain data, so that it passes between xdist workers. Programs go by their digests."""

    theorem: str
    programs: dict[str, Entry]
    proved: int
    bound: NotRequired[str]
    seconds: float


@dataclass
class Row:
    """All the batches of one theorem. A program that two of them drew counts once."""

    theorem: str
    programs: dict[str, Entry] = field(default_factory=dict)
    proved: int = 0
    bound: str = ""
    seconds: float = 0
    outcomes: set[str] = field(default_factory=set)

    def add(self, batch: Batch, outcome: str) -> None:
        self.programs.update(batch["programs"])
        self.proved += batch["proved"]
        self.bound = batch.get("bound", "")
        self.seconds += batch["seconds"]
        self.outcomes.add(outcome)

    @property
    def standing(self) -> str:
        if "failed" in self.outcomes:
            return "FAILED"
        return "skipped" if "skipped" in self.outcomes else "proved" if self.proved else "tested"

    @property
    def marks(self) -> dict[str, int]:
        counts: dict[str, int] = {}
        for entry in self.programs.values():
            for label, holds in entry["marks"].items():
                counts[label] = counts.get(label, 0) + holds
        return counts

    @property
    def cut_off(self) -> Counter[str]:
        return Counter(entry["cut_off"] for entry in self.programs.values() if entry["cut_off"] is not None)

    @property
    def median_size(self) -> int | None:
        sizes = [entry["size"] for entry in self.programs.values() if entry["size"] is not None]
        return median_low(sizes) if sizes else None

    def share(self, count: int) -> float:
        return count / max(1, len(self.programs))

    def shortfalls(self, floors: Mapping[str, float], max_cut_off: float, min_size: int) -> list[str]:
        """The ways in which the programs fall short of what the theorem asks of them."""
        shares = {label: self.share(self.marks.get(label, 0)) for label in floors}
        found = [
            f"{shares[label]:.1%} of the programs are marked `{label}`; the floor is {floor:.0%}"
            for label, floor in floors.items()
            if shares[label] < floor
        ]
        if (share := self.share(self.cut_off.total())) and share >= max_cut_off:
            found.append(f"{share:.1%} were cut off, {dict(self.cut_off)}; it must be under {max_cut_off:.0%}")
        if (self.median_size or 0) < min_size:
            found.append(f"the median size is {self.median_size}; the floor is {min_size}")
        return found

    def summary(self) -> dict[str, Any]:
        return {
            "theorem": self.theorem,
            "standing": self.standing,
            "programs": len(self.programs),
            "marks": self.marks,
            "cut_off": dict(self.cut_off),
            "median_size": self.median_size,
            "obligations": self.proved,
            "bound": self.bound,
            "cpu_seconds": round(self.seconds, 2),
        }


def distinct(rows: Iterable[Row]) -> int:
    """The number of different programs that some theorem was checked on to the end."""
    return len({digest for row in rows for digest, entry in row.programs.items() if entry["cut_off"] is None})


def render(rows: list[Row], width: int) -> list[str]:
    """The table's lines. A theorem's other shares go under its row, wrapped to the width."""
    head = ["theorem", "standing", "programs", NONTRIVIAL, "cut off", "median size"]
    cells = [_cells(row) for row in rows]
    widths = [max(map(len, column)) for column in zip(head, *cells, strict=True)]

    def line(texts: list[str]) -> str:
        return "  ".join([texts[0].ljust(widths[0]), *map(str.rjust, texts[1:], widths[1:])])

    lines = [line(head)]
    for row, texts in zip(rows, cells, strict=True):
        lines.append(line(texts))
        for index, note in enumerate(_notes(row)):
            if index and len(lines[-1]) + len(note) + 2 <= width:
                lines[-1] += f", {note}"
            else:
                lines.append(f"    {note}")
    return [*lines, f"{distinct(rows):,} distinct programs checked to the end"]


def _cells(row: Row) -> list[str]:
    def counted(count: int | None) -> str:
        return "-" if count is None or not row.programs else f"{count:,} ({row.share(count):.0%})"

    counts = [counted(row.marks.get(NONTRIVIAL)), counted(row.cut_off.total())]
    programs = f"{len(row.programs):,}" if row.programs else "-"
    return [row.theorem, row.standing, programs, *counts, str(row.median_size or "-")]


def _notes(row: Row) -> list[str]:
    return (
        [f"{label} {row.share(count):.0%}" for label, count in row.marks.items() if label != NONTRIVIAL]
        + [f"cut off by {reason}: {count}" for reason, count in row.cut_off.items()]
        + [f"obligations discharged {row.bound or 'for all cases'}: {row.proved:,}"] * bool(row.proved)
    )
