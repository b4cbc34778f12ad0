"""One Python function while it is being written: its variables, and the order in which its operands are evaluated."""

from __future__ import annotations

import ast
from collections.abc import Callable, Sequence
from typing import NamedTuple

from aspectfun.backends.optimiser.flow import Evaluated
from aspectfun.backends.optimiser.ir import Var
from aspectfun.backends.python import syntax as py
from aspectfun.backends.python.names import Names


class Piece(NamedTuple):
    """An expression that is to be evaluated after some statements."""

    before: list[ast.stmt]
    value: ast.expr


class Frame:
    """`out` is the block that statements go to. `heavy` has the names that can hold on to a large structure."""

    def __init__(self, scope: Names) -> None:
        self.scope = scope
        self.out: list[ast.stmt] = []
        self.done = Evaluated()
        self.heavy: set[str] = set()
        self.forced: set[str] = set()
        self._names: dict[Var, str] = {}

    def local(self, var: Var) -> str:
        if var not in self._names:
            self._names[var] = self.temporary(var.name, var.scalar)
        return self._names[var]

    def temporary(self, hint: str = "t", scalar: bool = False) -> str:
        name = self.scope.fresh(hint)
        if not scalar:
            self.heavy.add(name)
        return name

    def atom(self, value: ast.expr, scalar: bool = False) -> ast.expr:
        """The value as a name or a constant."""
        if py.is_atom(value):
            return value
        self.out.append(py.assign(name := self.temporary(scalar=scalar), value))
        return py.name(name)

    def force(self, var: Var) -> None:
        """Puts the variable's value in place of any thunk."""
        name = self.local(var)
        self.out.append(py.if_(py.has_type(py.name(name), "list"), [py.assign(name, py.opened(name))]))
        self.forced.add(name)
        self.done.add(var)

    def block(self, write: Callable[[], object]) -> list[ast.stmt]:
        """What `write` adds, as a branch: whatever it evaluates is not known to be evaluated afterwards."""
        outer, self.out, mark = self.out, [], self.done.mark()
        write()
        self.done.undo(mark)
        inner, self.out = self.out, outer
        return inner

    def piece(self, write: Callable[[], ast.expr]) -> Piece:
        outer, self.out = self.out, []
        piece = Piece(self.out, write())
        self.out = outer
        return piece

    def in_order(self, pieces: Sequence[Piece], scalars: Sequence[bool], spill: bool) -> list[ast.expr]:
        """The pieces' values, which are to be evaluated from left to right, or in any order if they `spill`."""
        last = max([index for index, piece in enumerate(pieces) if piece.before], default=0)
        values = []
        for index, (before, value) in enumerate(pieces):
            self.out += before
            overtaken = (spill or index < last) and not py.is_plain(value)
            values.append(self.atom(value, scalars[index]) if overtaken else value)
        return values

    def settled(self, result: ast.expr) -> ast.expr:
        """The value of a call that can bounce."""
        name = self.temporary("result")
        again = py.long_call(py.item(py.name(name), 0), py.call(py.attribute(name, "pop")))
        self.out += py.assign(name, result), py.while_(py.has_type(py.name(name), "list"), [py.assign(name, again)])
        return py.name(name)

    def joined(self, name: str, statements: list[ast.stmt]) -> ast.expr:
        """The value that the statements assign to a new name: a conditional expression, if they can be one."""
        *before, last = statements
        if (value := _assigned([last], name)) is None:
            self.out += statements
            return py.name(name)
        self.out += before
        return value

    def reassign(self, names: Sequence[str], values: Sequence[ast.expr]) -> None:
        """Assigns all at once. One after another is quicker, where it comes to the same."""
        pairs = [(name, value) for name, value in zip(names, values, strict=True) if not py.is_name(value, name)]
        while pairs and not any([pairs[0][0] in py.loaded(value) for _, value in pairs[1:]]):
            self.out.append(py.assign(*pairs.pop(0)))
        if pairs:
            self.out.append(py.assign([py.targets([name for name, _ in pairs])], py.tuple_([v for _, v in pairs])))


def _assigned(block: Sequence[ast.stmt], name: str) -> ast.expr | None:
    match block:
        case [ast.Assign([place], value)] if py.is_name(place, name):
            return value
        case [ast.If(test, then, ([ast.Assign()] | [ast.If(_, _, [ast.Assign()])]) as otherwise)]:
            first, second = _assigned(then, name), _assigned(otherwise, name)
            return py.choice(test, first, second) if first and second else None
    return None


def ends(block: Sequence[ast.stmt]) -> bool:
    """Whether control never reaches the end of the block."""
    if block and isinstance(block[-1], ast.If):
        return ends(block[-1].orelse) and ends(block[-1].body)
    return bool(block) and isinstance(block[-1], (ast.Return, ast.Continue, ast.Break))


def once(block: list[ast.stmt]) -> list[ast.stmt]:
    """The body of a loop, changed to leave the loop after one round."""
    for index, statement in enumerate(block):
        if isinstance(statement, ast.If):
            once(statement.body)
            once(statement.orelse)
        elif isinstance(statement, ast.Continue):
            block[index] = py.break_()
    return block


def branches(tests: Sequence[ast.expr], blocks: Sequence[list[ast.stmt]]) -> list[ast.stmt]:
    """The block of the first test that holds, or the last block."""
    rest = blocks[-1]
    for test, block in reversed(list(zip(tests, blocks[:-1], strict=True))):
        rest = [py.if_(test, block), *rest] if ends(block) else [py.if_(test, block, rest)]
    return rest
