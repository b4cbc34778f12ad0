"""The type system of F_A (Figs. 7 and 9). It infers nothing, and knows nothing of PolyAML's inference."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import count
from typing import NamedTuple

from aspectfun.calculi.polyaml.fa import terms as t
from aspectfun.calculi.polyaml.fa.printer import show_type
from aspectfun.calculi.polyaml.fa.reduction import INITIAL_LABELS, Allocation, Configuration, is_value
from aspectfun.calculi.polyaml.primitives import PRIMITIVES, constant_type
from aspectfun.calculi.polyaml.types import (
    ADVICE,
    BOOL,
    STACK,
    UNIT,
    Con,
    Forall,
    TVar,
    Type,
    arrow,
    free_variables,
    instantiate,
    is_loose,
    match,
    product,
    quantify,
    substitute,
)


class IllTyped(Exception):
    """A term of F_A has no type. No PolyAML program that inference accepts leads to one."""


class _Context(NamedTuple):
    """Δ, with a fresh variable for each so that none is shadowed; Γ; and the unifier of the enclosing `typecase`s."""

    delta: Mapping[TVar, TVar]
    gamma: Mapping[str, Type]
    theta: Mapping[TVar, Type]

    def binding(self, names: Sequence[str], types: Sequence[Type]) -> _Context:
        return self._replace(gamma={**self.gamma, **dict(zip(names, types, strict=True))})

    def read(self, type_: Type) -> Type:
        """The annotation `type_`, which must be well formed."""
        _require(not is_loose(type_) and all(v in self.delta for v in free_variables(type_)), "unbound type variable")
        return substitute(substitute(type_, self.delta), self.theta)

    def read_scheme(self, scheme: Forall) -> Forall:
        read = self.read(scheme)
        assert isinstance(read, Forall)
        return read


_EMPTY = _Context({}, {}, {})


def type_of(term: t.Term) -> Type:
    """The type of the closed `term`; raises `IllTyped`."""
    return Checker().configuration(Configuration(INITIAL_LABELS, (), term))


class Checker:
    """Checks the configurations of one run, each of which extends the last. It remembers the types of closed terms."""

    def __init__(self) -> None:
        self._labels: Sequence[Allocation] = INITIAL_LABELS
        self._closed: dict[int, tuple[t.Term, Type]] = {}
        self._serials = count(-1, -1)

    def configuration(self, state: Configuration) -> Type:
        """The type of the term of `state`, if ⊢ (Σ; A; e) ok."""
        known = len(self._labels)
        _require(state.labels[:known] == self._labels, "Σ does not extend the one before")
        self._labels = state.labels
        for position, (scheme, parent) in enumerate(state.labels[known:], known):
            _require(parent is not None and parent < position, "a label is older than its parent")
            self._generalises(state.labels[parent or 0].scheme, _EMPTY.read_scheme(scheme))
        for advice in state.advice:
            _require(is_value(advice), "installed advice is not a value")
            self._expect(advice, ADVICE, _EMPTY)
        return self._infer(state.term, _EMPTY)

    def _expect(self, term: t.Term, expected: Type, context: _Context) -> None:
        _same(self._infer(term, context), expected)

    def _infer(self, term: t.Term, context: _Context) -> Type:
        if term.free:
            return self._rule(term, context)
        if id(term) not in self._closed:
            self._closed[id(term)] = term, self._rule(term, _EMPTY)
        return self._closed[id(term)][1]

    def _rule(self, term: t.Term, context: _Context) -> Type:
        match term:
            case t.Var(name):
                _require(name in context.gamma, f"{name} is unbound")
                return substitute(context.gamma[name], context.theta)
            case t.Let(name, bound, body):
                return self._infer(body, context.binding([name], [self._infer(bound, context)]))
            case t.Split(names, bound, body):
                components = _arguments(self._infer(bound, context), len(names), "*", "&")
                return self._infer(body, context.binding(names, components))
            case t.Tuple(items, sealed):
                return Con("&" if sealed else "*", tuple([self._infer(item, context) for item in items]))
            case t.Const(value):
                return constant_type(value)
            case t.Lam(name, written, body):
                domain = context.read(written)
                return arrow(domain, self._infer(body, context.binding([name], [domain])))
            case t.App(function, argument):
                domain, result = _arguments(self._infer(function, context), 2, "->")
                self._expect(argument, domain, context)
                return result
            case t.TyLam(variables, body):
                inner, fresh = self._abstract(variables, context)
                return quantify(fresh, self._infer(body, inner))
            case t.TyApp(function, args):
                return _apply(self._infer(function, context), args, context)
            case t.Fix(name, written, body):
                type_ = context.read(written)
                _require(isinstance(body, t.Lam | t.TyLam), "fix needs an abstraction")
                self._expect(body, type_, context.binding([name], [type_]))
                return type_
            case t.If(condition, then, otherwise):
                self._expect(condition, BOOL, context)
                type_ = self._infer(then, context)
                self._expect(otherwise, type_, context)
                return type_
            case t.Prim(name, args, operands):
                domain, result = _arguments(_apply(PRIMITIVES[name].type, args, context), 2, "->")
                _same(product(*[self._infer(operand, context) for operand in operands]), domain)
                return result
            case t.Label(position):
                _require(position < len(self._labels), "a label is not in Σ")
                return t.label_type(self._labels[position].scheme)
            case t.New(written, parent):
                scheme = context.read_scheme(written)
                self._generalises(self._scheme(parent, "label", context), scheme)
                return t.label_type(scheme)
            case t.Labels(written, labels):
                scheme = context.read_scheme(written)
                for label in labels:
                    self._generalises(scheme, self._scheme(label, "label", context))
                return t.pointcut_type(scheme)
            case t.Combine(operator, written, left, right):
                scheme, other = context.read_scheme(written), self._scheme(right, "pc", context)
                self._generalises(scheme, self._scheme(left, "pc", context))
                if operator == "∪":
                    self._generalises(scheme, other)
                return t.pointcut_type(scheme)
            case t.Join() | t.Store():
                type_ = _apply(self._scheme(term.label, "label", context), term.types, context)
                self._expect(term.argument, type_, context)
                return self._infer(term.body, context) if isinstance(term, t.Store) else type_
            case t.Advice(selector, body):
                inner = self._select(selector, context, context)
                self._expect(body, inner.gamma[selector.name], inner)
                return ADVICE
            case t.Install(advice):
                self._expect(advice, ADVICE, context)
                return UNIT
            case t.Disable(body):
                return self._infer(body, context)
            case t.TypeCase():
                return self._typecase(term, context)
            case t.Stack():
                return STACK
            case t.Frames(frames):
                for frame in frames:
                    _require(is_value(frame.label) and is_value(frame.argument), "a frame holds more than values")
                    self._infer(frame, _EMPTY)
                return STACK
            case t.StkCase(subject, patterns, rest, then, other, otherwise):
                self._expect(subject, STACK, context)
                inner = context
                for pattern in filter(None, patterns):
                    inner = self._select(pattern, context, inner)
                type_ = self._infer(otherwise, context.binding([other], [STACK]))
                self._expect(then, type_, inner.binding([rest], [STACK]) if rest else inner)
                return type_
        raise IllTyped(f"{type(term).__name__} is not a term")

    def _typecase(self, term: t.TypeCase, context: _Context) -> Type:
        result = context.read(term.result)
        self._expect(term.otherwise, result, context)
        inner, _ = self._abstract(term.variables, context)
        unifier = _mgu(inner.read(term.pattern), context.read(term.subject))
        if unifier is not None:  # else the arm can never run, and is not checked
            self._expect(term.then, substitute(result, unifier), inner._replace(theta=_compose(inner.theta, unifier)))
        return result

    def _abstract(self, variables: Sequence[TVar], context: _Context) -> tuple[_Context, list[TVar]]:
        fresh = [TVar(variable.name, next(self._serials)) for variable in variables]
        return context._replace(delta={**context.delta, **dict(zip(variables, fresh, strict=True))}), fresh

    def _select(self, selector: t.Selector, outer: _Context, context: _Context) -> _Context:
        """`context` with what `selector` binds, whose type must be exactly its pointcut's."""
        _same(outer.read(quantify(selector.variables, selector.type)), self._scheme(selector.pointcut, "pc", outer))
        inner, _ = self._abstract(selector.variables, context)
        return inner.binding([selector.name], [inner.read(selector.type)])

    def _scheme(self, term: t.Term, kind: str, context: _Context) -> Forall:
        [scheme] = _arguments(self._infer(term, context), 1, kind)
        assert isinstance(scheme, Forall)
        return scheme

    def _generalises(self, general: Forall, specific: Forall) -> None:
        """Checks `general` ⪯ `specific`."""
        open_, fixed = ([TVar("", next(self._serials)) for _ in range(each.arity)] for each in (general, specific))
        if match(open_, instantiate(general, open_), instantiate(specific, fixed)) is None:
            raise IllTyped(f"{show_type(specific)} is not an instance of {show_type(general)}")


def _require(condition: bool, message: str) -> None:
    if not condition:
        raise IllTyped(message)


def _same(found: Type, expected: Type) -> None:
    if found != expected:
        raise IllTyped(f"found {show_type(found)}, expected {show_type(expected)}")


def _arguments(type_: Type, arity: int, *constructors: str) -> tuple[Type, ...]:
    if not isinstance(type_, Con) or type_.name not in constructors or len(type_.args) != arity:
        raise IllTyped(f"found {show_type(type_)}, expected a `{constructors[0]}` type of {arity}")
    return type_.args


def _apply(scheme: Type, args: Sequence[Type], context: _Context) -> Type:
    if not isinstance(scheme, Forall) or scheme.arity != len(args):
        raise IllTyped(f"{show_type(scheme)} is given {len(args)} types")
    return instantiate(scheme, [context.read(arg) for arg in args])


def _compose(first: Mapping[TVar, Type], second: Mapping[TVar, Type]) -> dict[TVar, Type]:
    return {**{variable: substitute(image, second) for variable, image in first.items()}, **second}


def _mgu(left: Type, right: Type) -> dict[TVar, Type] | None:
    """The most general unifier, in which every free variable may be replaced."""
    theta: dict[TVar, Type] = {}
    pending = [(left, right)]
    while pending:
        left, right = pending.pop()
        match substitute(left, theta), substitute(right, theta):
            case first, second if first == second:
                pass
            case (TVar() as variable, other) | (other, TVar() as variable):
                if is_loose(other) or variable in free_variables(other):
                    return None
                theta = _compose(theta, {variable: other})
            case Con(name, args), Con(other_name, others) if name == other_name and len(args) == len(others):
                pending += zip(args, others, strict=True)
            case Forall(arity, body), Forall(other_arity, other) if arity == other_arity:
                pending.append((body, other))
            case _:
                return None
    return theta
