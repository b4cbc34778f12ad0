"""Small pure programs in the language of HOSC Fig. 2, in the shape that the lemmas of its Appendix A speak of.

Each has a heap of polymorphic definitions, a subject of type St under it, and arguments that take the subject to an
atomic type. The types are of high order, because that is where `pos` and `neg` do their work.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from hypothesis.strategies import SearchStrategy

from aspectfun.core.types import (
    BOOL,
    INT,
    Substitution,
    TVar,
    Type,
    arrows,
    function,
    is_function,
    show_type,
    substitute,
    variables,
)
from aspectfun.properties.strategies.case import Written
from aspectfun.properties.strategies.draws import Drawn, Draws

_VARIABLES = (TVar("a"), TVar("b"))


class Instantiation(NamedTuple):
    """A type `t`, and a substitution S that is ground on its variables."""

    type: Type
    substitution: Substitution

    def __str__(self) -> str:
        pairs = ", ".join([f"{name} := {show_type(type_)}" for name, type_ in self.substitution.items()])
        return f"{show_type(self.type)}  with  [{pairs}]"


@dataclass(frozen=True)
class Heap(Written):
    """A program whose main expression is the subject, applied to the constants `argument1`, `argument2`, ...

    `instantiation` is that of `cell`, the last definition of the heap.
    """

    instantiation: Instantiation

    def reduce(self, fails: object) -> None:
        """An edit would not keep the instantiation true."""


def instantiations() -> SearchStrategy[Instantiation]:
    return Drawn(lambda draws: _instantiation(draws, _type(draws, (*_VARIABLES, *_VARIABLES, INT), 4, 0.75)))


def heaps(*, variable: bool) -> SearchStrategy[Heap]:
    """The subject is the `variable` `cell`, or else any expression of a type at which `cell` can be used."""
    return Drawn(lambda draws: _Terms(draws).heap(variable))


def _type(draws: Draws, atoms: Sequence[Type], depth: int, arrow: float) -> Type:
    if depth and draws.chance(arrow):
        return function(_type(draws, atoms, depth - 1, arrow * 0.7), _type(draws, atoms, depth - 1, arrow * 0.7))
    return draws.pick(atoms)


def _instantiation(draws: Draws, type_: Type) -> Instantiation:
    return Instantiation(type_, {name: _type(draws, (INT, INT, BOOL), 2, 0.8) for name in variables(type_)})


class _Terms:
    def __init__(self, draws: Draws) -> None:
        self.draws = draws
        self.cells: list[tuple[str, Type]] = []

    def heap(self, variable: bool) -> Heap:
        lines = []
        for name in [*["other"] * self.draws.chance(0.5), "cell"]:
            type_ = self.polymorphic_type()
            lines += [f"{name} :: {show_type(type_)}", f"{name} = {self.abstraction(type_, [], 2)}"]
            self.cells.append((name, type_))
        instantiation = _instantiation(self.draws, type_)
        parameters, _ = arrows(instance := substitute(*instantiation))
        subject = "cell" if variable else f"({self.compound(instance, [('cell', instance)], 2)})"
        self.cells.clear()
        names = [f"argument{number}" for number in range(1, len(parameters) + 1)]
        for name, parameter in zip(names, parameters, strict=True):
            lines.append(f"{name} = {self.term(parameter, [], 1)} :: {show_type(parameter)}")
        return Heap("\n".join([*lines, " ".join([subject, *names]), ""]), instantiation)

    def polymorphic_type(self) -> Type:
        """A function type with a parameter for each of its variables, so that it has terms."""
        own = _VARIABLES[: self.draws.between(1, 2)]
        rest = self.draws.several(0, 2, 0.7, lambda: _type(self.draws, (*own, *own, INT), 2, 0.8))
        return function(*own, *rest, self.draws.pick((*own, *own, INT)))

    def term(self, goal: Type, scope: list[tuple[str, Type]], depth: int) -> str:
        """An expression of the type, in brackets unless it is an atom."""
        if depth > 0 and self.draws.chance(0.3):
            return f"({self.draws.part(lambda: self.compound(goal, scope, depth - 1))})"
        calls = [
            (name, taken[:size])
            for name, type_ in scope
            for taken, final in [arrows(type_)]
            for size in range(len(taken) + 1 if depth > 0 else 1)
            if function(*taken[size:], final) == goal
        ]
        if calls and (isinstance(goal, TVar) or self.draws.chance(0.85)):
            name, taken = self.draws.weighted(*[(1 + 4 * len(call[1]), call) for call in calls])
            return self.call(name, taken, scope, depth - 1)
        if is_function(goal):
            return self.abstraction(goal, scope, max(depth, 0))
        return self.draws.pick(("False", "True") if goal == BOOL else "1234567")

    def abstraction(self, goal: Type, scope: list[tuple[str, Type]], depth: int) -> str:
        parameters, result = arrows(goal)
        bound = [(self.draws.fresh("x"), parameter) for parameter in parameters]
        body = self.term(result, [*scope, *bound], depth)
        if result == INT and (numbers := [name for name, type_ in bound if type_ == INT]):
            body = f"{self.draws.pick(numbers)} * 10 + {body}"
        return f"(\\{' '.join([name for name, _ in bound])} -> {body})"

    def call(self, name: str, parameters: Sequence[Type], scope: list[tuple[str, Type]], depth: int) -> str:
        arguments = [self.term(parameter, scope, depth) for parameter in parameters]
        return f"({' '.join([name, *arguments])})" if arguments else name

    def compound(self, goal: Type, scope: list[tuple[str, Type]], depth: int) -> str:
        """An `if`, a `let`, or a call of a cell of the heap whose result is instantiated at the goal."""
        usable = [(name, type_) for name, type_ in self.cells if isinstance(arrows(type_)[1], TVar)]
        match self.draws.weighted((2, "if"), (2, "let"), (4 * bool(usable), "call")):
            case "if":
                parts = [self.term(type_, scope, depth) for type_ in (INT, goal, goal)]
                return "if {} < 4 then {} else {}".format(*parts)
            case "let":
                name, type_ = self.draws.fresh("x"), self.draws.pick((goal, INT))
                return f"let {name} = {self.term(type_, scope, depth)} in {self.term(goal, [*scope, (name, type_)], 1)}"
        name, type_ = self.draws.pick(usable)
        parameters, result = arrows(type_)
        at = {**dict.fromkeys(variables(type_), INT), result.name: goal}
        return self.call(name, [substitute(parameter, at) for parameter in parameters], scope, depth - 1)
