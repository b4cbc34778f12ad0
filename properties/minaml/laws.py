"""The monad laws as Z3 formulas, read off the λ2-terms that the translation itself uses.

Values are an uninterpreted sort and computations uninterpreted functions, so a law that holds, holds for all.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import Any

import z3

from aspectfun.calculi.minaml.lambda2.terms import Apply, Builtin, Lambda, Literal, Term, Tuple, Variable, function
from aspectfun.calculi.minaml.monads import Monad
from aspectfun.calculi.minaml.types import INT, STRING, Known, Type, head, product

VALUE = Known("Value")
a, by, f, g, m, n = map(Variable, ("a", "by", "f", "g", "m", "n"))


def monad_laws(monad: Monad) -> dict[str, Any]:
    """Each law, for a monad whose computations take a level, as a formula with free variables."""
    unit, bind, env = monad.unit, monad.bind, _unknowns(monad)
    sides = {
        "left identity": (bind(unit(a), f), f(a)),
        "right identity": (bind(m, unit), m),
        "associativity": (bind(bind(m, f), g), bind(m, function(a, bind(f(a), g)))),
    }
    return {name: _meaning(left(n), env) == _meaning(right(n), env) for name, (left, right) in sides.items()}


def shift_restores_the_level(monad: Monad) -> Any:
    """If `m` ends at the level where it starts, so does `shift(by, m)`, whatever `m` gives."""
    env, level = _unknowns(monad), Builtin("snd")
    balanced = _meaning(level(m(Builtin("+")(n, by))), env) == env["n"] + env["by"]
    return z3.Implies(balanced, _meaning(level(monad.shift(by, m, n)), env) == env["n"])


def countermodel(formula: Any) -> Any:
    """A model in which the formula is false, or None if Z3 proves that there is none."""
    solver = z3.Solver()
    solver.add(z3.Not(formula))
    verdict = solver.check()
    assert verdict != z3.unknown, solver.reason_unknown()
    return solver.model() if verdict == z3.sat else None


def _unknowns(monad: Monad) -> dict[str, Any]:
    value, level, result = _sort(VALUE), z3.IntSort(), _sort(monad.result(VALUE))
    first, second = (z3.Function(name, value, level, result) for name in "fg")
    return {
        "a": z3.Const("a", value),
        "n": z3.Int("n"),
        "by": z3.Int("by"),
        "m": z3.Function("m", level, result),
        "f": lambda x: lambda k: first(x, k),
        "g": lambda x: lambda k: second(x, k),
    }


def _sort(type_: Type) -> Any:
    found = head(type_)
    assert isinstance(found, Known)
    if found.arguments:
        return _datatype(found.name, *map(_sort, found.arguments))
    return z3.IntSort() if found == INT else z3.DeclareSort(found.name)


@cache
def _datatype(name: str, left: Any, right: Any) -> Any:
    datatype = z3.Datatype(f"({left} {name} {right})")
    if name == "*":
        datatype.declare("pair", ("first", left), ("second", right))
    else:
        datatype.declare("inl", ("left", left))
        datatype.declare("inr", ("right", right))
    return datatype.create()


@cache
def _builtins() -> dict[str, Callable[[Any], Any]]:
    exception = _sort(product(STRING, INT))

    def choose(condition: Any, then: Any, otherwise: Any) -> Any:
        if z3.is_expr(then):
            return z3.If(condition, then, otherwise)
        return lambda x: choose(condition, then(x), otherwise(x))

    def is_left(value: Any) -> Any:
        return value.sort().recognizer(0)(value)

    return {
        "+": lambda x: lambda y: x + y,
        "-": lambda x: lambda y: x - y,
        "snd": lambda p: _field(p, 0, 1),
        "split": lambda p: lambda k: k(_field(p, 0, 0))(_field(p, 0, 1)),
        "inl": lambda x: _datatype("+", x.sort(), exception).inl(x),
        "inr": _datatype("+", _sort(VALUE), exception).inr,
        "case": lambda s: lambda f: lambda g: choose(is_left(s), f(_field(s, 0, 0)), g(_field(s, 1, 0))),
    }


def _field(value: Any, constructor: int, position: int) -> Any:
    return value.sort().accessor(constructor, position)(value)


def _meaning(term: Term, env: dict[str, Any]) -> Any:
    """A λ is a Python function, and anything else a Z3 term."""
    match term:
        case Variable(name):
            return env[name]
        case Lambda(parameter, body):
            return lambda value: _meaning(body, env | {parameter: value})
        case Apply(callee, argument):
            return _meaning(callee, env)(_meaning(argument, env))
        case Tuple(left, right):
            first, second = _meaning(left, env), _meaning(right, env)
            return _datatype("*", first.sort(), second.sort()).pair(first, second)
        case Literal(int(number)):
            return z3.IntVal(number)
        case Literal(None):
            return z3.Const("skip", z3.DeclareSort("Unit"))
        case Builtin(name):
            return _builtins()[name]
    raise ValueError(f"no monad is written with {term}")
