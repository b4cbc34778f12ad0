"""Finds where each item of a MinAML file ends."""

from __future__ import annotations

from collections.abc import Iterator

from lark import Token
from lark.lark import PostLex

_ATOMS = {"NAME", "INT", "STRING", "TRUE", "FALSE", "SKIP", "VBAR"}
_LAST = _ATOMS | {"RPAR"}
_FIRST = _ATOMS | {"LPAR", "MINUS", "_LAMBDA", "FUN", "LET", "IF", "TRY", "UP", "DOWN", "RAISE"}
_HEADS = {"LET", "AROUND", "SEMANTICS"}


class Layout(PostLex):
    """Puts a `;;` between items, and reads the `;` that ends a declaration or the file as one."""

    def process(self, stream: Iterator[Token]) -> Iterator[Token]:
        previous: Token | None = None
        open_heads = brackets = 0  # a declaration is an item whose first `let` or `around` no `in` has closed
        declaring = False
        tokens = list(stream)
        margin = min((token.column or 1 for token in tokens), default=1)
        for token in tokens:
            fresh_line = token.column == margin and (token.type in _FIRST or token == "√") and brackets == 0
            starts = previous is None or previous.type == "_END"
            if previous is not None and previous.type == "SEMICOLON":
                starts = token.type == "AROUND" or (declaring and fresh_line)
                yield Token.new_borrow_pos("_END", ";", previous) if starts else previous
            elif previous is not None and previous.type in _LAST and (fresh_line or token.type in _HEADS):
                starts = True
                yield Token.new_borrow_pos("_END", ";;", token)
            if starts:
                open_heads, declaring = 0, token.type in _HEADS
            open_heads += (token.type in _HEADS) - (token.type == "IN")
            brackets += (token.type == "LPAR") - (token.type == "RPAR")
            declaring = declaring and open_heads > 0
            if token.type != "SEMICOLON":
                yield token
            previous = token


LAYOUT = Layout()
