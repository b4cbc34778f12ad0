"""Lark set-up for the ML-like calculi: comments, pasted characters, the nesting limit and error messages.

A grammar gets the terminals NAME, INT and STRING from here, and white space is skipped for it.
"""

from __future__ import annotations

import re
import unicodedata
from decimal import Decimal
from functools import cache
from pathlib import Path

from lark import Lark, Token, Tree, UnexpectedCharacters, UnexpectedToken
from lark.lark import PostLex
from lark.lexer import PatternStr

from aspectfun.core.diagnostics import AspectFunError, Note, Source, Span
from aspectfun.core.limits import NESTING

_TERMINALS = r"""
NAME: /(?!λ)[^\W\d][\w']*/
INT: /[0-9]+/
STRING: /"(?:[^"\\\n]|\\.)*"/
%ignore /\s+/
"""
_KINDS = {"NAME": "a name", "INT": "a number", "STRING": "a string", "$END": "the end of the file"}
_NOTABLE = re.compile(r'\(\*|\*\)|"(?:[^"\\\n]|\\.)*"|[“„](?:[^“”"\\\n]|\\.)*[”“"]|[][(){}"]|[^\x00-\x7f]')
_COMMENT_BRACKET = re.compile(r"\(\*|\*\)")
_PASTED = {"−": "-", "\u200b": " ", "\u2060": " ", "\ufeff": " "}
_ESCAPES = {"n": "\n", "t": "\t", "r": "\r", "\\": "\\", '"': '"', "'": "'"}


def parse(grammar: Path, source: Source, postlex: PostLex | None = None) -> Tree[Token]:
    """The tree of `source` under an LALR grammar. Pass the same `postlex` object each time: the parser is kept."""
    parser = _parser(grammar, postlex)
    try:
        tree = parser.parse(_clean(source))
    except UnexpectedCharacters as error:
        raise _stray_character(source, error.pos_in_stream or 0) from None
    except UnexpectedToken as error:
        raise _stray_token(parser, source, error) from None
    pending = [(tree, 0)]
    while pending:
        node, depth = pending.pop()
        if depth > NESTING:
            raise too_nested(span_of(source, node))
        pending += [(child, depth + 1) for child in node.children if isinstance(child, Tree)]
    return tree


def too_nested(span: Span) -> AspectFunError:
    """The error for a program deeper than `NESTING`."""
    return AspectFunError("limit", f"the program is nested more than {NESTING} deep", span)


def span_of(source: Source, node: Tree[Token] | Token) -> Span:
    """Where a tree or a token stands."""
    if isinstance(node, Token):
        return Span(source, node.start_pos or 0, node.end_pos or 0)
    return Span(source, 0, 0) if node.meta.empty else Span(source, node.meta.start_pos, node.meta.end_pos)


def name_of(source: Source, token: Token) -> str:
    """A name as the user wrote it, with its accents composed."""
    return unicodedata.normalize("NFC", source.text[token.start_pos : token.end_pos])


def integer_of(token: Token) -> int:
    """The value of an INT, which may have more digits than `int` reads."""
    return int(Decimal(str(token)))


def string_of(source: Source, token: Token) -> str:
    """The text of a STRING, with its escapes read."""

    def unescape(escape: re.Match[str]) -> str:
        if escape[1] not in _ESCAPES:
            start = (token.start_pos or 0) + 1 + escape.start()
            raise AspectFunError("parse", f"unknown escape `{escape[0]}` in a string", Span(source, start, start + 2))
        return _ESCAPES[escape[1]]

    return re.sub(r"\\(.)", unescape, token[1:-1])


@cache
def _parser(grammar: Path, postlex: PostLex | None) -> Lark:
    text = grammar.read_text(encoding="utf-8") + _TERMINALS
    return Lark(text, parser="lalr", lexer="basic", propagate_positions=True, postlex=postlex)


def _clean(source: Source) -> str:
    """The text without comments and pasted look-alikes, each character still in its place."""
    text, pieces, done, depth = source.text, [], 0, 0
    while found := _NOTABLE.search(text, done):
        piece, here = found[0], Span(source, *found.span())
        if piece == "(*":
            piece = re.sub(r"[^\n]", " ", text[found.start() : _comment_end(here)])
        elif piece == "*)":
            raise AspectFunError("parse", "`*)` closes no comment", here)
        elif len(piece) > 1:
            piece = f'"{piece[1:-1]}"'
        elif piece in "([{":
            depth += 1
            if depth > NESTING:
                raise too_nested(here)
        elif piece in ")]}":
            depth -= 1
        elif piece == '"':
            raise AspectFunError("parse", "this string is not closed on its line", here)
        elif unicodedata.category(piece).startswith("M"):
            piece = "ª"  # `\w` has no combining marks: lex one as a letter, and let `name_of` read the original
        else:
            piece = _PASTED.get(piece, piece)
        pieces += [text[done : found.start()], piece]
        done = found.start() + len(piece)
    return "".join(pieces) + text[done:]


def _comment_end(opening: Span) -> int:
    depth = 0
    for bracket in _COMMENT_BRACKET.finditer(opening.source.text, opening.start):
        depth += 1 if bracket[0] == "(*" else -1
        if depth == 0:
            return bracket.end()
    raise AspectFunError("parse", "this comment is never closed", opening)


def _stray_character(source: Source, start: int) -> AspectFunError:
    character = source.text[start]
    shown = f"`{character}`" if character.isprintable() else f"U+{ord(character):04X}"
    if character in "‘’‚“”„«»":
        message = f'{shown} is a curly quote, as a word processor writes; put a string between straight ones: "..."'
    elif character in "–—":
        message = f"{shown} is a dash, as a word processor writes; the minus sign is `-`"
    else:
        message = f"unexpected character {shown}"
    return AspectFunError("parse", message, Span(source, start, start + 1))


def _stray_token(parser: Lark, source: Source, error: UnexpectedToken) -> AspectFunError:
    """The error for a token that the grammar does not take. A token that a post-lexer made is named by its value."""
    token, span = error.token, span_of(source, error.token)
    if token.type == "$END":
        found, span = "end of the file", Span(source, span.end, span.end)
    else:
        written = source.text[span.start : span.end]
        found = f"`{written[:40]}`" if written else str(token)
    words = {t.name: f"`{t.pattern.value}`" for t in parser.terminals if isinstance(t.pattern, PatternStr)} | _KINDS
    accepted = sorted(words[name] for name in error.accepts or () if name in words)
    closers = [word for word in accepted if word.strip("`") in (")", "]", "}", "in", "then", "else", "with", "end")]
    if {"a name", "a number"} <= set(accepted):
        accepted = closers or ["an expression"]
    expected = accepted if len(accepted) <= 5 else closers
    notes = [Note("expected " + " or ".join(expected))] if expected else []
    return AspectFunError("parse", f"unexpected {found}", span, notes)
