"""A report as one page that needs nothing else. Its content is data for a script, which writes it only as text."""

from __future__ import annotations

import json
from collections.abc import Mapping
from html import escape
from pathlib import Path
from string import Template

_FOLDER = Path(__file__).with_name("web")


def page(kind: str, title: str, content: Mapping[str, object]) -> str:
    def part(name: str) -> str:
        return (_FOLDER / name).read_text("utf-8")

    return Template(part("page.html")).substitute(
        title=escape(f"{kind.title()} of {title}" if title else kind.title()).encode("utf-8", "replace").decode(),
        style=part("style.css"),
        body=part(f"{kind}.html"),
        content=json.dumps(content, separators=(",", ":")).replace("<", "\\u003c"),
        script=part("common.js") + part(f"{kind}.js"),
    )
