"""Source text to tokens."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from aspectfun.core.diagnostics import AspectFunError, Source, Span
from aspectfun.core.syntax.escapes import unescape
from aspectfun.core.syntax.tree import is_constructor

KEYWORDS = frozenset(
    ["case", "of", "do", "if", "then", "else", "let", "let!", "set!", "in", "where", "infix", "infixl", "infixr",
     "data", "data+", "newtype", "type", "deriving"]
)  # fmt: skip
MODULE_KEYWORDS = KEYWORDS | {"class", "instance", "module", "import", "default", "foreign"}
RESERVED_OPERATORS = frozenset(["..", "::", "=", "\\", "|", "<-", "->", "@", "~", "=>"])

_PASTED = str.maketrans(
    {"→": "->", "←": "<-", "⇒": "=>", "∷": "::", "−": "-", "–": "-", "∗": "*", "×": "*", "≤": "<=", "≥": ">="}
    | {"≠": "/=", "∧": "&&", "∨": "||", "∘": ".", "…": "..."}
)
_QUOTES = "‘’“”„‟"
_MAX_DIGITS = 100_000
_NUMBERS = r"""(?P<double>[0-9]+(?:\.[0-9]+(?:[eE][-+]?[0-9]+)?|[eE][-+]?[0-9]+))
    |(?P<int>0[xX][0-9a-fA-F]+|0[oO][0-7]+|[0-9]+)
    |(?P<special>[][(){},;`])"""
_STRING = r'"(?:[^"\\\n]++|\\\s+\\|\\.)*+"'


class Dialect(NamedTuple):
    """What a file may hold. A script is not `haskell`, and a `.hs` file has no `aspects`."""

    haskell: bool = False
    aspects: bool = True
    extensions: frozenset[str] = frozenset()
    library: bool = False


SCRIPT = Dialect()


class Token(NamedTuple):
    """`kind` is name, constructor, operator, int, double, char, string or end, or else the reserved text itself.

    A module also has `bang`, a `!` that is written as a prefix, and `pragma`, for those that instances may have.
    `indent` is the column of a token that starts its line, and 0 for any other. Tab stops are 8 columns apart.
    """

    kind: str
    text: str
    start: int
    end: int
    indent: int = 0
    value: int | float | str = ""


def column(text: str, offset: int) -> int:
    """The column at which an offset stands, for layout."""
    before = text[text.rfind("\n", 0, offset) + 1 : offset]
    if not before.isascii():
        from unicodedata import category

        before = "".join(character for character in before if category(character) not in ("Mn", "Cf"))
    return len(before.expandtabs(8)) + 1


def _pattern(text: str, dialect: Dialect) -> re.Pattern[str]:
    """The token pattern, with this text's own non-ASCII characters sorted into letters, symbols and spaces."""
    letters = capitals = marks = symbols = spaces = ""
    if not text.isascii():
        from unicodedata import category

        for character in sorted(c for c in set(text) if not c.isascii() and c not in _QUOTES + "∀"):
            group = category(character)
            letters += character * (group[0] == "L")
            capitals += character * (group in ("Lu", "Lt"))
            marks += character * (group[0] in "MN")
            symbols += character * (group[0] == "S" or group in ("Pd", "Po", "Pc"))
            spaces += character * (group[0] == "Z" or group == "Cf")
    word = f"[A-Za-z_{letters}][A-Za-z0-9_'’{letters}{marks}]*"
    symbol = rf"[-!#$%&*+./<=>?@\\^|~:{symbols}]"
    if dialect.haskell:
        rest = f"[A-Za-z0-9_'{letters}{marks}]*+"
        of_aspects = f"(?:data[+]|set!|let!)(?!{symbol})|" * dialect.aspects
        qualifier = rf"(?:[A-Z{capitals}]{rest}\.)*"
        return re.compile(
            rf"""(?P<space>[\s{spaces}]+)
            |(?P<comment>(?:--+(?!{symbol})|(?<![^\n])\#!)[^\n]*)
            |(?P<pragma>\{{-\#\s*(?i:OVERLAPPING|OVERLAPPABLE|OVERLAPS|INCOHERENT)\s*\#-\}})
            |(?P<nested>\{{-)
            |(?P<bang>(?<![^\s(\[,;{{\\])!(?=[\w(\[\"']))
            |(?P<symbols>{qualifier}{symbol}+)
            |(?P<identifier>{of_aspects}{qualifier}[A-Za-z_{letters}]{rest})
            |{_NUMBERS}
            |(?P<char>'(?:[^'\\\n]|\\.[^'\n]*)')
            |(?P<string>{_STRING})
            """,
            re.VERBOSE,
        )
    return re.compile(
        rf"""(?P<space>[\s{spaces}]+)
        |(?P<comment>(?:--+(?!{symbol})|//|\A\#!)[^\n]*)
        |(?P<nested>\{{-)
        |(?P<lambda>λ(?![^\W\x00-\x7f]{{2}}))
        |(?P<operator>(?:Map\.)?{symbol}+)
        |(?P<word>(?:data\+|set!|let!)(?!{symbol})|(?:Map\.)?{word}|∀)
        |{_NUMBERS}
        |(?P<char>['‘’](?:[^\\\n]|\\.[^'‘’\n]*)['‘’])
        |(?P<string>{_STRING}|[“”„‟](?:[^"“”‟\\\n]++|\\.)*+["“”‟])
        """,
        re.VERBOSE,
    )


def tokenize(source: Source, dialect: Dialect = SCRIPT) -> list[Token]:
    """The tokens of a file, the last of kind `end`."""
    text, pattern = source.text, _pattern(source.text, dialect)
    tokens: list[Token] = []
    start = previous = 0
    while start < len(text):
        match = pattern.match(text, start)
        if match is None:
            raise AspectFunError("parse", _complaint(text[start]), Span(source, start, start + 1))
        group, end = match.lastgroup or "", match.end()
        if group == "nested":
            end = comment_end(source, start)
        elif group not in ("space", "comment"):
            indent = column(text, start) if not tokens or text.find("\n", previous, start) >= 0 else 0
            try:
                kind, spelling, value = _classify(group, text[start:end])
            except ValueError as problem:
                raise AspectFunError("parse", str(problem), Span(source, start, end)) from None
            tokens.append(Token(kind, spelling, start, end, indent, value))
            previous = end
        start = end
    return [*tokens, Token("end", "", previous, previous, 1)]


@lru_cache(1024)
def _classify(group: str, text: str) -> tuple[str, str, int | float | str]:
    """A token's kind, its standard spelling and, for a literal, its value."""
    match group:
        case "word":
            if not text.isascii():
                from unicodedata import normalize

                text = normalize("NFC", text).replace("’", "'").replace("∀", "forall")
            initial = text.removeprefix("Map.")[0]
            return text if text in KEYWORDS else "constructor" if initial.istitle() else "name", text, ""
        case "operator":
            text = text.translate(_PASTED)
            return text if text in RESERVED_OPERATORS else "operator", text, ""
        case "identifier":
            return text if text in MODULE_KEYWORDS else "constructor" if is_constructor(text) else "name", text, ""
        case "symbols":
            return text if text in RESERVED_OPERATORS else "operator", text, ""
        case "bang":
            return group, text, ""
        case "pragma":
            return group, text[3:-3].strip().upper(), ""
        case "lambda":
            return "\\", text, ""
        case "int":
            return group, text, _integer(text)
        case "double":
            return group, text, float(text)
        case "char" | "string":
            if not text.isascii() and (stray := next(filter(_is_stray_byte, text), None)):
                raise ValueError(_complaint(stray))
            value = unescape(text[1:-1])
            if group == "char" and len(value) != 1:
                raise ValueError("a character literal holds exactly one character")
            return group, text, value
    return text, text, ""


def _integer(text: str) -> int:
    if len(text) > _MAX_DIGITS:
        raise ValueError(f"a number can have at most {_MAX_DIGITS:,} digits")
    if not text.isdigit():
        return int(text, 0)
    number = 0
    for start in range(0, len(text), 600):  # `int` refuses a long decimal text
        digits = text[start : start + 600]
        number = number * 10 ** len(digits) + int(digits)
    return number


def comment_end(source: Source, start: int) -> int:
    """Where the nested comment that opens at `start` ends."""
    depth = 0
    for bracket in re.compile(r"\{-|-\}").finditer(source.text, start):
        depth += 1 if bracket[0] == "{-" else -1
        if depth == 0:
            return bracket.end()
    raise AspectFunError("parse", "this comment is never closed with `-}`", Span(source, start, start + 2))


def _is_stray_byte(character: str) -> bool:
    return "\udc80" <= character <= "\udcff"


def _complaint(character: str) -> str:
    from unicodedata import name

    if _is_stray_byte(character):
        return f"the file's encoding is not UTF-8 (byte 0x{ord(character) - 0xDC00:02X}); save it as UTF-8"
    if character == '"':
        return "this string is not closed on its line"
    if character == "'":
        return "a character literal is one character between single quotes; a string takes double quotes"
    if character in _QUOTES:
        return "this curly quote opens no well-formed literal; use straight quotes"
    if character == "\0":
        return "unexpected NUL character; is this a text file?"
    return f"unexpected character U+{ord(character):04X} {name(character, '')}".rstrip()
