"""Literate Haskell (Haskell 2010, section 10.4), in both styles."""

from __future__ import annotations

from aspectfun.core.diagnostics import AspectFunError, Note, Source, Span

_BEGIN, _END = "\\begin{code}", "\\end{code}"
_DIRECTIVES = (
    "#define ",
    "#undef ",
    "#if ",
    "#ifdef ",
    "#ifndef ",
    "#elif ",
    "#else",
    "#endif",
    "#include ",
    "#error ",
)


def unliterate(source: Source) -> Source:
    """The program text alone, with each part of it at the line and column where it was."""
    lines, kept, start, opened = source.text.split("\n"), [], 0, None
    for number, line in enumerate(lines):
        span = Span(source, start, start + len(line))
        start += len(line) + 1
        if opened:
            opened = None if line.startswith(_END) else opened
            kept.append(line if opened else "")
        elif line.startswith(">"):
            if any(map(_is_prose, lines[max(0, number - 1) : number + 2])):
                notes = [Note("leave a blank line between them")]
                raise AspectFunError("parse", "a line of the program is next to a line of prose", span, notes)
            kept.append(" " + line[1:])
        else:
            opened = span if line.strip() == _BEGIN else None
            kept.append(line if line.startswith(_DIRECTIVES) else "")
    if opened:
        raise AspectFunError("parse", f"this `{_BEGIN}` has no `{_END}`", opened)
    return Source(source.name, "\n".join(kept))


def _is_prose(line: str) -> bool:
    return bool(line.strip()) and not line.startswith((">", "#", _BEGIN, _END))
