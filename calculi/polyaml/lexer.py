"""Splits PolyAML text into tokens, taking the symbols of a typeset paper for their ASCII spellings."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from aspectfun.core.diagnostics import AspectFunError, Note, Source, Span
from aspectfun.core.limits import NESTING


class Token(NamedTuple):
    """`kind` is a terminal that the grammar declares, or else the token's own text."""

    kind: str
    text: str
    span: Span


_SPELLINGS = {
    **dict.fromkeys(["λ", "\\", "fun"], "fn"),
    **dict.fromkeys("−–", "-"),
    **dict.fromkeys("×∗", "*"),
    **dict.fromkeys(["≠", "!="], "<>"),
    **{"→": "->", "⇒": "=>", "≤": "<=", "≥": ">=", "∷": "::", "…": "...", "∀": "all", "⊤": "T", "ˆ": "^"},
    **{"==": "=", "andalso": "&&", "orelse": "||", "div": "/"},
}
_KINDS = {
    **{word: word for word in ["let", "in", "if", "then", "else", "fn"]},
    **{word: word for word in ["stkcase", "typecase", "of", "any", "except", "disable"]},
    **{mark: mark for mark in [*"()[]{},;:.|", "::", "...", "->", "=>"]},
    **dict.fromkeys(["<>", "<", ">", "<=", ">="], "RELATION"),
    **{"true": "BOOLEAN", "false": "BOOLEAN", "advice": "ADVICE", "case-advice": "ADVICE", "rec": "REC"},
    **{"pc": "PC", "dom": "SIDE", "rng": "SIDE", "all": "ALL", "T": "NAME"},
    **{"||": "OR", "&&": "AND", "=": "EQUAL", "+": "ADDITIVE", "^": "ADDITIVE", "-": "MINUS", "~": "TILDE"},
    **{"*": "STAR", "/": "DIVISION", "mod": "DIVISION"},
}
_SPACE = re.compile(r"[\s\u200b\u2060\ufeff]*")
_SYMBOL = re.compile(r"case[-−–‐‑]advice\b|\.\.\.|[-=]>|[<>=!]=|<>|::|&&|\|\|")
_NUMBER = re.compile(r"[0-9]+")
_COMMENT_MARK = re.compile(r"\([*∗]|[*∗]\)")
_STRING = re.compile(r'"((?:[^"\\\n]|\\.)*+)"|[“”„]((?:[^“”"\\\n]|\\.)*+)[“”"]')
_ESCAPES = {"n": "\n", "t": "\t", "r": "\r", "\\": "\\", '"': '"', "'": "'"}
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_LONGEST_NUMBER = 100_000


def tokens(source: Source) -> list[Token]:
    """The tokens of `source`, whose brackets are balanced. The bracket around Fig. 1's arms is an `_ARMS`."""
    found: list[Token] = []
    brackets: list[int] = []
    owned: set[int] = set()  # the brackets in which a `=>` belongs to something that began inside
    for token in _scan(source):
        if token.kind in _CLOSERS:
            brackets.append(len(found))
            if len(brackets) > NESTING:
                raise AspectFunError("limit", f"brackets nest more than {NESTING} deep", token.span)
        elif token.kind in _CLOSERS.values():
            if not brackets:
                raise AspectFunError("parse", f"this `{token.text}` closes nothing", token.span)
            opener = found[brackets.pop()]
            if _CLOSERS[opener.text] != token.text:
                message = f"expected `{_CLOSERS[opener.text]}`, found `{token.text}`"
                raise AspectFunError("parse", message, token.span, [Note("to close this", opener.span)])
        elif brackets and token.kind in ("stkcase", "typecase", "fn"):
            owned.add(brackets[-1])
        elif brackets and token.kind == "=>" and brackets[-1] not in owned and found[brackets[-1]].kind == "(":
            found[brackets[-1]] = found[brackets[-1]]._replace(kind="_ARMS")
        found.append(token)
    if brackets:
        opener = found[brackets[-1]]
        raise AspectFunError("parse", f"this `{opener.text}` is never closed", opener.span)
    return found


def _scan(source: Source) -> Iterator[Token]:
    text, start = source.text, 0
    while True:
        space = _SPACE.match(text, start)
        start = space.end() if space else start
        if start == len(text):
            return
        if text.startswith(("(*", "(∗"), start):
            start = _comment_end(source, start)
        else:
            token = _token(source, start)
            yield token
            start = token.span.end


def _comment_end(source: Source, start: int) -> int:
    depth = 0
    for mark in _COMMENT_MARK.finditer(source.text, start):
        depth += 1 if mark[0][0] == "(" else -1
        if depth == 0:
            return mark.end()
    raise AspectFunError("parse", "this comment is never closed with `*)`", Span(source, start, start + 2))


def _token(source: Source, start: int) -> Token:
    text = source.text
    first, here = text[start], Span(source, start, start + 1)
    if first in '"“”„':
        return _string(here)
    if number := _NUMBER.match(text, start):
        return _number(Span(source, start, number.end()))
    if symbol := _SYMBOL.match(text, start):
        word, end = "case-advice" if first == "c" else symbol[0], symbol.end()
    elif first not in _SPELLINGS and text[start : start + 2].lstrip("'’")[:1].isidentifier():
        end = _name_end(text, start + 1)
        word = unicodedata.normalize("NFKC", text[start:end]).replace("’", "'")
        if word.startswith("'") and word.endswith("'"):
            raise AspectFunError("parse", "a string is written between double quotes", Span(source, start, end))
        if word not in _KINDS and word not in _SPELLINGS:
            return Token("NAME", word, Span(source, start, end))
    else:
        word, end = first, start + 1
    word = _SPELLINGS.get(word, word)
    if word not in _KINDS:
        name = unicodedata.name(first, "a control character").lower()
        hint = "; a string is written between double quotes" * (first in "'‘’`«»")
        raise AspectFunError("parse", f"unexpected character U+{ord(first):04X} ({name}){hint}", here)
    return Token(_KINDS[word], word, Span(source, start, end))


def _name_end(text: str, end: int) -> int:
    while end < len(text) and (text[end] in "'’" or ("a" + text[end]).isidentifier()):
        end += 1
    return end


def _number(span: Span) -> Token:
    source, start, end = span
    if end - start > _LONGEST_NUMBER:
        raise AspectFunError("limit", f"this number has more than {_LONGEST_NUMBER} digits", span)
    if re.match(r"\.[0-9]|[A-Za-z_]", source.text[end : end + 2]):
        raise AspectFunError("parse", "a number is a whole number in decimal digits", Span(source, start, end + 1))
    return Token("NUMBER", source.text[start:end], span)


def _string(quote: Span) -> Token:
    string = _STRING.match(quote.source.text, quote.start)
    if string is None:
        line = quote.source.text[quote.end :].partition("\n")[0]
        hint = '; a curly quote does not close a straight `"`' * ("”" in line or "“" in line)
        raise AspectFunError("parse", f"this string is not closed on its line{hint}", quote)

    def unescape(escape: re.Match[str]) -> str:
        if len(escape[1]) == 3:
            return chr(int(escape[1]))
        if escape[1] not in _ESCAPES:
            span = Span(quote.source, quote.end + escape.start(), quote.end + escape.end())
            raise AspectFunError("parse", f"unknown escape `{escape[0]}`", span)
        return _ESCAPES[escape[1]]

    return Token("STRING", re.sub(r"\\([0-9]{3}|.)", unescape, string[0][1:-1]), quote._replace(end=string.end()))
