"""The types of PolyAML and of F_A.

A quantified variable is an index, so α-equivalent types are equal and substitution captures nothing.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from itertools import count
from typing import NamedTuple, TypeAlias


class TVar(NamedTuple):
    """A rigid variable. `name` is the programmer's, or empty; `serial` tells variables apart."""

    name: str
    serial: int


class Bound(NamedTuple):
    """Variable `position` of the `Forall` that lies `depth` others out."""

    depth: int
    position: int


class Con(NamedTuple):
    """A type constructor and its arguments."""

    name: str
    args: tuple[Type, ...] = ()


class Forall(NamedTuple):
    """A polytype. It may bind no variable."""

    arity: int
    body: Type


class Meta:
    """A unification variable. Its solution may mention only rigid variables bound at or below its `level`."""

    __slots__ = ("level", "solution")

    def __init__(self, level: int) -> None:
        self.level = level
        self.solution: Type | None = None


Type: TypeAlias = TVar | Bound | Con | Forall | Meta

INT, BOOL, STRING, STACK, ADVICE = Con("int"), Con("bool"), Con("string"), Con("stack"), Con("advice")
UNIT = Con("*")
TOP = Forall(1, Bound(0, 0))
"""`all a. a`, which the paper writes T."""


def arrow(domain: Type, result: Type) -> Con:
    """The type of functions from `domain` to `result`."""
    return Con("->", (domain, result))


def product(*items: Type) -> Con:
    """The type of tuples of `items`."""
    return Con("*", items)


def pointcut(domain: Forall, result: Forall) -> Con:
    """PolyAML's `pc (domain, result)`."""
    return Con("pc", (domain, result))


def components(type_: Type) -> tuple[Type, ...]:
    """The arguments of `type_`, which is a constructor's."""
    assert isinstance(type_, Con)
    return type_.args


def sides(type_: Type) -> tuple[Forall, ...]:
    """The polytypes of the pointcut or label type `type_`."""
    return tuple(side for side in components(type_) if isinstance(side, Forall))


def rewrite(type_: Type, leaf: Callable[[Type, int], Type], depth: int = 0) -> Type:
    """`type_` with each variable replaced by `leaf(variable, quantifiers around it)`."""
    if isinstance(type_, Con):
        return Con(type_.name, tuple([rewrite(arg, leaf, depth) for arg in type_.args])) if type_.args else type_
    if isinstance(type_, Forall):
        return Forall(type_.arity, rewrite(type_.body, leaf, depth + 1))
    return leaf(type_, depth)


def leaves(type_: Type) -> Iterator[tuple[Type, int]]:
    """Each occurrence of a variable, left to right, with the number of quantifiers around it."""
    pending = [(type_, 0)]
    while pending:
        part, depth = pending.pop()
        if isinstance(part, Con):
            pending += [(arg, depth) for arg in reversed(part.args)]
        elif isinstance(part, Forall):
            pending.append((part.body, depth + 1))
        else:
            yield part, depth


def free_variables(type_: Type) -> list[TVar]:
    """The rigid variables of `type_`, in order of first appearance."""
    return list(dict.fromkeys(leaf for leaf, _ in leaves(type_) if isinstance(leaf, TVar)))


def is_loose(type_: Type) -> bool:
    """Whether `type_` mentions a variable of a quantifier outside itself."""
    return any(isinstance(leaf, Bound) and leaf.depth >= depth for leaf, depth in leaves(type_))


def substitute(type_: Type, images: Mapping[TVar, Type]) -> Type:
    """`type_` with the variables of `images` replaced."""
    if not images:
        return type_
    return rewrite(type_, lambda leaf, _: images.get(leaf, leaf) if isinstance(leaf, TVar) else leaf)


def quantify(variables: Sequence[TVar], body: Type) -> Forall:
    """`all variables. body`."""
    positions: dict[Type, int] = {variable: position for position, variable in enumerate(variables)}
    if positions:
        body = rewrite(body, lambda leaf, depth: Bound(depth, positions[leaf]) if leaf in positions else leaf)
    return Forall(len(variables), body)


def occurring(variables: Container[TVar], type_: Type) -> tuple[TVar, ...]:
    """Those of `variables` that `type_` mentions, in order of first appearance."""
    return tuple(variable for variable in free_variables(type_) if variable in variables)


def instantiate(scheme: Forall, args: Sequence[Type]) -> Type:
    """The body of `scheme` with `args` for its variables."""
    if not args:
        return scheme.body
    return rewrite(
        scheme.body,
        lambda leaf, depth: args[leaf.position] if isinstance(leaf, Bound) and leaf.depth == depth else leaf,
    )


def match(variables: Sequence[TVar], pattern: Type, type_: Type) -> dict[TVar, Type] | None:
    """The values of `variables` that make `pattern` equal to `type_`, if there are any; an unused one is unit."""
    found: dict[TVar, Type] = {}
    pending = [(pattern, type_)]
    while pending:
        match pending.pop():
            case TVar() as variable, part if variable in variables:
                if is_loose(part) or found.setdefault(variable, part) != part:
                    return None
            case Con(name, args), Con(other, parts) if name == other and len(args) == len(parts):
                pending += zip(args, parts, strict=True)
            case Forall(arity, body), Forall(other_arity, part) if arity == other_arity:
                pending.append((body, part))
            case left, right if left != right:
                return None
    return {variable: found.get(variable, UNIT) for variable in variables}


class TypeNames:
    """Writes PolyAML types that are read together, so that a variable has one name in all and no two share one."""

    def __init__(self, *types: Type) -> None:
        self._names: dict[Type, str] = {}
        written = dict.fromkeys(variable for type_ in types for variable in free_variables(type_) if variable.name)
        self._reserved: set[str] = set()
        for variable in written:
            name = variable.name
            while name in self._reserved:
                name += "'"
            self._names[variable] = name
            self._reserved.add(name)
        self._unknowns = self._letters()

    def _letters(self) -> Iterator[str]:
        names = (chr(ord("a") + n % 26) + str(n // 26 or "") for n in count())
        return (name for name in names if name not in self._reserved)

    def show(self, type_: Type) -> str:
        """`type_`, which has no solved unification variable, as a program writes it. An unknown is `_a`."""
        return self._show(type_, 0, ())

    def _show(self, type_: Type, tightness: int, bound: tuple[list[str], ...]) -> str:
        match type_:
            case Bound(depth, position):
                return bound[depth][position]
            case Forall(arity, body):
                outer = {name for names in bound for name in names}
                letters = (name for name in self._letters() if name not in outer)
                names = [next(letters) for _ in range(arity)]
                return f"all {' '.join(names)}. " * (arity > 0) + self._show(body, 0, (names, *bound))
            case Con("->", (domain, result)):
                text = f"{self._show(domain, 1, bound)} -> {self._show(result, 0, bound)}"
                return f"({text})" if tightness > 0 else text
            case Con("*", ()):
                return "unit"
            case Con("*", items):
                text = " * ".join([self._show(item, 2, bound) for item in items])
                return f"({text})" if tightness > 1 else text
            case Con("pc", (domain, result)):
                return f"pc ({self._show(domain, 0, bound)}, {self._show(result, 0, bound)})"
            case Con(name):
                return name
        if type_ not in self._names:
            self._names[type_] = "_" * isinstance(type_, Meta) + next(self._unknowns)
        return self._names[type_]
