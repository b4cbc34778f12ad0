"""Unification and generalisation, with levels.

An unknown is a `TVar` whose link, level and class the solver keeps. So inference builds ordinary terms, and `finish`
replaces the unknowns in them once their definition is solved.
"""

from __future__ import annotations

from collections.abc import Collection
from typing import Literal, NamedTuple, TypeAlias

from aspectfun.core.diagnostics import AspectFunError, Span
from aspectfun.core.limits import TYPE_SIZE
from aspectfun.core.types import APPLY, CHAR, DOUBLE, INT, Scheme, TCon, TVar, Type, applied, split, variables

Class: TypeAlias = frozenset[Type]
"""The types that an overloaded unknown may become. Every class has `Int`, the default."""

NUMBER: Class = frozenset({INT, DOUBLE})
ENUMERABLE: Class = frozenset({INT, CHAR})


class Rigid(NamedTuple):
    """A variable that equals only itself: its written name, and what binds it."""

    written: str
    binder: Literal["signature", "scope", "constructor"]
    owner: str
    span: Span | None


class Mismatch(Exception):
    """Why two types have no unifier. `culprit` is the part at fault, and `other` what it met."""

    def __init__(self, reason: Literal["clash", "infinite", "escape", "class"], culprit: Type, other: Type) -> None:
        self.reason, self.culprit, self.other = reason, culprit, other


def too_large(span: Span | None) -> AspectFunError:
    return AspectFunError("limit", f"a type here has more than {TYPE_SIZE} parts", span)


class Solver:
    """What is known of the type variables. Only with `overloading`, in the prelude, is a number's type quantified."""

    def __init__(self, *, overloading: bool = False, haskell: bool = False) -> None:
        self.overloading, self.haskell = overloading, haskell
        self.links: dict[str, Type] = {}
        self.levels: dict[str, int] = {}
        self.classes: dict[str, Class] = {}
        self.rigids: dict[str, Rigid] = {}
        self.fallbacks: dict[str, Type] = {}  # what a variable stands for where nothing binds it
        self.defaulted: list[tuple[Type, Span | None]] = []  # each `Int` is an object of its own, so it can be traced

    def unknown(self, level: int, class_: Class | None = None) -> TVar:
        name = f"?{len(self.levels)}"
        self.levels[name] = level
        if class_:
            self.classes[name] = class_
        return TVar(name)

    def rigid(self, level: int, rigid: Rigid) -> TVar:
        variable = self.unknown(level)
        self.rigids[variable.name] = rigid
        return variable

    def head(self, type_: Type) -> Type:
        """The type with its outermost links followed."""
        links, end = self.links, type_
        if end.name not in links and end.name != APPLY:
            return end
        while isinstance(end, TVar) and end.name in links:
            end = links[end.name]
        while type_ is not end and isinstance(type_, TVar):
            links[type_.name], type_ = end, links[type_.name]
        if end.name == APPLY and isinstance(end, TCon):
            return applied(self.head(end.args[0]), end.args[1])
        return end

    def solved(self, type_: Type, span: Span | None) -> Type:
        """The type with all its links followed."""
        budget = TYPE_SIZE

        def visit(part: Type) -> Type:
            nonlocal budget
            budget -= 1
            if budget < 0:
                raise too_large(span)
            part = self.head(part)
            if isinstance(part, TVar) or not part.args:
                return part
            return TCon(part.name, tuple([visit(argument) for argument in part.args]))

        return visit(type_)

    def unify(self, left: Type, right: Type, span: Span | None) -> None:
        """Makes the types equal, or raises `Mismatch`."""
        pending = [(left, right)]
        for _ in range(TYPE_SIZE + 1):
            if not pending:
                return
            left, right = pending.pop()
            left, right = self.head(left), self.head(right)
            if left is right or (isinstance(left, TVar) and left == right):
                continue
            if isinstance(left, TVar) and left.name not in self.rigids:
                self._link(left, right, span)
            elif isinstance(right, TVar) and right.name not in self.rigids:
                self._link(right, left, span)
            elif isinstance(left, TVar) or isinstance(right, TVar):
                raise Mismatch("clash", left, right)
            elif left.name == right.name and len(left.args) == len(right.args):
                pending += zip(left.args[::-1], right.args[::-1], strict=True)
            elif APPLY in (left.name, right.name) and left.args and right.args:
                pending += zip(split(left)[::-1], split(right)[::-1], strict=True)
            else:
                raise Mismatch("clash", left, right)
        raise too_large(span)

    def _link(self, unknown: TVar, type_: Type, span: Span | None) -> None:
        if unknown.name in self.classes:
            self._restrict(type_, unknown)
        level, pending = self.levels[unknown.name], [type_]
        for _ in range(TYPE_SIZE + 1):
            if not pending:
                self.links[unknown.name] = type_
                return
            part = self.head(pending.pop())
            if isinstance(part, TCon):
                pending += part.args
            elif part == unknown:
                raise Mismatch("infinite", unknown, type_)
            elif self.levels[part.name] > level:
                if part.name in self.rigids:
                    raise Mismatch("escape", part, unknown)
                self.levels[part.name] = level
        raise too_large(span)

    def _restrict(self, type_: Type, overloaded: TVar) -> None:
        class_ = self.classes[overloaded.name]
        if isinstance(type_, TVar) and (type_.name not in self.rigids or (self.overloading and class_ == NUMBER)):
            self.classes[type_.name] = class_ & self.classes.get(type_.name, class_)
        elif isinstance(type_, TVar) or type_.args or type_ not in class_:
            raise Mismatch("class", overloaded, type_)

    def instantiate(self, scheme: Scheme, level: int, numeric: Collection[str] = ()) -> tuple[tuple[Type, ...], Type]:
        """New unknowns for the scheme's variables, and its instance at them."""
        if not scheme.variables:
            return (), scheme.body
        types = tuple([self.unknown(level, NUMBER if v in numeric else self.classes.get(v)) for v in scheme.variables])
        return types, scheme.at(types)

    def lower(self, names: Collection[str], level: int) -> None:
        """Keeps these variables from being generalised at `level`."""
        self.levels |= {name: level for name in names if self.levels[name] > level}

    def generalise(self, type_: Type, level: int, span: Span | None) -> Scheme:
        """The type quantified over its variables deeper than `level`. At level 0 an overloaded one becomes `Int`."""
        type_ = self.solved(type_, span)
        quantified = []
        for name in variables(type_):
            if self.levels[name] <= level:
                continue
            class_ = self.classes.get(name)
            if class_ is None or (self.overloading and level == 0 and class_ == NUMBER):
                quantified.append(name)
            elif level == 0:
                self.links[name] = TCon(INT.name)
                self.defaulted.append((self.links[name], span))
            else:
                self.levels[name] = level
        return Scheme(tuple(quantified), type_ if level else self.solved(type_, span))
