"""Python identifiers for the program's names."""

from __future__ import annotations

import keyword
import unicodedata
from collections.abc import Container

_SYMBOLS = {
    "+": "plus", "-": "minus", "*": "times", "/": "slash", "=": "equal", "<": "less", ">": "greater", "!": "bang",
    "&": "and", "|": "or", "$": "dollar", ".": "dot", ":": "colon", "^": "hat", "?": "query", "\\": "backslash",
}  # fmt: skip


def identifier(name: str) -> str:
    """A name that Python reads back as it is written. Different names can give the same one."""
    if not (name.isascii() and name.isidentifier()):
        name = name.replace("Map.", "Map_").replace("'", "_prime")
        name = "".join([each if _is_kept(each) else f"_{_SYMBOLS.get(each, '')}_" for each in name])
        name = name.replace("__", "_").rstrip("_")
    name = name.lstrip("_")
    if not name.isidentifier() or unicodedata.normalize("NFKC", name) != name:
        return "v"
    return name + "_" * keyword.iskeyword(name)


def _is_kept(character: str) -> bool:
    return f"_{character}".isidentifier() and unicodedata.normalize("NFKC", character) == character


class Names:
    """One scope, whose names differ from each other and from those that are `avoided`. Each is added to `record`."""

    def __init__(self, *avoided: Container[str], record: set[str] | None = None) -> None:
        self._record = set() if record is None else record
        self.taken: set[str] = set()
        self._avoided = (self.taken, *avoided)
        self._counts: dict[str, int] = {}

    def fresh(self, hint: str) -> str:
        name = stem = identifier(hint)
        while any([name in names for names in self._avoided]):
            count = self._counts[stem] = self._counts.get(stem, 1) + 1
            name = f"{stem}_{count}" if stem[-1].isdigit() else f"{stem}{count}"
        self.taken.add(name)
        self._record.add(name)
        return name
