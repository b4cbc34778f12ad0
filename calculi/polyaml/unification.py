"""Unification (Fig. 2), instance and generalisation (Fig. 3), and anti-unification (§3.4).

The paper's substitution Θ is kept in the unification variables themselves. Every binder of type variables opens a
level, which decides both what may be generalised and whether a rigid variable would leave its scope.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from aspectfun.calculi.polyaml.types import (
    Con,
    Forall,
    Meta,
    TVar,
    Type,
    TypeNames,
    free_variables,
    instantiate,
    is_loose,
    leaves,
    occurring,
    quantify,
)
from aspectfun.core.diagnostics import AspectFunError, Note, Span
from aspectfun.core.limits import TYPE_SIZE


class Mismatch(Exception):
    """Two types have no unifier. `reason`, if any, is a sentence about `culprit`, which it calls `{}`."""

    def __init__(self, reason: str = "", culprit: Type | None = None) -> None:
        self.reason = reason
        self.culprit = culprit


class _Budget:
    """Counts the nodes of one type, which may be exponentially larger than its shared representation."""

    def __init__(self, span: Span | None) -> None:
        self.span = span
        self._left = TYPE_SIZE

    def spend(self) -> None:
        self._left -= 1
        if self._left < 0:
            raise AspectFunError("limit", f"a type here has more than {TYPE_SIZE} nodes", self.span)


def head(type_: Type) -> Type:
    """`type_` with its outermost solved variables replaced."""
    end = type_
    while isinstance(end, Meta) and end.solution is not None:
        end = end.solution
    while isinstance(type_, Meta) and type_.solution is not None:
        type_.solution, type_ = end, type_.solution
    return end


def resolve(type_: Type, span: Span | None) -> Type:
    """Θ(type_)."""
    return _resolve(type_, _Budget(span))


def _resolve(type_: Type, budget: _Budget) -> Type:
    budget.spend()
    type_ = head(type_)
    if isinstance(type_, Con) and type_.args:
        return Con(type_.name, tuple([_resolve(arg, budget) for arg in type_.args]))
    if isinstance(type_, Forall):
        return Forall(type_.arity, _resolve(type_.body, budget))
    return type_


class Solver:
    """The source of variables for one program, and the judgements that solve them."""

    def __init__(self) -> None:
        self._level = 0
        self._levels: list[int] = []  # of each rigid variable, by serial

    @contextmanager
    def deeper(self) -> Iterator[None]:
        """The scope of the rigid variables that are made inside it."""
        self._level += 1
        try:
            yield
        finally:
            self._level -= 1

    def unknown(self) -> Meta:
        """A fresh unification variable."""
        return Meta(self._level)

    def rigid(self, name: str = "") -> TVar:
        """A fresh rigid variable."""
        self._levels.append(self._level)
        return TVar(name, len(self._levels) - 1)

    def expect(self, found: Type, expected: Type, span: Span, what: str = "this", notes: Sequence[Note] = ()) -> None:
        """Unifies the type `found` for `what` with the one `expected` of it, or raises a type error."""
        try:
            self.unify(found, expected, span)
        except Mismatch as mismatch:
            found, expected = resolve(found, span), resolve(expected, span)
            names = TypeNames(found, expected)
            message = f"{what} has type `{names.show(found)}`, but `{names.show(expected)}` is expected"
            if mismatch.culprit is not None:
                notes = [Note(mismatch.reason.format(f"`{names.show(mismatch.culprit)}`")), *notes]
            raise AspectFunError("type", message, span, notes) from None

    def unify(self, left: Type, right: Type, span: Span) -> None:
        """Extends Θ so that `left` and `right` are equal, or raises `Mismatch`."""
        budget, pending = _Budget(span), [(left, right)]
        while pending:
            budget.spend()
            left, right = pending.pop()
            match head(left), head(right):
                case first, second if first is second:
                    pass
                case (Meta() as unknown, other) | (other, Meta() as unknown):
                    self._solve(unknown, resolve(other, span))
                case Con(name, args), Con(other_name, others) if name == other_name and len(args) == len(others):
                    pending += zip(reversed(args), reversed(others), strict=True)
                case Forall(arity, body), Forall(other_arity, other) if arity == other_arity:
                    pending.append((body, other))
                case (TVar() as variable, other) | (other, TVar() as variable) if other != variable:
                    raise Mismatch("{} stands for every type here; `typecase` can tell which it is", variable)
                case first, second if first != second:
                    raise Mismatch

    def _solve(self, unknown: Meta, type_: Type) -> None:
        if is_loose(type_):
            raise Mismatch
        for leaf, _ in leaves(type_):
            if leaf is unknown:
                raise Mismatch("{} would have to contain itself", leaf)
            if isinstance(leaf, Meta):
                leaf.level = min(leaf.level, unknown.level)
            elif isinstance(leaf, TVar) and self._levels[leaf.serial] > unknown.level:
                raise Mismatch("{} would leave the scope that binds it", leaf)
        unknown.solution = type_

    def subsume(self, general: Forall, specific: Forall, span: Span) -> None:
        """Extends Θ so that `general` ⪯ `specific`, or raises `Mismatch`."""
        with self.deeper():
            instance = instantiate(general, [self.unknown() for _ in range(general.arity)])
            self.unify(instance, instantiate(specific, [self.rigid() for _ in range(specific.arity)]), span)

    def generalise(self, type_: Type, span: Span) -> tuple[TVar, ...]:
        """The variables of `type_` that belong to the level just left. Its unknowns of that level become rigid."""
        for leaf, _ in leaves(resolve(type_, span)):
            if isinstance(leaf, Meta) and leaf.solution is None and leaf.level > self._level:
                with self.deeper():
                    leaf.solution = self.rigid()
        return tuple(var for var in free_variables(resolve(type_, span)) if self._levels[var.serial] > self._level)

    def anti_unify(self, schemes: Sequence[Forall]) -> Forall:
        """The least general polytype of which each of `schemes`, resolved and at least one, is an instance."""
        own = [[self.rigid() for _ in range(scheme.arity)] for scheme in schemes]
        quantified = {variable for variables in own for variable in variables}
        differences: dict[tuple[Type, ...], TVar] = {}

        def common(column: tuple[Type, ...]) -> Type | None:
            first = column[0]
            if len({_shape(type_) for type_ in column}) == 1:
                if isinstance(first, Con | Forall):
                    parts = [common(parts) for parts in zip(*map(_parts, column), strict=True)]
                    args = tuple(part for part in parts if part is not None)
                    if len(args) == len(parts):
                        return Con(first.name, args) if isinstance(first, Con) else Forall(first.arity, args[0])
                elif first not in quantified:
                    return first
            if any(is_loose(type_) for type_ in column):  # a variable can stand only for the whole pointcut type
                return None
            return differences.setdefault(column, self.rigid())

        body = common(tuple(instantiate(scheme, variables) for scheme, variables in zip(schemes, own, strict=True)))
        assert body is not None
        return quantify(occurring(set(differences.values()), body), body)


def _shape(type_: Type) -> object:
    if isinstance(type_, Con):
        return f"{type_.name}/{len(type_.args)}"
    return type_.arity if isinstance(type_, Forall) else type_


def _parts(type_: Type) -> tuple[Type, ...]:
    return type_.args if isinstance(type_, Con) else (type_.body,) if isinstance(type_, Forall) else ()
