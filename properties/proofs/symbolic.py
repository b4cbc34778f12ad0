"""Running M(·), `pos`, `neg` and `flatten` on types that are not known.

An unknown type is a constructor whose name starts with `?`. The product's own code runs until it would have to look
into one, and there leaves an application of an uninterpreted function, such as `?M(?t1)`.
"""

from __future__ import annotations

from collections.abc import Callable
from types import FunctionType
from typing import Any

import z3

from aspectfun.core import types
from aspectfun.core.terms import App, Bind, Lam, Return, Term, Var
from aspectfun.core.types import Substitution, TCon, Type
from aspectfun.monadify.lifting import Operator
from aspectfun.weaving.types.smt import Encoding, symbol

ATOMIC = TCon("?atomic")
"""Any type but a function's."""


def unknown(name: str, *arguments: Type) -> TCon:
    return TCon(f"?{name}", arguments)


def is_unknown(type_: Type) -> bool:
    return isinstance(type_, TCon) and type_.name.startswith("?")


def rebound(function: Callable[..., Any], **names: object) -> Callable[..., Any]:
    """The function's own code, with these names of its module meaning something else."""
    return FunctionType(function.__code__, {**function.__globals__, **names})


class SymbolicOperator(Operator):
    def __call__(self, type_: Type) -> Type:
        return unknown("M", type_) if is_unknown(type_) and type_ != ATOMIC else super().__call__(type_)

    def value(self, type_: Type) -> Type:
        return unknown("V", type_) if is_unknown(type_) else super().value(type_)


def substitute(type_: Type, substitution: Substitution) -> Type:
    """`types.substitute`. On an unknown type it is an unknown function of the substitution and that type."""
    if is_unknown(type_):
        return unknown("substitute", *substitution.values(), type_)
    result: Type = rebound(types.substitute, substitute=substitute)(type_, substitution)
    return result


class Typing(Encoding):
    """Types and typing as formulas. `premises` collects what must hold for the terms seen so far to have a type."""

    def __init__(self) -> None:
        super().__init__({"->": 2, "=>": 2, "%M": 1, "[]": 1, "Int": 0}, z3.Context())
        self.premises: list[z3.BoolRef] = []

    def term(self, type_: Type) -> z3.ExprRef:
        if isinstance(type_, TCon) and is_unknown(type_):
            function = z3.Function(symbol(type_.name), *[self.sort] * (len(type_.args) + 1))
            return function(*map(self.term, type_.args))
        return super().term(type_)

    def equal(self, left: Type, right: Type) -> z3.BoolRef:
        return self.term(left) == self.term(right)

    def type_of(self, term: Term, bound: dict[str, z3.ExprRef]) -> z3.ExprRef:
        """A free name has the type that it claims, and a bound one that of its binder."""
        match term:
            case Var(name, _, type_):
                return bound.get(name, self.term(type_))
            case App(function, argument):
                parameter, result = self._parts("->", self.type_of(function, bound))
                self.premises.append(parameter == self.type_of(argument, bound))
                return result
            case Lam(name, type_, body):
                return self._built("->", self.term(type_), self.type_of(body, {**bound, name: self.term(type_)}))
            case Return(value):
                return self._built("%M", self.type_of(value, bound))
            case Bind(name, action, rest):
                (given,) = self._parts("%M", self.type_of(action, bound))
                return self._built("%M", *self._parts("%M", self.type_of(rest, {**bound, name: given})))
        raise TypeError(f"a coercion has no {type(term).__name__}")

    def _built(self, constructor: str, *parts: z3.ExprRef) -> z3.ExprRef:
        return self.sort.constructor(self._index[constructor])(*parts)

    def _parts(self, constructor: str, type_: z3.ExprRef) -> list[z3.ExprRef]:
        index = self._index[constructor]
        self.premises.append(self.recognisers[index](type_))
        return [self.sort.accessor(index, at)(type_) for at in range(self.arities[constructor])]
