"""Haskell's names for a program's: as written where Haskell allows it and nothing else has it, and otherwise close."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Container, Iterable
from itertools import count

from aspectfun.core.types import written

KEYWORDS = frozenset(
    ["case", "cases", "class", "data", "default", "deriving", "do", "else", "forall", "foreign", "if", "import", "in",
     "infix", "infixl", "infixr", "instance", "let", "module", "newtype", "of", "then", "type", "where", "_", "main",
     "..", ":", "::", "=", "\\", "|", "<-", "->", "@", "~", "=>"]
)  # fmt: skip

_OPERATOR = re.compile(r"(?!--+$)[-!#$%&*+./<=>?@\\^|~:]+")


def is_operator(name: str) -> bool:
    return bool(_OPERATOR.fullmatch(name))


def prefix(name: str) -> str:
    return f"({name})" if is_operator(name) else name


def _is_portable(character: str) -> bool:
    """Whether every GHC takes the character in a name. Its Unicode tables may be older than Python's."""
    if character.isascii():
        return character.isalnum() or character in "_'"
    category = unicodedata.category(character)
    return category in ("Ll", "Lu", "Lo") and unicodedata.ucd_3_2_0.category(character) == category


def _word(name: str) -> str:
    """The name without the compiler's tags, with `mapKeys` for `Map.keys` and a code for a character Haskell lacks."""
    stem = re.sub(r"(?<=.)%\w+", "", written(name))
    stem = re.sub(r"(?<=\w)\.(\w)", lambda match: match[1].upper(), stem)
    return "".join([c if _is_portable(c) else "" if c.isascii() else f"u{ord(c):x}" for c in stem])


def variable(name: str) -> str:
    """A variable's name that is close to this one."""
    word = _word(name) or "op"
    first = word[0].lower()
    starts_well = first == "_" or (len(first) == 1 and _is_portable(first) and unicodedata.category(first) == "Ll")
    return first + word[1:] if starts_well else "x" + word


def function(name: str) -> str:
    """As `variable`, but an operator stays one."""
    stem = written(name)
    return stem if is_operator(stem) and not stem.startswith(":") else variable(name)


def capitalised(name: str) -> str:
    """A type's or a constructor's name that is close to this one."""
    word = _word(name)
    return word if word and unicodedata.category(word[0]) == "Lu" else "C" + word


def constructor(name: str) -> str:
    """As `capitalised`, but an operator stays one."""
    return written(name) if is_operator(written(name)) else capitalised(name)


def unlike(stem: str, *taken: Container[str]) -> str:
    """The stem, changed if need be so that it is no keyword and none of those taken."""
    candidates = (stem + ("!" * number if is_operator(stem) else str(number or "")) for number in count())
    return next(name for name in candidates if name not in KEYWORDS and not any(name in each for each in taken))


class Namespace:
    """The top-level names of one module, which may hold several programs."""

    def __init__(self, reserved: Iterable[str]) -> None:
        self.taken = set(reserved)

    def new(self, stem: str) -> str:
        name = unlike(stem, self.taken)
        self.taken.add(name)
        return name
