"""The mutations: the usual operator families, each with one or two replacements, and the deletion of a statement."""

from __future__ import annotations

import ast
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from copy import copy
from difflib import unified_diff
from hashlib import blake2b
from typing import Any, NamedTuple

from aspectfun.properties.mutation.scope import Extent, File, measured

_COMPARISONS: Mapping[type, tuple[type, ...]] = {
    ast.Eq: (ast.NotEq,), ast.NotEq: (ast.Eq,), ast.Is: (ast.IsNot,), ast.IsNot: (ast.Is,),
    ast.In: (ast.NotIn,), ast.NotIn: (ast.In,), ast.Lt: (ast.LtE, ast.GtE), ast.LtE: (ast.Lt, ast.Gt),
    ast.Gt: (ast.GtE, ast.LtE), ast.GtE: (ast.Gt, ast.Lt),
}  # fmt: skip
_OPERATORS: Mapping[type, type] = {
    ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Add, ast.FloorDiv: ast.Mult, ast.Mod: ast.FloorDiv,
    ast.BitOr: ast.BitAnd, ast.BitAnd: ast.BitOr, ast.LShift: ast.RShift, ast.RShift: ast.LShift,
    ast.And: ast.Or, ast.Or: ast.And,
}  # fmt: skip
_FUNCTIONS = {"any": "all", "all": "any", "min": "max", "max": "min", "reversed": "list"}

Change = tuple[str, ast.stmt | ast.expr | ast.pattern, str]
"""The operator, the node that it replaces, and the new text."""


class Mutation(NamedTuple):
    """`new` in place of the `extent` of a file. It can matter only to a run that reaches the offset `needs`."""

    name: str
    path: str
    line: int
    within: str
    operator: str
    extent: Extent
    new: str
    needs: int

    def applied(self, source: bytes) -> bytes:
        return source[: self.extent[0]] + self.new.encode() + source[self.extent[1] :]

    def diff(self, source: bytes) -> list[str]:
        before, after = (text.decode().splitlines() for text in (source, self.applied(source)))
        return list(unified_diff(before, after, n=0, lineterm=""))[3:]


def mutations(file: File) -> Iterator[Mutation]:
    """Every mutation of a file. A name depends on the function and the text, so it outlasts edits elsewhere."""
    seen: Counter[str] = Counter()
    for node, within in measured(file.tree):
        for operator, old, new in _changes(node, file):
            seen[identity := f"{file.path} {within} {file.text(old)} {new}"] += 1
            name = blake2b(f"{identity} {seen[identity]}".encode(), digest_size=4).hexdigest()
            needs = file.extent(node.body[0] if isinstance(node, ast.match_case) and operator == "case" else old)[0]
            yield Mutation(name, file.path, old.lineno, within, operator, file.extent(old), new, needs)


def drawn(every: Iterable[Mutation], count: int, seed: int) -> list[Mutation]:
    """A uniform sample, of which a smaller one with the same seed is the start."""
    return sorted(every, key=lambda each: blake2b(f"{seed} {each.name}".encode()).digest())[:count]


def _with(node: ast.AST, **fields: Any) -> str:
    vars(changed := copy(node)).update(fields)
    return ast.unparse(changed) if isinstance(node, ast.stmt) else f"({ast.unparse(changed)})"


def _changes(node: ast.AST, file: File) -> Iterator[Change]:
    match node:
        case ast.If(test) | ast.IfExp(test) | ast.While(test):
            yield from _conditions([test])
        case ast.comprehension():
            yield from _conditions(node.ifs)
        case ast.match_case(pattern, guard):
            yield from _conditions([guard] if guard else [])
            if guard:
                yield "case", guard, "False"
            else:
                yield "case", pattern, f"{file.text(pattern)} if False"
        case ast.Compare(_, [operator]):
            yield from (("comparison", node, _with(node, ops=[new()])) for new in _COMPARISONS[type(operator)])
        case ast.BoolOp(operator, values):
            yield "connective", node, _with(node, op=_OPERATORS[type(operator)]())
            yield from (("operand", node, _with(node, values=values[:i] + values[i + 1 :])) for i in range(len(values)))
        case ast.BinOp(op=operator) | ast.AugAssign(op=operator) if type(operator) in _OPERATORS:
            yield "arithmetic", node, _with(node, op=_OPERATORS[type(operator)]())
        case ast.UnaryOp(_, operand):
            yield "unary", node, _with(operand)
        case ast.Constant(bool(value)):
            yield "constant", node, str(not value)
        case ast.Constant(int(value)):
            yield "constant", node, str(value + 1)
        case ast.Call(ast.Name(name) as function) if name in _FUNCTIONS:
            yield "function", function, _FUNCTIONS[name]
        case ast.For(iter=source):
            yield "loop", source, "()"
    match node:
        case ast.Expr() | ast.Raise() | ast.Break() | ast.Continue() | ast.AugAssign() | ast.Delete():
            yield "deletion", node, "pass"
        case ast.Assign([ast.Attribute() | ast.Subscript()]):
            yield "deletion", node, "pass"


def _conditions(tests: Iterable[ast.expr]) -> Iterator[Change]:
    for test in tests:
        if not isinstance(test, ast.Constant):
            yield "condition", test, f"(not {_with(test)})"
