"""Terms modulo β, η and the rules of the built-ins, by normalisation by evaluation. Aspects play no part here.

`split` and `case` wait for a pair or an injection and have no η-rule, so the order of monadic effects is kept.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import count
from typing import NamedTuple, TypeAlias, cast

from aspectfun.calculi.minaml.budget import Budget
from aspectfun.calculi.minaml.lambda2.terms import Apply, Builtin, Constant, Lambda, Literal, Term, Tuple, Variable
from aspectfun.calculi.minaml.primitives import OPERATORS, PRIMITIVES, compute, exception_of
from aspectfun.core.diagnostics import AspectFunError


class _Function(NamedTuple):
    parameter: str
    body: Term
    env: dict[str, _Value]


class _Pair(NamedTuple):
    left: _Value
    right: _Value


class _Stuck(NamedTuple):
    head: Variable | Constant | Builtin
    arguments: tuple[_Value, ...] = ()


_Value: TypeAlias = _Function | _Pair | _Stuck | Literal
_ARITY = {"if": 3, "case": 3, "split": 2} | dict.fromkeys(OPERATORS, 2)


def normalise(term: Term, budget: Budget | None = None, free: Iterable[str] = ()) -> Term:
    """The β-normal form of a well-typed term whose free variables are among `free`."""
    evaluator = _Evaluator(budget or Budget("normalising a λ2-term"))
    return evaluator.quote(evaluator.evaluate(term, {}), set(free))


def convertible(left: Term, right: Term) -> bool:
    """Whether two terms of one type are equal modulo β, η and the names of bound variables."""
    evaluator = _Evaluator(Budget("comparing two λ2-terms"))
    return evaluator.equal(evaluator.evaluate(left, {}), evaluator.evaluate(right, {}), count())


class _Evaluator:
    def __init__(self, budget: Budget) -> None:
        self.budget = budget

    def evaluate(self, term: Term, env: dict[str, _Value]) -> _Value:
        self.budget.spend()
        if type(term) is Apply:  # weaving spends its time here, and `match` takes twice as long
            return self.apply(self.evaluate(term.function, env), self.evaluate(term.argument, env))
        if type(term) is Variable:
            return env.get(term.name) or _Stuck(term)
        if type(term) is Lambda:
            return _Function(term.parameter, term.body, env)
        if type(term) is Tuple:
            return _Pair(self.evaluate(term.left, env), self.evaluate(term.right, env))
        return _Stuck(term) if isinstance(term, Constant | Builtin) else cast("Literal", term)

    def apply(self, function: _Value, argument: _Value) -> _Value:
        if type(function) is _Function:
            return self.evaluate(function.body, {**function.env, function.parameter: argument})
        if type(function) is not _Stuck:
            raise AspectFunError("type", "a λ2-term applies what is not a function")
        head, arguments = function.head, (*function.arguments, argument)
        saturated = type(head) is Builtin and len(arguments) == _ARITY.get(head.name, 1)
        return (self.builtin(head.name, arguments) if saturated else None) or _Stuck(head, arguments)

    def builtin(self, name: str, arguments: tuple[_Value, ...]) -> _Value | None:
        """What a built-in makes of all its arguments, if they are known well enough to tell."""
        match name, arguments:
            case "if", (Literal(condition), then, otherwise):
                return then if condition else otherwise
            case "split", (_Pair(left, right), body):
                return self.apply(self.apply(body, left), right)
            case "case", (_Stuck(Builtin("inl" | "inr" as side), (content,)), on_left, on_right):
                return self.apply(on_left if side == "inl" else on_right, content)
            case "fst" | "snd", (_Pair(left, right),):
                return left if name == "fst" else right
        values = tuple(argument.value for argument in arguments if isinstance(argument, Literal))
        ready = name in PRIMITIVES and len(values) == len(arguments)
        return Literal(compute(name, values)) if ready and not exception_of(name, values) else None

    def quote(self, value: _Value, bound: set[str]) -> Term:
        self.budget.spend()
        match value:
            case _Stuck(head, arguments):
                return head(*[self.quote(argument, bound) for argument in arguments])
            case _Function(parameter):
                name = hint = parameter.lstrip("%").rstrip("0123456789")
                for suffix in count(len(bound)):
                    if name not in bound:
                        break
                    name = f"{hint}{suffix}"
                bound.add(name)
                body = self.quote(self.apply(value, _Stuck(Variable(name))), bound)
                bound.remove(name)
                return Lambda(name, body)
            case _Pair(left, right):
                return Tuple(self.quote(left, bound), self.quote(right, bound))
            case Literal():
                return value

    def equal(self, a: _Value, b: _Value, fresh: Iterator[int]) -> bool:
        self.budget.spend()
        if isinstance(a, Literal) or isinstance(b, Literal):
            return type(a) is type(b) and a == b
        if isinstance(a, _Function) or isinstance(b, _Function):
            variable = _Stuck(Variable(f"#{next(fresh)}"))
            return self.equal(self.apply(a, variable), self.apply(b, variable), fresh)
        if isinstance(a, _Pair) or isinstance(b, _Pair):
            projections = _Stuck(Builtin("fst")), _Stuck(Builtin("snd"))
            parts = [(self.apply(projection, a), self.apply(projection, b)) for projection in projections]
        elif a.head == b.head and len(a.arguments) == len(b.arguments):
            parts = list(zip(a.arguments, b.arguments, strict=True))
        else:
            return False
        for left, right in parts:  # noqa: SIM110 (`all` would recurse through a C frame)
            if not self.equal(left, right, fresh):
                return False
        return True
