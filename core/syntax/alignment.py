"""Explains a parse error by a line that is out of line with its block."""

from __future__ import annotations

from aspectfun.core.diagnostics import AspectFunError, Note
from aspectfun.core.syntax.layout import Block, Cursor
from aspectfun.core.syntax.lexer import column

_SIGNS = {"=": "binding", "|": "binding", "->": "alternative", "<-": "expression"}
_NOUNS = {"binding": "definitions", "alternative": "alternatives", "expression": "statements"}


def explained(error: AspectFunError, cursor: Cursor) -> AspectFunError:
    """The error where the cursor stopped, or a better one if indentation is its cause."""
    tokens, stop = cursor.tokens, min(cursor.position, len(cursor.tokens) - 1)
    line = next((index for index in range(stop, 0, -1) if tokens[index].indent), 0)
    first, found = tokens[line], tokens[stop]
    if error.code != "parse" or not line or first.kind in ("end", "in", "then", "else", "of", ")", "]", "}", ","):
        return error
    at_found = error.span == cursor.span(found)
    if found.text == "_":  # what is read as an expression may be the pattern of an alternative
        while found.kind not in _SIGNS and not tokens[stop + 1].indent:
            stop += 1
            found = tokens[stop]
    holds = _SIGNS.get(found.kind) if at_found else None
    if not holds and found.kind == "<-":  # which cut a `do` block short
        holds = "expression"
    closed = [block for block in cursor.blocks if block.end == line and block.margin > first.indent]
    fitting = [block for block in closed if block.holds == holds]
    if line in cursor.item_starts and stop == line:
        blamed = []
    elif line in cursor.item_starts:
        blamed = fitting
    elif closed and (holds or stop == line):
        blamed = fitting or closed
    elif holds and found.kind != "|" and stop > line:
        around = [block for block in cursor.blocks if block.start < line < (block.end or len(tokens))]
        blamed = [block for block in around if block.holds == holds][-1:]
    else:
        blamed = []
    if not blamed or not blamed[-1].margin:
        return error
    return _out_of_line(cursor, line, min(blamed, key=lambda block: abs(block.margin - first.indent)), error)


def _out_of_line(cursor: Cursor, line: int, block: Block, error: AspectFunError) -> AspectFunError:
    model = cursor.tokens[
        max(
            [start for start, owner in cursor.item_starts.items() if owner is block and start < line],
            default=block.start,
        )
    ]
    if column(cursor.source.text, model.start) != block.margin and block.margin > 1:
        model = cursor.tokens[block.start]
    here, there, indent = cursor.span(cursor.tokens[line]), cursor.span(model), cursor.tokens[line].indent
    message = (
        f"line {here.line} is out of line with line {there.line}: it starts in column {indent}, "
        f"but the {_NOUNS[block.holds]} of that block start in column {block.margin}"
    )
    notes = [Note("align it with this", there), Note(f"as it is indented now: {error.message}")]
    if "\t" in cursor.source.text[cursor.source.text.rfind("\n", 0, there.start) + 1 : here.start]:
        notes.append(Note("a tab goes to the next multiple of eight columns, whatever an editor shows"))
    return AspectFunError("parse", message, here, [*notes, *error.notes])
