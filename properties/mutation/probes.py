"""Probes that record which stretches of the code one program reaches. A tracer would make the run thrice as slow."""

from __future__ import annotations

import ast
from typing import Any, NamedTuple

from aspectfun.properties.mutation.scope import Extent, File, is_left_out

HITS = "__hits__"
"""The built-in name under which probed code finds the set that it adds to."""


class Probe(NamedTuple):
    """A stretch that runs from its start. A `branch` is an arm of `if`, `match` or `… if … else …`, or a loop's body.

    One that is `shared` runs once for all programs, so its hits do not say which of them depend on it.
    """

    path: str
    line: int
    extent: Extent
    branch: bool
    shared: bool


def probed(file: File, probes: list[Probe]) -> str:
    """The file's text with probes, which are added to the list and numbered by their places in it."""
    probes.append(Probe(file.path, 1, (0, len(file.source)), branch=False, shared=True))
    return ast.unparse(_Prober(file, probes).visit(ast.parse(file.source)))


def innermost(probes: list[Probe], path: str, offset: int) -> int:
    around = [i for i, each in enumerate(probes) if each.path == path and each.extent[0] <= offset < each.extent[1]]
    return min(around, key=lambda index: probes[index].extent[1] - probes[index].extent[0])


def _is_error_path(block: list[ast.stmt]) -> bool:
    match block[-1]:
        case ast.Raise() | ast.Expr(ast.Call(ast.Name("assert_never" | "fail") | ast.Attribute(attr="refuse"))):
            return True
    return False


class _Prober(ast.NodeTransformer):
    def __init__(self, file: File, probes: list[Probe]) -> None:
        self._file, self._probes = file, probes
        self._shared, self._failing = True, False

    def _probe(self, line: int, extent: Extent, branch: bool) -> ast.expr:
        self._probes.append(Probe(self._file.path, line, extent, branch and not self._failing, self._shared))
        return ast.parse(f"{HITS}.add({len(self._probes) - 1})", mode="eval").body

    def _block(self, block: list[ast.stmt], branch: bool) -> list[ast.stmt]:
        """A probe at the start, and after each statement that may leave the block."""
        failing, self._failing = self._failing, self._failing or (branch and _is_error_path(block))
        end, fresh, made = self._file.extent(block[-1])[1], True, list[ast.stmt]()
        for statement in block:
            if fresh and not is_left_out(statement):
                made.append(ast.Expr(self._probe(statement.lineno, (self._file.extent(statement)[0], end), branch)))
                fresh = branch = False
            made.append(self.visit(statement))
            fresh = fresh or isinstance(statement, ast.If | ast.Match | ast.For | ast.While | ast.Try)
        self._failing = failing
        return made

    def visit(self, node: ast.AST) -> Any:
        if is_left_out(node) or isinstance(node, ast.Raise | ast.JoinedStr):
            return node
        match node:
            case ast.FunctionDef():
                shared, self._shared = self._shared, any(ast.unparse(d)[-5:] == "cache" for d in node.decorator_list)
                node.body, self._shared = self._block(node.body, False), shared
            case ast.If():
                node.test, node.body = self.visit(node.test), self._block(node.body, True)
                if node.orelse:
                    node.orelse = self._block(node.orelse, not isinstance(node.orelse[0], ast.If))
                else:
                    node.orelse = [ast.Expr(self._probe(node.lineno, (0, 0), True))]
            case ast.match_case() | ast.For() | ast.While():
                node.body = self._block(node.body, True)
            case ast.ExceptHandler():
                failing, self._failing = self._failing, True
                node.body, self._failing = self._block(node.body, False), failing
            case ast.IfExp():
                node.test, node.body, node.orelse = self.visit(node.test), self._arm(node.body), self._arm(node.orelse)
            case _:
                self.generic_visit(node)
        return node

    def _arm(self, arm: ast.expr) -> ast.expr:
        return ast.BoolOp(ast.Or(), [self._probe(arm.lineno, self._file.extent(arm), True), self.visit(arm)])
