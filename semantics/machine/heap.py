"""The heap of the small-step machine (HOSC Fig. 5), and the frames that stand for its congruence rules.

The machine does not substitute: a term comes with an environment, which maps its names to cells of the heap.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple, TypeAlias

from aspectfun.core.graphs import components
from aspectfun.core.monadic import CACHED, CONSTANT, is_action, unlifted
from aspectfun.core.runtime.values import Cell, Data, Lazy, Steps, Value, listed
from aspectfun.core.terms import Bind, Case, Con, Global, Lam, Lit, Prim, Rep, Return, Seq, Term, Var, type_of
from aspectfun.core.types import STRING, UNIT, is_unfixed, substitute, variables

Environment: TypeAlias = Any
"""`[name, cell, rest]`, nested, or None."""


class Closure(NamedTuple):
    function: Lam
    environment: Environment


class Thunk(Cell):
    """A cell of the heap. While it is being evaluated its `term` is None, HOSC's ⊥."""

    __slots__ = ("environment", "name", "term")

    def __init__(self, name: str, term: Term | None, environment: Environment) -> None:
        self.name, self.term, self.environment = name, term, environment
        self.value = None


class Computation(Thunk):
    """A cell of type `M t`. It is reduced once to a heap value, `return v` or `e >>= e'`, which runs at each use."""

    __slots__ = ()


class CacheCell(Thunk):
    """A cell of the cache, which keeps the result of running its term."""

    __slots__ = ()


class Argument(NamedTuple):
    """(OS:App2)"""

    term: Term
    environment: Environment


class Waiting(NamedTuple):
    """(OS:If2), (OS:Seq2), (OS:Set2) and (OS:Bind): a term whose first part is being evaluated."""

    term: Case | Seq | Bind
    environment: Environment


class Operand(NamedTuple):
    """(OS:Prim): a primitive, a setter or, with no name, the printing of a value, which has asked for a cell."""

    name: str | None
    arguments: tuple[Lazy, ...]
    steps: Steps
    term: Term | None = None


class Update(NamedTuple):
    """(OS:heval)"""

    cell: Cell


Frame: TypeAlias = Argument | Waiting | Operand | Update


class Heap:
    """Makes cells by the rule in `core.terms`, and holds those of the top-level definitions."""

    def __init__(self, definitions: Mapping[str, Term], monadic: bool) -> None:
        self._monadic = monadic
        self._globals: dict[str, Lazy] = {}
        for name, own_cell in _in_order(definitions, Global):
            self._globals[name] = (self._cell if own_cell else self.allocate)(name, definitions[name], None)

    def lookup(self, term: Var | Global, environment: Environment) -> Lazy:
        if isinstance(term, Global):
            return self._globals[term.name]
        while environment[0] != term.name:
            environment = environment[2]
        return environment[1]

    def allocate(self, name: str, term: Term, environment: Environment) -> Lazy:
        """The cell or value that stands for a term."""
        match term:
            case Var() | Global():
                return self.lookup(term, environment)
            case Lit() if term.type != STRING:
                return term.value
            case Lam():
                return Closure(term, environment)
            case Rep():
                return self.value(term, environment)
            case Return(Var() | Lit() | Lam() | Rep() as value):
                return self.allocate(name, value, environment)
            case Prim(operation, _, (location, action)) if operation in (CACHED, CONSTANT):
                cell = (
                    self.allocate(name, location, environment) if operation == CACHED else CacheCell(name, None, None)
                )
                cell.name, cell.term, cell.environment = name, action, environment
                return cell
            case _:
                return self._cell(name, term, environment)

    def _cell(self, name: str, term: Term, environment: Environment) -> Thunk:
        return (Computation if self._monadic and is_action(type_of(term)) else Thunk)(name, term, environment)

    def allocate_group(self, bindings: Mapping[str, Term], environment: Environment) -> Environment:
        """The environment with these bindings, which are in scope in each other."""
        slots = {}
        for name in bindings:
            environment = slots[name] = [name, None, environment]
        for name, own_cell in _in_order(bindings, Var):
            slots[name][1] = (self._cell if own_cell else self.allocate)(name, bindings[name], environment)
        return environment

    def value(self, term: Lit | Lam | Con | Rep, environment: Environment) -> Value:
        """The value that a term is without any step."""
        match term:
            case Lit(value):
                return listed(value) if isinstance(value, str) and term.type == STRING else value
            case Lam():
                return Closure(term, environment)
            case Con():
                return Data(term.name, tuple([self.allocate("", field, environment) for field in term.args]))
            case Rep():
                types = {name: self.allocate(name, part, environment) for name, part in term.parts}
                unfixed = {name: UNIT for name in variables(term.represented) if is_unfixed(name)}
                return substitute(unlifted(term.represented), unfixed | types)


def _in_order(bindings: Mapping[str, Term], kind: type[Var | Global]) -> list[tuple[str, bool]]:
    """The names, each alias after what it names, and whether each is in a cycle of aliases and so needs a cell."""
    aliases = {x: [t.name] for x, t in bindings.items() if isinstance(t, Var | Global) and isinstance(t, kind)}
    others = [(name, False) for name in bindings if name not in aliases]
    return others + [(name, aliases[name][0] in part) for part in components(aliases) for name in part]
