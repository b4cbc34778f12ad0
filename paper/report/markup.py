"""Text as HTML. Each function escapes the text that it is given."""

from __future__ import annotations

import re
from html import escape

from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import get_lexer_by_name

from aspectfun.highlight import AspectFunLexer
from aspectfun.paper.tables import Table

_NEAREST_LEXER = {"polyaml": "sml", "minaml": "sml", "python": "python"}
_STANDINGS = {
    "as printed": "good",
    "proved": "good",
    "after our edit": "caution",
    "differs": "caution",
    "confirmed": "caution",
    "false as printed": "caution",
    "skipped": "caution",
    "FAILED": "bad",
}
_STANDING = re.compile(r"(?:^|(?<=: ))(false as printed|proved|tested|FAILED|skipped)\b", re.M)


def prose(text: str) -> str:
    return re.sub(r"`([^`]+)`", r"<code>\1</code>", escape(text, quote=False))


def badge(standing: str) -> str:
    return f'<span class="badge {_STANDINGS.get(standing, "plain")}">{escape(standing)}</span>'


def panel(label: str, text: str, language: str = "text") -> str:
    """A labelled listing."""
    if language == "aspectfun" or language in _NEAREST_LEXER:
        lexer = AspectFunLexer() if language == "aspectfun" else get_lexer_by_name(_NEAREST_LEXER[language])
        body = highlight(text, lexer, HtmlFormatter(nowrap=True))
    else:
        body = escape(text, quote=False)
    return f'<div class="panel"><div class="label">{prose(label)}</div><pre>\n{body}</pre></div>'


def table(table: Table) -> str:
    def cell(text: str) -> str:
        return _STANDING.sub(lambda found: badge(found[1]), prose(text)).replace("\n", "<br>")

    head = "".join([f"<th>{prose(text)}</th>" for text in table.header])
    rows = ["<tr>" + "".join([f"<td>{cell(text)}</td>" for text in row]) + "</tr>\n" for row in table.rows]
    return f'<h3>{prose(table.title)}</h3><div class="wide"><table><tr>{head}</tr>\n{"".join(rows)}</table></div>'
