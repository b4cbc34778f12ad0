"""The variables that patterns and declarations bind."""

from __future__ import annotations

from aspectfun.core.diagnostics import Span
from aspectfun.core.syntax import tree


def bound_by(*patterns: tree.Pattern) -> list[tuple[str, Span | None]]:
    """The variables of the patterns, left to right, with their places."""
    found = []
    pending: list[object] = list(reversed(patterns))
    while pending:
        pattern = pending.pop()
        if isinstance(pattern, (tree.PVar, tree.PAs)) and pattern.name != "_":
            found.append((pattern.name, pattern.span))
        if isinstance(pattern, tree.PVar):
            continue
        if isinstance(pattern, tree.PCon):
            pending += reversed(pattern.args)
        elif isinstance(pattern, (tree.PAs, tree.PLazy, tree.PBang, tree.PTyped)):
            pending.append(pattern.pattern)
        elif isinstance(pattern, tree.PRecord):
            pending += [inner for _, inner in reversed(pattern.fields)]
        elif isinstance(pattern, tree.Row):
            pending += reversed(pattern.parts)
    return found


def defined_by(item: tree.Item) -> list[tuple[str, Span | None]]:
    """The values that a declaration defines, with their places."""
    if isinstance(item, tree.Function):
        return [(item.name, item.span)]
    return bound_by(item.pattern) if isinstance(item, tree.PatternBinding) else []
