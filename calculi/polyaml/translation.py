"""The type-directed translation of PolyAML into F_A (§5 and Fig. 11). Names that start with `%` are its own."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import count
from typing import Literal, get_args

from aspectfun.calculi.polyaml import syntax as s
from aspectfun.calculi.polyaml.fa import terms as t
from aspectfun.calculi.polyaml.fa.terms import Term
from aspectfun.calculi.polyaml.inference import Typing
from aspectfun.calculi.polyaml.primitives import PRIMITIVES
from aspectfun.calculi.polyaml.types import (
    STACK,
    STRING,
    TOP,
    UNIT,
    Con,
    Forall,
    Meta,
    TVar,
    Type,
    components,
    instantiate,
    pointcut,
    product,
    quantify,
    sides,
)
from aspectfun.calculi.polyaml.unification import resolve
from aspectfun.core.diagnostics import Span

Time = Literal["before", "stk", "after"]
_TIMES: tuple[Time, ...] = get_args(Time)


def translate(program: s.Expr, typing: Typing) -> Term:
    """`program` in F_A, after the creation of U.before, U.stk and U.after."""
    term = _Translation(typing).term(program)
    for time in reversed(_TIMES):
        term = t.Let(f"U.{time}", t.New(_scheme(time, pointcut(TOP, TOP)), t.ROOT), term)
    return term


def translate_type(type_: Type, span: Span | None = None) -> Type:
    """`type_` in F_A. A type that nothing has fixed is unit."""
    return resolve(_type(resolve(type_, span)), span)  # a pointcut type doubles, so its size is checked again


def _type(type_: Type) -> Type:
    match type_:
        case Con("pc", args):
            translated = Con("pc", tuple([_type(arg) for arg in args]))
            return Con("&", tuple([t.pointcut_type(_scheme(time, translated)) for time in _TIMES]))
        case Con(name, args):
            return Con(name, tuple([_type(arg) for arg in args]))
        case Forall(arity, body):
            return Forall(arity, _type(body))
    return UNIT if isinstance(type_, Meta) else type_


def _payload(time: Time, type_: Type) -> Type:
    """The type of what is passed at a join point, or stored in a frame, with a value of `type_`."""
    return product(type_, STRING) if time == "stk" else product(type_, STACK, STRING)


def _scheme(time: Time, pointcut_type: Type) -> Forall:
    """π(time, pointcut_type), over the payload."""
    side = sides(pointcut_type)[time == "after"]
    return side._replace(body=_payload(time, side.body))


def _abstract(variables: tuple[TVar, ...], body: Term) -> Term:
    return t.TyLam(variables, body) if variables else body


def _specialise(function: Term, types: tuple[Type, ...]) -> Term:
    return t.TyApp(function, types) if types else function


class _Translation:
    def __init__(self, typing: Typing) -> None:
        self._typing = typing
        self._serials = count()
        self._labels: dict[s.Function, str] = {}
        self._namesakes = Counter(["U"])

    def _fresh(self) -> str:
        return f"%{next(self._serials)}"

    def _type_of(self, expr: s.Expr) -> Type:
        return translate_type(self._typing.types[expr], expr.span)

    def _instance(self, expr: s.Expr) -> tuple[Type, ...]:
        return tuple([translate_type(type_, expr.span) for type_ in self._typing.instances[expr]])

    def term(self, expr: s.Expr) -> Term:
        """The translation of `expr`."""
        match expr:
            case s.Constant(value):
                return t.Const(value)
            case s.Var(name) if expr in self._typing.primitives:
                types = self._instance(expr)
                [domain] = components(components(instantiate(PRIMITIVES[name].type, types))[0])
                return t.Lam("%x", domain, t.Prim(name, types, (t.Var("%x"),), expr.span))
            case s.Var(name) if expr in self._typing.functions:  # a recursive call is at the function's own types
                return _specialise(t.Var(name), self._typing.abstractions[self._typing.functions[expr]].variables)
            case s.Var(name):
                return _specialise(t.Var(name), self._instance(expr))
            case s.App(s.Var(name) as function, argument) if function in self._typing.primitives:
                return t.Prim(name, self._instance(function), (self.term(argument),), expr.span)
            case s.App(function, argument):
                return t.App(self.term(function), self.term(argument))
            case s.Operation(operator, operands):
                return t.Prim(operator, self._instance(expr), tuple([self.term(each) for each in operands]), expr.span)
            case s.Tuple(items):
                return t.Tuple(tuple([self.term(item) for item in items]))
            case s.Annotated(subject):
                return self.term(subject)
            case s.Lambda(parameter, body):
                return self._lambda(parameter, self.term(body))
            case s.If(condition, then, otherwise):
                return t.If(self.term(condition), self.term(then), self.term(otherwise))
            case s.Let(s.Function() as function, body):
                return self._function(function, body)
            case s.Let(s.Value() as value, body):
                return self._value(value, self.term(value.bound), self.term(body))
            case s.Let(s.Advice() as advice, body):
                return t.Let("_", t.Install(self._advice(advice)), self.term(body))
            case s.Disable(body):
                return t.Disable(self.term(body))
            case s.AnyFunction():
                return self._triple(expr, ["U"])
            case s.FunctionSet(names):
                return self._triple(expr, [self._labels[self._typing.functions[name]] for name in names])
            case s.Except(kept, removed):
                left, right = (tuple(self._fresh() for _ in _TIMES) for _ in range(2))
                parts = zip(self._schemes(expr), left, right, strict=True)
                triple = t.Tuple(tuple(t.Combine("∖", scheme, t.Var(x), t.Var(y)) for scheme, x, y in parts), True)
                return t.Split(left, self.term(kept), t.Split(right, self.term(removed), triple))
            case s.StkCase():
                return self._stkcase(expr)
        assert isinstance(expr, s.TypeCase)
        return self._typecase(expr)

    def _schemes(self, expr: s.Expr) -> list[Forall]:
        return [scheme for part in components(self._type_of(expr)) for scheme in sides(part)]

    def _triple(self, expr: s.Expr, owners: Sequence[str]) -> Term:
        pointcuts = [
            t.Labels(scheme, tuple(t.Var(f"{owner}.{time}") for owner in owners))
            for time, scheme in zip(_TIMES, self._schemes(expr), strict=True)
        ]
        return t.Tuple(tuple(pointcuts), sealed=True)

    def _bind(self, pattern: s.Expr, bound: Term, body: Term) -> Term:
        """`let pattern = bound in body`."""
        if isinstance(pattern, s.Annotated):
            return self._bind(pattern.subject, bound, body)
        if isinstance(pattern, s.Tuple):
            names, body = self._names(pattern.items, body)
            return t.Split(names, bound, body)
        assert isinstance(pattern, s.Var)
        return t.Let(pattern.name, bound, body)

    def _names(self, patterns: Sequence[s.Expr], body: Term) -> tuple[tuple[str, ...], Term]:
        """A variable for each of `patterns`, and `body` after taking apart those that are not variables."""
        names = []
        for pattern in patterns:
            while isinstance(pattern, s.Annotated):
                pattern = pattern.subject
            names.append(pattern.name if isinstance(pattern, s.Var) else self._fresh())
            if not isinstance(pattern, s.Var):
                body = self._bind(pattern, t.Var(names[-1]), body)
        return tuple(names), body

    def _lambda(self, parameter: s.Pattern, body: Term) -> Term:
        [name], body = self._names([parameter], body)
        return t.Lam(name, self._type_of(parameter), body)

    def _value(self, value: s.Value, bound: Term, body: Term) -> Term:
        variables = self._typing.abstractions[value].variables if value in self._typing.abstractions else ()
        if not variables or isinstance(value.pattern, s.Var):
            return self._bind(value.pattern, _abstract(variables, bound), body)
        whole = self._fresh()
        for var in s.pattern_variables(value.pattern):
            part = self._bind(value.pattern, t.TyApp(t.Var(whole), variables), t.Var(var.name))
            body = t.Let(var.name, t.TyLam(variables, part), body)
        return t.Let(whole, t.TyLam(variables, bound), body)

    def _function(self, function: s.Function, rest: s.Expr) -> Term:
        name, (first, *others) = function.name.name, function.parameters
        self._namesakes[name] += 1
        owner = self._labels[function] = name if self._namesakes[name] == 1 else f"{name}.{self._namesakes[name]}"
        variables, source_type = self._typing.abstractions[function]
        type_ = translate_type(source_type, function.name.span)
        domain, result = components(type_)

        def framed(body: Term) -> Term:
            return t.Store(t.Var(f"{owner}.stk"), variables, t.Tuple((t.Var("%arg"), t.Const(name))), body)

        def joined(time: Time, value: Term, named: str, body: Term) -> Term:
            point = t.Join(t.Var(f"{owner}.{time}"), variables, t.Tuple((value, t.Stack(), t.Const(name))))
            return t.Split((named, "_", "_"), point, body)

        body = self.term(function.body)
        if others:  # a curried function's frame has gone by the time that its body runs, so it is stored again
            body = framed(body)
        for parameter in reversed(others):
            body = self._lambda(parameter, body)
        [parameter_name], body = self._names([first], body)
        body = joined("before", t.Var("%arg"), parameter_name, joined("after", body, "%result", t.Var("%result")))
        value = _abstract(variables, t.Lam("%arg", domain, framed(body)))
        if function.recursive:
            value = t.Fix(name, quantify(variables, type_) if variables else type_, value)
        term = t.Let(name, value, self.term(rest))
        for time in reversed(_TIMES):
            scheme = quantify(variables, _payload(time, result if time == "after" else domain))
            term = t.Let(f"{owner}.{time}", t.New(scheme, t.Var(f"U.{time}")), term)
        return term

    def _selector(self, binder: s.Binder, time: Time) -> t.Selector:
        names = tuple("%pc" if each == time else "_" for each in _TIMES)
        variables, type_ = self._typing.abstractions[binder]
        payload = _payload(time, translate_type(type_, binder.value.span))
        return t.Selector(t.Split(names, self.term(binder.pointcut), t.Var("%pc")), variables, self._fresh(), payload)

    def _advice(self, advice: s.Advice) -> Term:
        binder, selector = advice.binder, self._selector(advice.binder, advice.time)
        value, stack, name = fields = self._fresh(), self._fresh(), self._fresh()
        body = self.term(advice.body)
        for pattern, field in zip((binder.value, *binder.others), fields, strict=True):
            body = self._bind(pattern, t.Var(field), body)
        if advice.by_case:
            variables, pattern_type = self._typing.abstractions[advice]
            subject = components(selector.type)[0]
            wanted = translate_type(pattern_type, binder.value.span)
            body = t.TypeCase(subject, subject, variables, wanted, body, t.Var(value))
        return t.Advice(selector, t.Split(fields, t.Var(selector.name), t.Tuple((body, t.Var(stack), t.Var(name)))))

    def _unmatched(self, case: s.StkCase | s.TypeCase) -> Term:
        return t.Prim("%unmatched", (self._type_of(case),), (t.UNIT,), case.span)

    def _stkcase(self, case: s.StkCase) -> Term:
        subject, term = self._fresh(), self._unmatched(case)
        for arm in reversed(case.arms):
            selectors = tuple([self._selector(frame, "stk") if frame else None for frame in arm.frames])
            body = self.term(arm.body)
            for frame, selector in zip(filter(None, arm.frames), filter(None, selectors), strict=True):
                names, body = self._names((frame.value, *frame.others), body)
                body = t.Split(names, t.Var(selector.name), body)
            term = t.StkCase(t.Var(subject), selectors, arm.rest.name if arm.rest else None, body, subject, term)
        return t.Let(subject, self.term(case.subject), term)

    def _typecase(self, case: s.TypeCase) -> Term:
        result, subject = self._type_of(case), translate_type(self._typing.subjects[case], case.span)
        term = self.term(case.default) if case.default else self._unmatched(case)
        for arm in reversed(case.arms):
            variables, pattern = self._typing.abstractions[arm]
            term = t.TypeCase(result, subject, variables, translate_type(pattern, case.span), self.term(arm.body), term)
        return term
