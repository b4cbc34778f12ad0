"""What is known of the program under construction: its names, data types and calls. Types and literals come from it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from aspectfun.core.syntax.tree import Expr, Literal, Name
from aspectfun.core.types import (
    BOOL,
    CHAR,
    DOUBLE,
    INT,
    STRING,
    UNIT,
    Substitution,
    TCon,
    TVar,
    Type,
    function,
    list_of,
    substitute,
    tuple_of,
    variables,
)
from aspectfun.properties.strategies.draws import Draws
from aspectfun.properties.strategies.scope import Features
from aspectfun.properties.strategies.shapes import head, match, mentions, parts

_AWKWARD = ("lambda", "def", "pass", "self", "x'", "yield", "tuple", "rec", "is")
_A, _B = TVar("a"), TVar("b")


class Alternative(NamedTuple):
    """A constructor. An `added` one is declared by `data+`."""

    name: str
    fields: tuple[Type, ...] = ()
    hidden: tuple[str, ...] = ()
    added: bool = False


class Data(NamedTuple):
    """A data type. Its first constructor is not recursive."""

    type: TCon
    constructors: tuple[Alternative, ...]


_BUILT_IN = (
    Data(BOOL, (Alternative("False"), Alternative("True"))),
    Data(list_of(_A), (Alternative("[]"), Alternative(":", (_A, list_of(_A))))),
    Data(TCon("Maybe", (_A,)), (Alternative("Nothing"), Alternative("Just", (_A,)))),
    Data(TCon("Either", (_A, _B)), (Alternative("Left", (_A,)), Alternative("Right", (_B,)))),
)


class Use(NamedTuple):
    """A call that a run may make: at the type `written` in the last of `callers`, and in the run at `type`."""

    name: str
    type: Type
    written: Type
    callers: tuple[tuple[str, Type], ...]


class World:
    def __init__(self, draws: Draws, features: Features) -> None:
        self.draws, self.features = draws, features
        self.data = {data.type.name: data for data in _BUILT_IN}
        self.declared: list[Data] = []
        self.opaque = {"->", "IO", "IORef"}
        """The type constructors whose values cannot be compared."""
        self.types: dict[str, Type] = {}
        """The type of each function, local ones too."""
        self.calls: defaultdict[str, list[tuple[str, Type]]] = defaultdict(list)
        self.growing: set[str] = set()
        """The functions that call themselves at ever larger types, and their advice. A scope on one never ends."""
        self.labels: set[str] = set()
        self._counts: defaultdict[str, int] = defaultdict(int)

    def number(self, series: str) -> int:
        self._counts[series] += 1
        return self._counts[series]

    def fresh(self, stem: str) -> str:
        return f"{stem}{self.number(stem)}"

    def fresh_function(self) -> str:
        """A new name, now and then one that means something in a target language."""
        if self.draws.chance(0.06) and self.number(name := self.draws.pick(_AWKWARD)) == 1:
            return name
        return self.fresh("f")

    def variable(self) -> TVar:
        return TVar(self.fresh("t"))

    def tag(self) -> Expr:
        return Literal("string", self.fresh("e"))

    def declare(self, data: Data) -> None:
        self.data[data.type.name] = data
        self.declared.append(data)
        if any(c.hidden or any(mentions(field, self.opaque) for field in c.fields) for c in data.constructors):
            self.opaque.add(data.type.name)

    def constructors(self, type_: Type) -> Sequence[Alternative]:
        """The constructors of a type, with their fields at its arguments; none if it is not a data type."""
        if head(type_) in ("(,)", "()"):
            return [Alternative(type_.name, parts(type_))]
        if (data := self.data.get(head(type_))) is None:
            return []
        at = dict(zip(variables(data.type), parts(type_), strict=True))
        return [c._replace(fields=tuple([substitute(field, at) for field in c.fields])) for c in data.constructors]

    def comparable(self, type_: Type) -> bool:
        return not variables(type_) and not mentions(type_, self.opaque)

    def type(self, atoms: Sequence[Type] = (), depth: int = 2, functions: bool = True) -> Type:
        """A type built from the atoms and the ground types."""
        draws, data = self.draws, int(self.features.data)
        deep, declared = int(depth > 0), [d for d in self.declared if functions or d.type.name not in self.opaque]

        def part() -> Type:
            return self.type(atoms, depth - 1 - draws.chance(0.7), functions)

        def pair() -> Type:
            first = part()
            return tuple_of(first, first if draws.chance(0.4) else part())

        def own() -> Type:
            type_ = draws.pick(declared).type
            return TCon(type_.name, tuple([part() for _ in type_.args]))

        return draws.make(
            (14, lambda: INT),
            (7, lambda: BOOL),
            (40 * bool(atoms), lambda: draws.pick(atoms)),
            (5 * data, lambda: STRING),
            (4 * data, lambda: draws.pick((CHAR, DOUBLE, CHAR, UNIT))),
            (8 * data * deep, lambda: list_of(part())),
            (7 * data * deep, pair),
            (2 * data * deep, lambda: TCon("Maybe", (part(),))),
            (1 * data * deep, lambda: TCon("Either", (part(), part()))),
            (1 * data * deep, lambda: TCon("Map.Map", (draws.pick((INT, STRING)), INT))),
            (10 * deep * bool(declared), own),
            (6 * deep * functions, lambda: function(part(), part())),
        )

    def literal(self, type_: Type) -> Expr | None:
        draws = self.draws
        if type_ == INT:
            return Literal("int", draws.pick((0, 1, 2, 3, 1, 2, 3, 4, 5, 7, 9, 12, -1, -6)))
        if type_ == STRING:
            return Literal("string", draws.pick(("", "a", "bc", "a", "def", "gh", 'q"\\', "é\n", "{λ}")))
        if type_ == CHAR:
            return Literal("char", draws.pick("abcxyzA'é"))
        if type_ == DOUBLE:
            return Literal("double", draws.pick((0.0, 1.0, 0.5, 2.25, -1.5, 0.1, 1e7, 0.03)))
        return Name(draws.pick(("False", "True"))) if type_ == BOOL else None

    def uses(self, limit: int = 60) -> list[Use]:
        """The calls that `main` leads to, nearest first. Pointcuts are aimed at these."""

        def made_by(owner: str, at: Substitution, callers: tuple[tuple[str, Type], ...]) -> Iterator[Found]:
            for name, written in dict.fromkeys(self.calls[owner]):
                type_ = substitute(written, at)
                yield Use(name, substitute(type_, dict.fromkeys(variables(type_), INT)), written, callers), at

        found = list(made_by("main", {}, ()))
        for use, at in found:
            if len(found) < limit and use.name in self.types and use.name not in dict(use.callers):
                own = self.types[use.name]
                inner = {**at, **(match(own, use.type, variables(own), {}) or {})}
                found += made_by(use.name, inner, (*use.callers, (use.name, use.type)))
        return [use for use, _ in found]


Found = tuple[Use, Substitution]
