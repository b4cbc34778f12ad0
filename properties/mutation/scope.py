"""The code that is measured: the folders, without what only words a message or a report."""

from __future__ import annotations

import ast
import re
from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path

FOLDERS = ("core/inference", "semantics", "weaving", "monadify", "backends")
_REPORTS = re.compile(r"weaving/(reports|certificate)/|.*/(mismatch|lint|rejections|machine_text|machine/text)\.py")
_MESSAGE = re.compile(r"\b(AspectFunError|Note|AspectFunWarning|assert_never|suggest)\b")
_NOT_RUN = ("annotation", "returns", "bases", "decorator_list")

Extent = tuple[int, int]
"""Offsets into a file's bytes."""


class File:
    """A module of the package at `root`."""

    def __init__(self, root: Path, path: str) -> None:
        self.path, self.source = path, (root / path).read_bytes()
        self.tree = ast.parse(self.source)
        self._lines = [0, 0, *accumulate(map(len, self.source.splitlines(keepends=True)))]

    def extent(self, node: ast.stmt | ast.expr | ast.pattern) -> Extent:
        assert node.end_lineno is not None and node.end_col_offset is not None
        return self._lines[node.lineno] + node.col_offset, self._lines[node.end_lineno] + node.end_col_offset

    def text(self, node: ast.stmt | ast.expr | ast.pattern) -> str:
        return self.source[slice(*self.extent(node))].decode()


def files(root: Path) -> list[File]:
    paths = [path.relative_to(root).as_posix() for folder in FOLDERS for path in (root / folder).rglob("*.py")]
    return [File(root, path) for path in sorted(paths) if not _REPORTS.match(path)]


def is_left_out(node: ast.AST) -> bool:
    """Whether the node words a message, asserts an invariant, or is for the type checker alone."""
    match node:
        case ast.Assert() | ast.Import() | ast.ImportFrom() | ast.Expr(ast.Constant()):
            return True
        case ast.If(ast.Name("TYPE_CHECKING")) | ast.AnnAssign(annotation=ast.Name("TypeAlias")):
            return True
        case ast.Call(ast.Name(name)) | ast.Expr(ast.Call(ast.Name(name))):
            return bool(_MESSAGE.fullmatch(name))
        case ast.FunctionDef(returns=ast.expr() as returns):
            written = ast.unparse(returns)
            return bool(_MESSAGE.search(written)) and "None" not in written
    return False


def measured(node: ast.AST, within: str = "") -> Iterator[tuple[ast.AST, str]]:
    """The nodes that count, each with the name of the function or class around it."""
    if is_left_out(node):
        return
    yield node, within
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        within = f"{within}.{node.name}".lstrip(".")
    if isinstance(node, ast.Call) and ast.unparse(node.func) == "zip":  # its `strict` is an assertion
        node = ast.Tuple(node.args)
    for field, held in () if isinstance(node, ast.Raise) else ast.iter_fields(node):
        for child in held if isinstance(held, list) else [held]:
            if isinstance(child, ast.AST) and field not in _NOT_RUN:
                yield from measured(child, within)
