"""The Haskell that supports a compiled program, of which a module gets only what it mentions.

The files of `runtime/` are paragraphs. A paragraph defines some names, or is an instance, which is needed once all the
names of its head are. A later file may replace an earlier one's paragraph.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

_SYMBOLS = r"[-!#$%&*+./<=>?@\\^|~:]+"
_TOKEN = re.compile(
    rf"""--\ .*|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.[^']*)'
    |(?P<qualifier>[A-Z]\w*)\.(?:[\w']+|{_SYMBOLS})|(?P<name>\w[\w']*|{_SYMBOLS})""",
    re.VERBOSE,
)
_VALUE = re.compile(rf"^(?:foreign .* )?\(?([a-z][\w']*|{_SYMBOLS})\)? ::", re.MULTILINE)
_TYPE = re.compile(rf"^(data|newtype|type|class) (?:.*=> (?=\w+ a where))?(?:a )?(\w+|{_SYMBOLS})", re.MULTILINE)
_CONSTRUCTOR = re.compile(r"[=|] (?:forall .*=> )?(?:M a )?([A-Z]\w*|:>)")
_MEMBER = re.compile(r"(?:^ +|[{,] ?)([a-z]\w*) ::", re.MULTILINE)
_HEAD = re.compile(r"^instance (?:.*=> )?(.*)")


class _Paragraph(NamedTuple):
    text: str
    defines: tuple[str, ...]
    head: set[str] | None


def _mentions(text: str) -> set[str]:
    """The names in Haskell text, and `Q.` for each qualifier."""
    found = [match["name"] or (match["qualifier"] and match["qualifier"] + ".") for match in _TOKEN.finditer(text)]
    return {name for name in found if name}


def _paragraph(text: str) -> _Paragraph:
    code = re.sub(r"^-- .*\n", "", text, flags=re.MULTILINE)
    if head := _HEAD.match(code):
        return _Paragraph(text, (), {name for name in _mentions(head[1]) if name[0].isupper()} - {"Lazy"})
    if declared := _TYPE.match(code):
        constructors = _CONSTRUCTOR.findall(code) if declared[1] in ("data", "newtype") else []
        return _Paragraph(text, (declared[2], *constructors, *_MEMBER.findall(code)), None)
    return _Paragraph(text, tuple(_VALUE.findall(code)), None)


class Support:
    """The paragraphs of these files, of which the first starts with the imports. `names` has all that they define."""

    def __init__(self, files: Sequence[str], folder: Path) -> None:
        texts = [(folder / f"{name}.hs").read_text("utf-8").strip() for name in files]
        imports, *paragraphs = "\n\n".join(texts).split("\n\n")
        self._imports = imports.splitlines()
        self._paragraphs = list({each.defines or each.text: each for each in map(_paragraph, paragraphs)}.values())
        self.names = {name for each in self._paragraphs for name in each.defines}
        self.names |= {"False", "True", "Left", "Right", "Nothing", "Just", "LT", "EQ", "GT"}
        self.names |= {name for name in _mentions(self._imports[0]) if name[0].isupper()}

    def needed_by(self, code: str) -> tuple[list[str], list[str]]:
        """The imports and the paragraphs that the code needs."""
        wanted, waiting = _mentions(code) | {"H."}, list(self._paragraphs)
        while found := [p for p in waiting if (wanted & set(p.defines) if p.head is None else p.head <= wanted)]:
            waiting = [each for each in waiting if each not in found]
            wanted |= _mentions("\n".join([each.text for each in found]))
        imports = [line for line in self._imports if _qualifier(line) in wanted]
        return imports, [each.text for each in self._paragraphs if each not in waiting]


def _qualifier(import_: str) -> str:
    found = re.match(r"import qualified (?:\S+ as )?(\w+)", import_)
    return f"{found[1] if found else 'H'}."
