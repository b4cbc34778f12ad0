"""The typing rules of the λ2-calculus (Tabareau Fig. 1). As there, a λ has no annotation."""

from __future__ import annotations

from collections.abc import Mapping
from typing import assert_never

from aspectfun.calculi.minaml.lambda2.conversion import convertible
from aspectfun.calculi.minaml.lambda2.printer import show_term
from aspectfun.calculi.minaml.lambda2.terms import (
    Abstracted,
    Apply,
    Basic,
    Boundary,
    Builtin,
    Cell,
    Constant,
    Horizontal,
    Identity,
    Lambda,
    Literal,
    Paired,
    Signature,
    Term,
    Tuple,
    Variable,
    Vertical,
)
from aspectfun.calculi.minaml.primitives import PRIMITIVES
from aspectfun.calculi.minaml.types import (
    BOOL,
    Type,
    Unknown,
    arrow,
    either,
    product,
    show_type,
    type_of_literal,
    unify,
)
from aspectfun.core.diagnostics import AspectFunError

Context = Mapping[str, Type]


def type_of(signature: Signature, term: Term, context: Context) -> Type:
    """The `A` of `Γ ⊢ t : A`."""
    match term:
        case Apply(function, argument):
            return _applied(type_of(signature, function, context), type_of(signature, argument, context))
        case Variable(name) | Constant(name):
            known = context if isinstance(term, Variable) else signature.constants
            if name not in known:
                raise AspectFunError("scope", f"`{name}` is not in scope")
            return known[name]
        case Lambda(parameter, body):
            domain = Unknown()
            return arrow(domain, type_of(signature, body, {**context, parameter: domain}))
        case Tuple(left, right):
            return product(type_of(signature, left, context), type_of(signature, right, context))
        case Literal(value):
            return type_of_literal(value)
        case Builtin(name):
            return _builtin(name)
        case _:
            assert_never(term)


def boundary_of(signature: Signature, cell: Cell, context: Context) -> Boundary:
    """The `(t ⇒ t') :: A` of `Γ ⊢ α : (t ⇒ t') :: A`."""
    match cell:
        case Basic(name):
            if name not in signature.aspects:
                raise AspectFunError("scope", f"the signature has no aspect `{name}`")
            return signature.aspects[name]
        case Identity(term):
            return Boundary(term, term, type_of(signature, term, context))
        case Paired(left, right):
            a, b = boundary_of(signature, left, context), boundary_of(signature, right, context)
            return Boundary(Tuple(a.source, b.source), Tuple(a.target, b.target), product(a.type, b.type))
        case Abstracted(parameter, body):
            domain = Unknown()
            a = boundary_of(signature, body, {**context, parameter: domain})
            return Boundary(Lambda(parameter, a.source), Lambda(parameter, a.target), arrow(domain, a.type))
        case Horizontal(function, argument):
            a, b = boundary_of(signature, function, context), boundary_of(signature, argument, context)
            return Boundary(a.source(b.source), a.target(b.target), _applied(a.type, b.type))
        case Vertical(first, second):
            a, b = boundary_of(signature, first, context), boundary_of(signature, second, context)
            _same(b.type, a.type)
            if not convertible(a.target, b.source):
                ends = f"one ends at `{show_term(a.target)}` and the next starts at `{show_term(b.source)}`"
                raise AspectFunError("type", f"two aspects do not compose: {ends}")
            return Boundary(a.source, b.target, a.type)
        case _:
            assert_never(cell)


def check_signature(signature: Signature) -> None:
    """Raises an error unless every constant aspect goes between closed terms of its type."""
    for source, target, type_ in signature.aspects.values():
        _same(type_of(signature, source, {}), type_)
        _same(type_of(signature, target, {}), type_)


def check_cell(signature: Signature, cell: Cell, claim: Boundary) -> None:
    """Raises an error unless the closed cell has the boundary that is claimed for it."""
    found = boundary_of(signature, cell, {})
    _same(found.type, claim.type)
    for end, claimed in ((found.source, claim.source), (found.target, claim.target)):
        _same(type_of(signature, claimed, {}), claim.type)
        if not convertible(end, claimed):
            raise AspectFunError("type", f"an end of the aspect is `{show_term(end)}`, not `{show_term(claimed)}`")


def _builtin(name: str) -> Type:
    a, b, c = Unknown(), Unknown(), Unknown()
    match name:
        case "if":
            return arrow(BOOL, a, a, a)
        case "split":
            return arrow(product(a, b), arrow(a, b, c), c)
        case "case":
            return arrow(either(a, b), arrow(a, c), arrow(b, c), c)
        case "inl" | "inr":
            return arrow(a if name == "inl" else b, either(a, b))
        case _ if name in PRIMITIVES:
            return arrow(*PRIMITIVES[name].instance())
    raise AspectFunError("scope", f"`{name}` is not built in")


def _applied(function: Type, argument: Type) -> Type:
    result = Unknown()
    _same(function, arrow(argument, result))
    return result


def _same(found: Type, expected: Type) -> None:
    if not unify(found, expected):
        raise AspectFunError("type", f"a λ2-term has type {show_type(found)}, but {show_type(expected)} is expected")
