"""The terms of F_A (§4.1 and §4.2), their free variables, and substitution of closed values and types.

Type abstraction and application take several types at once. To the paper's terms are added the base types'
primitives and `if`, the difference of pointcuts, and `disable` (§2.2).
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

from aspectfun.calculi.polyaml import types
from aspectfun.calculi.polyaml.types import Con, Forall, TVar, Type
from aspectfun.core.diagnostics import Span

Name: TypeAlias = str | TVar


class Term:
    """A term of F_A."""

    @cached_property
    def free(self) -> frozenset[Name]:
        """Its free term and type variables."""
        found: set[Name] = {self.name} if isinstance(self, Var) else set()

        def on_term(part: Term, bound: tuple[Name, ...]) -> Term:
            found.update(part.free.difference(bound))
            return part

        def on_type(type_: Type, bound: tuple[Name, ...]) -> Type:
            found.update(variable for variable in types.free_variables(type_) if variable not in bound)
            return type_

        transform(self, on_term, on_type)
        return frozenset(found)


@dataclass(frozen=True)
class Const(Term):
    value: int | bool | str


@dataclass(frozen=True)
class Var(Term):
    name: str


@dataclass(frozen=True)
class Lam(Term):
    name: str
    type: Type
    body: Term


@dataclass(frozen=True)
class App(Term):
    function: Term
    argument: Term


@dataclass(frozen=True)
class TyLam(Term):
    variables: tuple[TVar, ...]
    body: Term


@dataclass(frozen=True)
class TyApp(Term):
    function: Term
    types: tuple[Type, ...]


@dataclass(frozen=True)
class Fix(Term):
    """`fix name : type. body`, where the body is a `Lam` or a `TyLam`."""

    name: str
    type: Type
    body: Term


@dataclass(frozen=True)
class Tuple(Term):
    """A tuple. A `sealed` one has the type `&` and not `*`, so that `typecase` cannot take a pointcut for a triple."""

    items: tuple[Term, ...]
    sealed: bool = False


@dataclass(frozen=True)
class Let(Term):
    name: str
    bound: Term
    body: Term


@dataclass(frozen=True)
class Split(Term):
    """`let ⟨names⟩ = bound in body`."""

    names: tuple[str, ...]
    bound: Term
    body: Term


@dataclass(frozen=True)
class If(Term):
    condition: Term
    then: Term
    otherwise: Term


@dataclass(frozen=True)
class Prim(Term):
    """A primitive with all its operands. `span` is where its failure is reported."""

    name: str
    types: tuple[Type, ...]
    operands: tuple[Term, ...]
    span: Span | None = None


@dataclass(frozen=True)
class Label(Term):
    """A label, by its position in Σ. Label 0 is U, the root of the tree."""

    position: int


@dataclass(frozen=True)
class New(Term):
    """`new scheme ≤ parent`."""

    scheme: Forall
    parent: Term


@dataclass(frozen=True)
class Labels(Term):
    """The pointcut of these labels and all below them, at the type `scheme pc`."""

    scheme: Forall
    labels: tuple[Term, ...]


@dataclass(frozen=True)
class Combine(Term):
    """The union or the difference of two pointcuts, at the type `scheme pc`."""

    operator: Literal["∪", "∖"]
    scheme: Forall
    left: Term
    right: Term


@dataclass(frozen=True)
class Join(Term):
    """The join point `label[types]⟦argument⟧`."""

    label: Term
    types: tuple[Type, ...]
    argument: Term


class Selector(NamedTuple):
    """`pointcut. variables name : type`, the head of advice and the pattern for one frame."""

    pointcut: Term
    variables: tuple[TVar, ...]
    name: str
    type: Type

    @property
    def binds(self) -> tuple[Name, ...]:
        """Its term variable, and then its type variables."""
        names: tuple[Name, ...] = (self.name,)
        return names + self.variables


@dataclass(frozen=True)
class Advice(Term):
    selector: Selector
    body: Term


@dataclass(frozen=True)
class Install(Term):
    """`⇑ advice`."""

    advice: Term


@dataclass(frozen=True)
class Disable(Term):
    body: Term


@dataclass(frozen=True)
class TypeCase(Term):
    """`typecase[result] subject (pattern ⇒ then, _ ⇒ otherwise)`; the pattern binds `variables`."""

    result: Type
    subject: Type
    variables: tuple[TVar, ...]
    pattern: Type
    then: Term
    otherwise: Term


@dataclass(frozen=True)
class Store(Term):
    """`store label[types]⟦argument⟧ in body`."""

    label: Term
    types: tuple[Type, ...]
    argument: Term
    body: Term


@dataclass(frozen=True)
class Stack(Term):
    """`stack`, which reads the frames stored around it."""


@dataclass(frozen=True)
class Frames(Term):
    """A stack as a value, newest frame first. Each frame is a closed `Join` of values, which is not run."""

    frames: tuple[Join, ...]


@dataclass(frozen=True)
class StkCase(Term):
    """`stkcase subject (frames :: rest ⇒ then, other ⇒ otherwise)`. A frame of None is `_`; a rest of None is `•`."""

    subject: Term
    frames: tuple[Selector | None, ...]
    rest: str | None
    then: Term
    other: str
    otherwise: Term


UNIT = Tuple(())
ROOT = Label(0)


def label_type(scheme: Forall) -> Con:
    """`scheme label`."""
    return Con("label", (scheme,))


def pointcut_type(scheme: Forall) -> Con:
    """`scheme pc`."""
    return Con("pc", (scheme,))


def transform(
    term: Term, on_term: Callable[[Term, tuple[Name, ...]], Term], on_type: Callable[[Type, tuple[Name, ...]], Type]
) -> Term:
    """`term` with each immediate part replaced. A callback is also given the names that `term` binds in that part."""

    def sub(part: Term, *bound: Name) -> Term:
        return on_term(part, bound)

    def subs(parts: tuple[Term, ...]) -> tuple[Term, ...]:
        return tuple([on_term(part, ()) for part in parts])

    def tys(args: tuple[Type, ...]) -> tuple[Type, ...]:
        return tuple([on_type(arg, ()) for arg in args])

    def poly(scheme: Forall) -> Forall:
        return scheme._replace(body=on_type(scheme.body, ()))

    def select(selector: Selector) -> Selector:
        return selector._replace(pointcut=sub(selector.pointcut), type=on_type(selector.type, selector.variables))

    match term:
        case Let(name, bound, body):
            return Let(name, sub(bound), sub(body, name))
        case Split(names, bound, body):
            return Split(names, sub(bound), sub(body, *names))
        case Tuple(items, sealed):
            return Tuple(subs(items), sealed)
        case App(function, argument):
            return App(sub(function), sub(argument))
        case Prim(name, args, operands, span):
            return Prim(name, tys(args), subs(operands), span)
        case Lam() | Fix():
            return replace(term, type=on_type(term.type, ()), body=sub(term.body, term.name))
        case TyLam(variables, body):
            return TyLam(variables, sub(body, *variables))
        case TyApp(function, args):
            return TyApp(sub(function), tys(args))
        case If(condition, then, otherwise):
            return If(sub(condition), sub(then), sub(otherwise))
        case New(scheme, parent):
            return New(poly(scheme), sub(parent))
        case Labels(scheme, labels):
            return Labels(poly(scheme), subs(labels))
        case Combine(operator, scheme, left, right):
            return Combine(operator, poly(scheme), sub(left), sub(right))
        case Join(label, args, argument):
            return Join(sub(label), tys(args), sub(argument))
        case Store(label, args, argument, body):
            return Store(sub(label), tys(args), sub(argument), sub(body))
        case Advice(selector, body):
            return Advice(select(selector), sub(body, *selector.binds))
        case Install(advice):
            return Install(sub(advice))
        case Disable(body):
            return Disable(sub(body))
        case TypeCase(result, subject, variables, pattern, then, otherwise):
            result, subject, pattern = on_type(result, ()), on_type(subject, ()), on_type(pattern, variables)
            return TypeCase(result, subject, variables, pattern, sub(then, *variables), sub(otherwise))
        case StkCase(subject, frames, rest, then, other, otherwise):
            matched = [name for frame in frames if frame for name in frame.binds]
            subject, frames = sub(subject), tuple([frame and select(frame) for frame in frames])
            then = sub(then, *matched, rest) if rest else sub(then, *matched)
            return StkCase(subject, frames, rest, then, other, sub(otherwise, other))
    return term


def substitute(term: Term, values: Mapping[str, Term], images: Mapping[TVar, Type]) -> Term:
    """`term` with closed `values` and `images` for its free variables. A part that has none of them is shared."""
    if term.free.isdisjoint(values) and term.free.isdisjoint(images):
        return term
    if isinstance(term, Var):
        return values[term.name]

    def visible(bound: tuple[Name, ...]) -> Mapping[TVar, Type]:
        return {variable: image for variable, image in images.items() if variable not in bound}

    def on_term(part: Term, bound: tuple[Name, ...]) -> Term:
        return substitute(part, {name: value for name, value in values.items() if name not in bound}, visible(bound))

    return transform(term, on_term, lambda type_, bound: types.substitute(type_, visible(bound)))
