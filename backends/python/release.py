"""Makes a function let go of dead variables before a call that can run for long.

Python keeps a variable until the function returns. If it held the start of a lazy list while a callee walked along
it, the whole list would stay in memory. So `f(xs)` becomes `f((xs, xs := None)[0])` where that is the last use.
"""

from __future__ import annotations

import ast
from collections.abc import Sequence, Set

from aspectfun.backends.python import syntax as py
from aspectfun.backends.python.frames import ends


def release(body: list[ast.stmt], parameters: Sequence[str], heavy: Set[str]) -> None:
    """Changes in place the body of a function. Only `heavy` names matter."""
    if heavy:
        walk = _Walk(heavy, heavy & set(parameters))
        walk.liveness(body, frozenset())
        if walk.live or walk.loops:
            walk.clear(body, set(walk.parameters))


def _events(node: ast.AST, found: list[str | ast.Call]) -> list[str | ast.Call]:
    """The names that are read and the long calls that are made, in order."""
    if type(node) is ast.Name:
        if type(node.ctx) is ast.Load:
            found.append(node.id)
    elif type(node) is not ast.Constant:
        for child in py.parts(node):
            _events(child, found)
        if py.is_long(node):
            found.append(node)
    return found


def _stored(statement: ast.stmt) -> list[str]:
    places = statement.targets if isinstance(statement, ast.Assign) else []
    flat = [part for place in places for part in (place.elts if isinstance(place, ast.Tuple) else [place])]
    return [place.id for place in flat if isinstance(place, ast.Name)]


class _Walk:
    """`live` has, for a statement with long calls, what is needed before it and after each of them."""

    def __init__(self, heavy: Set[str], parameters: Set[str]) -> None:
        self.heavy, self.parameters = heavy, frozenset(parameters)
        self.live: dict[ast.stmt, tuple[frozenset[str], list[tuple[ast.Call, frozenset[str]]]]] = {}
        self.loops = False
        self.rounds: list[tuple[list[ast.stmt], set[str]]] = []

    def liveness(self, block: Sequence[ast.stmt], live: frozenset[str]) -> frozenset[str]:
        """The names that are needed before the block, given those that are needed after it."""
        for statement in reversed(block):
            head: ast.AST = statement
            match statement:
                case ast.Return():
                    live = frozenset()
                case ast.Continue() | ast.Break():
                    live, self.loops = self.parameters, True
                case ast.If():
                    live = self.liveness(statement.body, live) | self.liveness(statement.orelse, live)
                    head = statement.test
                case ast.While():
                    live |= self.liveness(statement.body, live)
                    head = statement.test
                case _:
                    live = live.difference(_stored(statement))
            calls = []
            for event in reversed(_events(head, [])):
                if not isinstance(event, str):
                    calls.append((event, live))
                elif event in self.heavy and event not in live:
                    live |= {event}
            if calls and not _is_bounce(statement):
                self.live[statement] = live, calls[::-1]
        return live

    def clear(self, block: list[ast.stmt], held: set[str]) -> set[str]:
        """Clears what is dead among the names that are `held` at the start. It gives those held at the end."""
        statements, block[:] = block[:], []
        for statement in statements:
            if statement in self.live:
                before, calls = self.live[statement]
                block += py.cleared(held - before)
                held &= before
                for call, after in calls:
                    call.args[-1] = py.clearing(call.args[-1], held - after)
                    held &= after
            block.append(statement)
            match statement:
                case ast.If(_, then, otherwise):
                    results = [(self.clear(part, set(held)), part) for part in (then, otherwise)]
                    held = {name for names, part in results if not ends(part) for name in names}
                case ast.While(ast.Constant(), body):
                    self.loop(body)
                    held = set(self.parameters)
                case ast.Continue() | ast.Break():
                    self.rounds.append((block, held - self.parameters))
                case _:
                    held.update([name for name in _stored(statement) if name in self.heavy])
        return held

    def loop(self, body: list[ast.stmt]) -> None:
        """What one round leaves behind is cleared as it ends, unless every round assigns it and nothing runs long."""
        self.rounds = []
        self.clear(body, set(self.parameters))
        kept = set() if self.live else set.intersection(*[left for _, left in self.rounds])
        for block, left in self.rounds:
            block[-1:-1] = py.cleared(left - kept)


def _is_bounce(statement: ast.stmt) -> bool:
    """Whether it is `result = result[0](result.pop())`, where the name holds nothing that is dead."""
    match statement:
        case ast.Assign(_, ast.Call(_, [ast.Call(ast.Attribute(_, "pop"))])):
            return True
    return False
