"""Algorithm W (Damas and Milner, 1982) with ML's value restriction, for PolyAML without aspects or annotations.

It has explicit substitutions and looks through the context to generalise, where PolyAML's inference uses neither.
"""

from __future__ import annotations

from collections.abc import Mapping
from itertools import count

from aspectfun.calculi.polyaml import syntax as s

Type = int | tuple["str | Type", ...]
"""A variable, or a constructor's name and its arguments."""
Context = Mapping[str, tuple[set[int], Type]]

_INT, _BOOL, _STRING = ("int",), ("bool",), ("string",)
_OPERATORS = {"<": (None, _BOOL), "^": (_STRING, _STRING)}
_INITIAL: Context = {"print": (set(), ("->", _STRING, ("*",))), "itos": (set(), ("->", _INT, _STRING))}


class Untypable(Exception):
    """The program has no type."""


def principal_type(program: s.Expr) -> Type:
    """The most general type of `program`, with its variables numbered in order of first appearance."""
    algorithm = _W()
    return canonical(algorithm.applied(algorithm.infer(program, _INITIAL)))


def canonical(type_: Type) -> Type:
    """`type_` with its variables numbered in order of first appearance."""
    return _replaced(type_, {variable: number for number, variable in enumerate(dict.fromkeys(_variables(type_)))})


def _variables(type_: Type | str) -> list[int]:
    if isinstance(type_, tuple):
        return [variable for part in type_ for variable in _variables(part)]
    return [type_] if isinstance(type_, int) else []


def _replaced(type_: Type, images: Mapping[int, Type]) -> Type:
    if isinstance(type_, int):
        return images.get(type_, type_)
    return tuple(part if isinstance(part, str) else _replaced(part, images) for part in type_)


def _expansive(expr: s.Expr) -> bool:
    if isinstance(expr, s.Tuple):
        return any(map(_expansive, expr.items))
    return not isinstance(expr, s.Constant | s.Var | s.Lambda)


class _W:
    def __init__(self) -> None:
        self.substitution: dict[int, Type] = {}
        self.fresh = count()

    def applied(self, type_: Type) -> Type:
        return _replaced(type_, self.substitution)

    def unify(self, left: Type, right: Type) -> None:
        match self.applied(left), self.applied(right):
            case first, second if first == second:
                pass
            case (int() as variable, other) | (other, int() as variable):
                if variable in _variables(other):
                    raise Untypable
                earlier = {key: _replaced(image, {variable: other}) for key, image in self.substitution.items()}
                self.substitution = {**earlier, variable: other}
            case tuple() as first, tuple() as second if first[0] == second[0] and len(first) == len(second):
                for one, another in zip(first, second, strict=True):
                    if not isinstance(one, str) and not isinstance(another, str):
                        self.unify(one, another)
            case _:
                raise Untypable

    def generalised(self, names: Context, context: Context) -> Context:
        fixed = {
            variable
            for quantified, type_ in context.values()
            for free in set(_variables(type_)) - quantified
            for variable in _variables(self.applied(free))
        }
        types = {name: self.applied(type_) for name, (_, type_) in names.items()}
        return {name: (set(_variables(type_)) - fixed, type_) for name, type_ in types.items()}

    def pattern(self, pattern: s.Expr) -> tuple[Type, Context]:
        if isinstance(pattern, s.Var):
            variable = next(self.fresh)
            return variable, {pattern.name: (set(), variable)}
        assert isinstance(pattern, s.Tuple)
        parts = [self.pattern(item) for item in pattern.items]
        return ("*", *[type_ for type_, _ in parts]), {name: each for _, names in parts for name, each in names.items()}

    def function(self, parameters: tuple[s.Expr, ...], body: s.Expr, context: Context) -> Type:
        if not parameters:
            return self.infer(body, context)
        domain, names = self.pattern(parameters[0])
        return "->", domain, self.function(parameters[1:], body, {**context, **names})

    def infer(self, expr: s.Expr, context: Context) -> Type:
        match expr:
            case s.Constant(value):
                return {int: _INT, bool: _BOOL, str: _STRING}[type(value)]
            case s.Var(name):
                quantified, type_ = context[name]
                return _replaced(type_, {variable: next(self.fresh) for variable in quantified})
            case s.Tuple(items):
                return ("*", *[self.infer(item, context) for item in items])
            case s.Lambda(parameter, body):
                return self.function((parameter,), body, context)
            case s.App(function, argument):
                result = next(self.fresh)
                self.unify(self.infer(function, context), ("->", self.infer(argument, context), result))
                return result
            case s.Operation(operator, operands):
                domain, type_ = _OPERATORS.get(operator, (_INT, _INT))
                common = domain or next(self.fresh)
                for operand in operands:
                    self.unify(self.infer(operand, context), common)
                return type_
            case s.If(condition, then, otherwise):
                self.unify(self.infer(condition, context), _BOOL)
                self.unify(type_ := self.infer(then, context), self.infer(otherwise, context))
                return type_
            case s.Let(s.Value(pattern, bound), body):
                type_, names = self.pattern(pattern)
                self.unify(type_, self.infer(bound, context))
                return self.infer(
                    body, {**context, **(names if _expansive(bound) else self.generalised(names, context))}
                )
            case s.Let(s.Function(variable, recursive, parameters, _, bound), body):
                type_, names = self.pattern(variable)
                self.unify(type_, self.function(parameters, bound, {**context, **names} if recursive else context))
                return self.infer(body, {**context, **self.generalised(names, context)})
        raise ValueError(f"{type(expr).__name__} is not part of plain ML")
