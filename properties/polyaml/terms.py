"""Closed, well-typed terms of F_A, made directly: with label trees, pointcuts and frames that no translation gives."""

from __future__ import annotations

from itertools import count
from typing import NamedTuple

from hypothesis.strategies import SearchStrategy

from aspectfun.calculi.polyaml.fa import terms as t
from aspectfun.calculi.polyaml.fa.printer import show_term
from aspectfun.calculi.polyaml.types import (
    BOOL,
    INT,
    Bound,
    Con,
    Forall,
    TVar,
    Type,
    arrow,
    instantiate,
    product,
    substitute,
)
from aspectfun.properties.strategies.draws import Drawn, Draws

_A, _B = Bound(0, 0), Bound(0, 1)
_SCHEMES = {
    "any": Forall(1, _A), "int": Forall(0, INT), "pair": Forall(2, product(_A, _B)),
    "twin": Forall(1, product(_A, _A)), "tagged": Forall(1, product(INT, _A)), "ints": Forall(0, product(INT, INT)),
}  # fmt: skip
_BELOW = {
    "any": list(_SCHEMES), "int": ["int"], "pair": ["pair", "twin", "tagged", "ints"],
    "twin": ["twin", "ints"], "tagged": ["tagged", "ints"], "ints": ["ints"],
}  # fmt: skip
"""The instances of each scheme."""


class Closed(NamedTuple):
    """A term of type `int`."""

    term: t.Term

    def __str__(self) -> str:
        return show_term(self.term)


class _Scope(NamedTuple):
    """Each type variable in a goal has a value here. In advice there is no join point, unless under `disable`."""

    values: tuple[tuple[str, Type], ...] = ()
    labels: tuple[tuple[t.Term, str], ...] = ((t.ROOT, "any"),)
    advising: bool = False

    def add(self, name: str, type_: Type) -> _Scope:
        return self._replace(values=(*self.values, (name, type_)))


def closed_terms() -> SearchStrategy[Closed]:
    return Drawn(lambda draws: Closed(_Terms(draws).opening(_Scope(), ["label"] * 3 + ["advice"] * 2)))


class _Terms:
    def __init__(self, draws: Draws) -> None:
        self.draws, self._numbers = draws, count(1)

    def _variable(self) -> TVar:
        return TVar("a", next(self._numbers))

    def opening(self, scope: _Scope, declarations: list[str]) -> t.Term:
        if not declarations:
            return t.Prim("-", (), (self._stored(INT, scope, 4), self._joined(INT, scope, 3)))
        name, (kind, *rest) = self.draws.fresh("x"), declarations
        if kind == "advice":
            return t.Let(name, self._installed(scope, 3), self.opening(scope, rest))
        new, inner = self._label(name, scope)
        return t.Let(name, new, self.opening(inner, rest))

    def _type(self, scope: _Scope, depth: int = 1) -> Type:
        atoms: list[Type] = [INT, INT, BOOL, *[type_ for _, type_ in scope.values if isinstance(type_, TVar)] * 2]
        if not depth or self.draws.chance(0.6):
            return self.draws.pick(atoms)
        return Con(self.draws.pick(("*", "*", "->")), (self._type(scope, depth - 1), self._type(scope, depth - 1)))

    def term(self, goal: Type, scope: _Scope, depth: int) -> t.Term:
        if depth <= 0:
            return self._introduced(goal, scope, 0)
        joins = 4 * (not scope.advising)
        options = [
            (4, self._introduced), (2, self._bound), (2, self._polymorphic), (1, self._recursive),
            (joins, self._joined), (joins, self._stored), (3, self._typecase), (3, self._stkcase),
            (1, self._disabled), (1, self._declaring),
        ]  # fmt: skip
        return self.draws.part(lambda: self.draws.weighted(*options)(goal, scope, depth - 1))

    def _introduced(self, goal: Type, scope: _Scope, depth: int) -> t.Term:
        names = [name for name, type_ in scope.values if type_ == goal]
        if not isinstance(goal, Con) or (names and not depth and self.draws.chance(0.8)):
            return t.Var(self.draws.pick(names))
        if goal.name == "*":
            return t.Tuple(tuple([self.term(part, scope, depth) for part in goal.args]))
        if goal.name == "->":
            return t.Lam(
                name := self.draws.fresh("x"),
                goal.args[0],
                self.term(goal.args[1], scope.add(name, goal.args[0]), depth),
            )
        if not depth:
            return t.Const(self.draws.between(0, 9) if goal == INT else self.draws.chance(0.5))
        operands = self.term(INT, scope, depth), self.term(INT, scope, depth)
        return t.Prim("-", (), operands) if goal == INT else t.Prim("<", (INT,), operands)

    def _opened(self, name: str, type_: Type, goal: Type, scope: _Scope, depth: int) -> t.Term:
        """A term under a new variable, which it takes apart if that is a pair, and calls if it is a function."""
        scope = scope.add(name, type_)
        if not (isinstance(type_, Con) and type_.args):
            return self.term(goal, scope, depth)
        first, second = self.draws.fresh("x"), self.draws.fresh("x")
        if type_.name == "*":
            inner = scope.add(first, type_.args[0]).add(second, type_.args[1])
            return t.Split((first, second), t.Var(name), self.term(goal, inner, depth))
        call = t.App(t.Var(name), self.term(type_.args[0], scope, 0))
        return t.Let(first, call, self.term(goal, scope.add(first, type_.args[1]), depth))

    def _bound(self, goal: Type, scope: _Scope, depth: int) -> t.Term:
        name, type_ = self.draws.fresh("x"), self._type(scope)
        return t.Let(name, self.term(type_, scope, depth), self._opened(name, type_, goal, scope, depth))

    def _polymorphic(self, goal: Type, scope: _Scope, depth: int) -> t.Term:
        name, variable, type_ = self.draws.fresh("x"), self._variable(), self._type(scope)
        function = t.TyLam(
            (variable,),
            t.Lam(name, variable, self.term(goal, scope.add(name, variable), depth + 1 - self.draws.chance(0.5))),
        )
        return t.App(t.TyApp(function, (type_,)), self.term(type_, scope, 0))

    def _recursive(self, goal: Type, scope: _Scope, depth: int) -> t.Term:
        loop, n = self.draws.fresh("x"), self.draws.fresh("x")
        again = t.App(t.Var(loop), t.Prim("-", (), (t.Var(n), t.Const(1))))
        body = t.If(t.Prim("<", (INT,), (t.Var(n), t.Const(1))), self.term(goal, scope.add(n, INT), depth), again)
        return t.App(t.Fix(loop, arrow(INT, goal), t.Lam(n, INT, body)), t.Const(2))

    def _label(self, name: str, scope: _Scope) -> tuple[t.Term, _Scope]:
        parent, general = self.draws.pick(scope.labels)
        scheme = self.draws.pick(_BELOW[general])
        return t.New(_SCHEMES[scheme], parent), scope._replace(labels=(*scope.labels, (t.Var(name), scheme)))

    def _declaring(self, goal: Type, scope: _Scope, depth: int) -> t.Term:
        name = self.draws.fresh("x")
        if self.draws.chance(0.5):
            return t.Let(name, self._installed(scope, depth), self.term(goal, scope, depth))
        new, inner = self._label(name, scope)
        return t.Let(name, new, self.term(goal, inner, depth))

    def _point(self, scope: _Scope, depth: int) -> tuple[t.Join, Type]:
        label, scheme = self.draws.pick(scope.labels)
        types = tuple([self._type(scope) for _ in range(_SCHEMES[scheme].arity)])
        type_ = instantiate(_SCHEMES[scheme], types)
        return t.Join(label, types, self.term(type_, scope, depth // 2)), type_

    def _joined(self, goal: Type, scope: _Scope, depth: int) -> t.Term:
        name, (point, type_) = self.draws.fresh("x"), self._point(scope, depth)
        return t.Let(name, point, self._opened(name, type_, goal, scope, depth))

    def _stored(self, goal: Type, scope: _Scope, depth: int) -> t.Term:
        point, _ = self._point(scope, 0)
        return t.Store(point.label, point.types, point.argument, self.term(goal, scope, depth))

    def _disabled(self, goal: Type, scope: _Scope, depth: int) -> t.Term:
        return t.Disable(self.term(goal, scope._replace(advising=False), depth))

    def _selector(self, scope: _Scope) -> t.Selector:
        """Over one label, at its scheme or a more general one, perhaps with others added or taken away."""
        draws = self.draws
        label, own = draws.pick(scope.labels)
        general = draws.pick([each for each in _SCHEMES if own in _BELOW[each]])
        scheme = _SCHEMES[general]
        pointcut: t.Term = t.Labels(scheme, (label,))
        if draws.chance(0.4):
            other, written = draws.pick(scope.labels)
            others = t.Labels(_SCHEMES[written], (other,))
            pointcut = t.Combine(
                "∪" if written in _BELOW[general] and draws.chance(0.7) else "∖", scheme, pointcut, others
            )
        variables = tuple([self._variable() for _ in range(scheme.arity)])
        return t.Selector(pointcut, variables, self.draws.fresh("x"), instantiate(scheme, variables))

    def _installed(self, scope: _Scope, depth: int) -> t.Term:
        selector = self._selector(scope)
        body = self._opened(selector.name, selector.type, selector.type, scope._replace(advising=True), depth)
        return t.Install(t.Advice(selector, body))

    def _typecase(self, goal: Type, scope: _Scope, depth: int) -> t.Term:
        """In the arm, a type variable is known to be `int`, in the goal too."""
        subject = self.draws.pick(
            [type_ for _, type_ in scope.values if isinstance(type_, TVar)] or [self._type(scope)]
        )
        known: dict[TVar, Type] = {subject: INT} if isinstance(subject, TVar) else {}
        inner = scope._replace(values=tuple([(name, substitute(type_, known)) for name, type_ in scope.values]))
        if isinstance(subject, Con) and subject.args:
            variables = (self._variable(), self._variable())
            return t.TypeCase(
                goal, subject, variables, product(*variables), *[self.term(goal, scope, depth) for _ in "ab"]
            )
        then = self.term(substitute(goal, known), inner, depth)
        return t.TypeCase(goal, subject, (), INT, then, self.term(goal, scope, depth))

    def _stkcase(self, goal: Type, scope: _Scope, depth: int) -> t.Term:
        selector = self._selector(scope)
        frames = (*[None] * self.draws.chance(0.2), selector)
        rest = None if self.draws.chance(0.2) else self.draws.fresh("x")
        then = self._opened(selector.name, selector.type, goal, scope, depth)
        return t.StkCase(t.Stack(), frames, rest, then, self.draws.fresh("x"), self.term(goal, scope, depth))
