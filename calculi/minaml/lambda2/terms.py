"""Terms, 2-cells and 2-signatures (Tabareau §4.1 and §4.2)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple, TypeAlias, cast

from aspectfun.calculi.minaml.syntax import Base
from aspectfun.calculi.minaml.types import Type


class _Applicable:
    def __call__(self, *arguments: Term) -> Term:
        """The term applied to each argument in turn."""
        term = cast("Term", self)
        for argument in arguments:
            term = Apply(term, argument)
        return term


@dataclass(frozen=True)
class Variable(_Applicable):
    name: str


@dataclass(frozen=True)
class Constant(_Applicable):
    """A constant of the signature, which only an aspect can rewrite."""

    name: str


@dataclass(frozen=True)
class Builtin(_Applicable):
    """A primitive of MinAML (`fst` and `snd` are the projections), or `if`, `split`, `case`, `inl` or `inr`."""

    name: str


@dataclass(frozen=True)
class Literal(_Applicable):
    value: Base


@dataclass(frozen=True)
class Lambda(_Applicable):
    parameter: str
    body: Term


@dataclass(frozen=True)
class Apply(_Applicable):
    function: Term
    argument: Term


@dataclass(frozen=True)
class Tuple(_Applicable):
    left: Term
    right: Term


Term: TypeAlias = Variable | Constant | Builtin | Literal | Lambda | Apply | Tuple

SKIP = Literal(None)
IF, SPLIT, CASE, INL, INR = map(Builtin, ("if", "split", "case", "inl", "inr"))
"""`split p (λa. λb. t)` is `let ⟨a, b⟩ = p in t`, and `case s f g` gives the content of `s` to `f` or to `g`."""


def function(*parts: Term) -> Term:
    """`λx. λy. t` from the variables `x`, `y` and the body `t`."""
    *parameters, body = parts
    for parameter in reversed(parameters):
        assert isinstance(parameter, Variable)
        body = Lambda(parameter.name, body)
    return body


@dataclass(frozen=True)
class Basic:
    """A constant aspect of the signature."""

    name: str


@dataclass(frozen=True)
class Identity:
    term: Term


@dataclass(frozen=True)
class Paired:
    left: Cell
    right: Cell


@dataclass(frozen=True)
class Abstracted:
    parameter: str
    body: Cell


@dataclass(frozen=True)
class Horizontal:
    """`function ∘ argument`"""

    function: Cell
    argument: Cell


@dataclass(frozen=True)
class Vertical:
    """`first * second`"""

    first: Cell
    second: Cell


Cell: TypeAlias = Basic | Identity | Paired | Abstracted | Horizontal | Vertical


class Boundary(NamedTuple):
    """`(source ⇒ target) :: type`"""

    source: Term
    target: Term
    type: Type


class Signature(NamedTuple):
    """The paper's Σ₁ and Σ₂."""

    constants: dict[str, Type]
    aspects: dict[str, Boundary]
