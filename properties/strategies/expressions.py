"""Expressions of a goal type.

A goal is always a type that the scope inhabits, so no choice is ever undone. An expression is *firm* if its type is
the goal whatever surrounds it. One is asked for wherever the generator has invented a type, since otherwise inference
would leave a variable unfixed and the weaver could not decide the advice.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from aspectfun.core.syntax import tree
from aspectfun.core.syntax.tree import Apply, Declaration, Expr, Name, PVar, clause
from aspectfun.core.types import (
    BOOL,
    INT,
    UNIT,
    Substitution,
    TCon,
    TVar,
    Type,
    arrows,
    function,
    io,
    substitute,
    tuple_of,
    variables,
)
from aspectfun.properties.strategies import forms, patterns
from aspectfun.properties.strategies.quotes import applied, equation, fill, quote
from aspectfun.properties.strategies.scope import Entry, Scope, value
from aspectfun.properties.strategies.shapes import head, match, mentions, parts, weight, write_lettered, write_type
from aspectfun.properties.strategies.world import World

_OPEN = TCon("%open")
"""A type yet to be invented. It will have values, but no local value is known to have it."""


class Fit(NamedTuple):
    """An entry that, given arguments of these types, has the goal type under the substitution."""

    entry: Entry
    parameters: tuple[Type, ...]
    at: Substitution


def fits(entries: Iterable[Entry], goal: Type) -> list[Fit]:
    found = []
    for entry in entries:
        rest, taken = entry.type, list[Type]()
        while True:
            hopeful = len(taken) >= entry.holes and (isinstance(rest, TVar) or rest.name == goal.name)
            if hopeful and (at := match(rest, goal, entry.variables, {})) is not None:
                found.append(Fit(entry, tuple(taken), at))
            if isinstance(rest, TVar) or rest.name != "->":
                break
            taken.append(rest.args[0])
            rest = rest.args[1]
    return found


@lru_cache(4096)
def _table_fits(table: str, goal: Type) -> list[Fit]:
    """A form that gives this very kind of type counts three times one that gives any."""
    found = fits(forms.table(table), goal)
    return found + 2 * [fit for fit in found if isinstance(arrows(fit.entry.type)[1], TCon)]


class Expressions:
    def __init__(self, world: World) -> None:
        self.world, self.draws, self.features = world, world.draws, world.features
        self._pure, self._effects = forms.pure_forms(self.features), forms.effect_forms(self.features)
        self.unpinned: set[str] = set()
        """The definitions with a part that could not be made firm, so that only a signature fixes their type."""

    def of(self, goal: Type, scope: Scope, size: int, firm: bool = False) -> Expr:
        """An expression of about `size` operations."""
        if size <= 0:
            return self.leaf(goal, scope, firm)
        features = self.features
        production = self.draws.weighted(
            (1, None),
            (12 if head(goal) in ("->", "(,)") else 4, self._construction),
            (14 * bool(scope.globals), self._top_level_call),
            (8 * bool(scope.locals), self._local_call),
            (9, self._prelude_call),
            (3, self._conditional),
            (4 * features.data, self._case),
            (3 * (size > 1), self._let),
            (2 * (size > 1), self._local_function),
            (1, self._application),
            (4 * features.effects, self._effect),
            (20 * (head(goal) == "IO"), self._do),
        )
        made = production and self.draws.part(lambda: production(goal, scope, size - 1, firm))
        return made or self._construction(goal, scope, size - 1, firm)

    def leaf(self, goal: Type, scope: Scope, firm: bool = False) -> Expr:
        """A name in scope, or a small value."""
        values = scope.values(goal)
        if values and not (
            head(goal) not in ("", "IORef") and self._buildable(goal, scope) and self.draws.chance(0.15)
        ):
            return self.call(Fit(self._recent(values), (), {}), goal, scope, 0, firm)
        return self._construction(goal, scope, 0, firm)

    def _recent(self, entries: Sequence[Entry]) -> Entry:
        return entries[min(self.draws.between(0, len(entries) - 1), self.draws.between(0, len(entries) - 1))]

    def _buildable(self, goal: Type, scope: Scope) -> bool:
        if head(goal) == "->":
            return scope.inhabits(parts(goal)[1]) or parts(goal)[0] == parts(goal)[1]
        return head(goal) not in ("", "IORef") and (
            head(goal) in ("[]", "Maybe") or all(map(scope.inhabits, parts(goal)))
        )

    def pin(self, expression: Expr, goal: Type, scope: Scope, firm: bool = True) -> Expr:
        """The expression made firm, where there is a way to say its type."""
        if not firm:
            return expression
        if not variables(goal):
            return tree.Typed(expression, write_lettered(goal))
        if witness := self._witness(goal, scope):
            return quote("asTypeOf _1 _2", expression, witness)
        self.unpinned.add(scope.owner)
        return expression

    def _witness(self, type_: Type, scope: Scope) -> Expr | None:
        if not variables(type_):
            return tree.Typed(Name("undefined"), write_lettered(type_))
        if values := scope.values(type_):
            return self._head(values[-1], [])
        inner = [witness for part in parts(type_) if (witness := self._witness(part, scope))]
        form = {"[]": "[_1]", "Maybe": "Just _1", "(,)": "(_1, _2)", "->": r"\y -> const _2 (asTypeOf y _1)"}
        complete = head(type_) in form and len(inner) == len(parts(type_)) <= 2
        return quote(form[head(type_)], *inner) if complete else None

    def invent(self, scope: Scope) -> Type:
        """A type that the scope inhabits, likely to hold its type variables."""
        atoms = [e.type for e in scope.locals if not e.variables and variables(e.type) and weight(e.type) < 5]
        return self.world.type([atom for atom in atoms if not mentions(atom, ("IO", "IORef"))])

    def _construction(self, goal: Type, scope: Scope, size: int, firm: bool) -> Expr:
        draws, world = self.draws, self.world
        if not self._buildable(goal, scope):
            return self.call(Fit(self._recent(scope.values(goal)), (), {}), goal, scope, 0, firm)
        if literal := world.literal(goal):
            return literal
        match head(goal), parts(goal):
            case "->", (parameter, result):
                bound = self._binder(parameter, scope)
                return self.pin(
                    tree.Lambda((bound.pattern,), self.of(result, scope.add(*bound.entries), size)), goal, scope, firm
                )
            case "(,)", fields:
                return tree.Tuple(tuple([self.of(field, scope, size // 2, firm) for field in fields]))
            case "[]", (element,) if scope.inhabits(element) and (length := draws.pick((0, 1, 1, 1, 2, 2, 3))):
                return tree.List(tuple([self.of(element, scope, size // 2, firm and not i) for i in range(length)]))
            case "IO", (result,):
                return Apply(Name("return"), self.of(result, scope, size, firm))
            case "Map.Map", (key, _):
                return quote("Map.singleton _1 _2", self.leaf(key, scope, firm), self.leaf(INT, scope, firm))
        options = []
        for index, constructor in enumerate(world.constructors(goal)):
            declared = world.data[goal.name].constructors[index] if parts(goal) else constructor
            type_ = function(*declared.fields, world.data[goal.name].type if parts(goal) else goal)
            entry = Entry("", Name(constructor.name), variables(type_), type_)
            if size > 0 or goal not in constructor.fields or (head(goal) != "[]" and draws.chance(0.2)):
                options += [fit for fit in fits([entry], goal) if self._usable(fit, scope)]
        return self.call(draws.pick(options + options[1:]), goal, scope, size, firm)

    def _binder(self, type_: Type, scope: Scope) -> patterns.Bound:
        """A lambda's parameter. Now and then it hides a top-level name, and must not be taken for a join point."""
        hidable = [entry.name for entry in scope.globals if entry.name in self.world.types]
        if hidable and self.draws.chance(0.04):
            name = self.draws.pick(hidable)
            return patterns.Bound(PVar(name), (value(name, type_),))
        return patterns.certain(self.world, type_)

    def _usable(self, fit: Fit, scope: Scope) -> bool:
        if scope.banned and not scope.banned.isdisjoint(fit.entry.name.split()):
            return False
        if "o" in fit.at and not self.world.comparable(fit.at["o"]):
            return False
        at = {**dict.fromkeys(fit.entry.variables, _OPEN), **fit.at}
        return all([scope.inhabits(substitute(parameter, at)) for parameter in fit.parameters])

    def _one_of(self, options: Sequence[Fit], goal: Type, scope: Scope, size: int, firm: bool) -> Expr | None:
        start = self.draws.between(0, len(options) - 1)
        usable = (fit for fit in [*options[start:], *options[:start]] if self._usable(fit, scope))
        return (fit := next(usable, None)) and self.call(fit, goal, scope, size, firm)

    def _top_level_call(self, goal: Type, scope: Scope, size: int, firm: bool) -> Expr | None:
        made = self._one_of(fits(scope.globals, goal), goal, scope, size, firm)
        return made or self._prelude_call(goal, scope, size, firm)

    def _local_call(self, goal: Type, scope: Scope, size: int, firm: bool) -> Expr | None:
        options = [fit for fit in fits(scope.locals, goal) if fit.parameters or fit.entry.variables]
        return self._one_of(options, goal, scope, size, firm) or self._prelude_call(goal, scope, size, firm)

    def _prelude_call(self, goal: Type, scope: Scope, size: int, firm: bool) -> Expr | None:
        table = forms.FAILING if self.features.generic and self.draws.chance(0.02) else self._pure
        return self._one_of(_table_fits(table, goal), goal, scope, size, firm)

    def _effect(self, goal: Type, scope: Scope, size: int, firm: bool) -> Expr | None:
        setters = [entry for entry in scope.globals if entry.name.startswith("set")]
        if setters and self.draws.chance(0.4):
            setter = self.draws.pick(setters)
            write = self.call(Fit(setter, parts(setter.type)[:1], {}), UNIT, scope, 1, False)
            return tree.Sequence(None, write, self.of(goal, scope, size, firm))
        return self._one_of(_table_fits(self._effects, goal), goal, scope, size + 1, firm)

    def named(self, entry: Entry) -> Expr:
        return self._head(entry, [])

    def _head(self, entry: Entry, arguments: list[Expr]) -> Expr:
        if not isinstance(entry.head, str):
            return applied(entry.head, *arguments)
        form = quote(entry.head)
        holes = {f"_{index}": argument for index, argument in enumerate(arguments[: entry.holes], 1)}
        return applied(
            fill(form, holes | ({"tag": self.world.tag()} if "tag" in entry.head else {})), *arguments[entry.holes :]
        )

    def instance(self, fit: Fit, scope: Scope) -> dict[str, Type]:
        """Types for all the entry's variables. Those that the goal leaves open are aimed at the local values."""
        entry, at = fit.entry, dict(fit.at)
        values = [each for each in scope.locals if not each.variables and not mentions(each.type, ("IO", "IORef"))]
        for parameter in fit.parameters:
            if values and any(name not in at for name in variables(parameter)) and self.draws.chance(0.6):
                aimed = match(parameter, self._recent(values).type, entry.variables, at)
                if aimed is not None and self._usable(fit._replace(at=aimed), scope):
                    at = aimed
        for name in entry.variables:
            if name not in at:
                at[name] = self.world.type(depth=1, functions=False) if name == "o" else self.invent(scope)
        return at

    def call(self, fit: Fit, goal: Type, scope: Scope, size: int, firm: bool) -> Expr:
        """The entry applied to arguments. For each variable that the context will not fix, one of them is firm."""
        entry, at = fit.entry, self.instance(fit, scope) if fit.entry.variables else {}
        fixers, lacking = set(), entry.loose and len(fit.parameters) < len(arrows(entry.type)[0])
        for name in entry.variables:
            if firm or name not in fit.at:
                holders = [(head(p) == "->", i) for i, p in enumerate(fit.parameters) if mentions(p, (name,))]
                fixers.add(min(holders)[1] if holders else None)
        hides = entry.name in self.world.types and not entry.variables and entry in scope.locals
        for name in () if hides else entry.name.split():  # a form with holes is not at the type of what it uses
            used_at = forms.target_type(name) if entry.holes else substitute(entry.type, at)
            self.world.calls[scope.owner].append((name, used_at))
        share = -(-size // 2) if len(fit.parameters) > 1 else size
        arguments = [
            self.of(substitute(parameter, at), scope, share - self.draws.chance(0.3), entry.loose or index in fixers)
            for index, parameter in enumerate(fit.parameters)
        ]
        return self.pin(self._head(entry, arguments), goal, scope, firm and (lacking or None in fixers))

    def use(self, entry: Entry, scope: Scope, size: int, partial: bool = False) -> tuple[Expr, Type]:
        """A firm call of the entry at whatever type suits the scope, with that type."""
        parameters, result = arrows(entry.type)
        count = self.draws.between(min(1, len(parameters)), len(parameters)) if partial else len(parameters)
        while not self._usable(fit := Fit(entry, tuple(parameters[:count]), {}), scope):
            count -= 1
        at = self.instance(fit, scope)
        type_ = substitute(function(*parameters[count:], result), at)
        return self.call(fit._replace(at=at), type_, scope, size, True), type_

    def callable_in(self, scope: Scope) -> list[Entry]:
        """The program's own definitions that `use` can call here."""
        own = [entry for entry in scope.globals if entry.name in self.world.types]
        return [entry for entry in own if self._usable(Fit(entry, tuple(arrows(entry.type)[0]), {}), scope)]

    def anything(self, scope: Scope, size: int) -> tuple[Expr, Type]:
        """A firm expression, most likely a call, with its type."""
        if (entries := self.callable_in(scope)) and self.draws.chance(0.7):
            return self.use(self.draws.pick(entries), scope, size - 1, partial=self.draws.chance(0.3))
        type_ = self.invent(scope)
        return self.of(type_, scope, size, True), type_

    def _conditional(self, goal: Type, scope: Scope, size: int, firm: bool) -> Expr:
        test = self.test(scope, size // 2)
        return tree.If(test, self.of(goal, scope, size // 2, firm), self.of(goal, scope, size // 2))

    def test(self, scope: Scope, size: int) -> Expr:
        return self._prelude_call(BOOL, scope, size, False) or self.leaf(BOOL, scope)

    def _case(self, goal: Type, scope: Scope, size: int, firm: bool) -> Expr:
        values = [entry for entry in scope.locals if not entry.variables and self.world.constructors(entry.type)]
        if values and self.draws.chance(0.7):
            entry = self._recent(values)
            return self.analyse(self._head(entry, []), entry.type, goal, scope, size, firm)
        return self.analyse(*self.anything(scope, size // 2), goal, scope, size // 2, firm)

    def analyse(self, scrutinee: Expr, type_: Type, goal: Type, scope: Scope, size: int, firm: bool) -> Expr:
        """A case expression over every value of the type."""
        rows = patterns.covering(self.world, type_)
        share = size // 2 if len(rows) > 1 else size
        alternatives = [
            clause((row.pattern,), self.of(goal, scope.add(*row.entries), share + bool(row.entries), firm))
            for row in rows
        ]
        return tree.CaseOf(scrutinee, tuple(alternatives))

    def _let(self, goal: Type, scope: Scope, size: int, firm: bool) -> Expr:
        bound, type_ = self.anything(scope, size // 2)
        name = self.world.fresh("x")
        if self.features.effects and (self.features.generic or head(type_) != "->") and self.draws.chance(0.6):
            bound = quote("println _1; _2", self.world.tag(), bound)
        body = self.of(goal, scope.add(value(name, type_)), size // 2 + 1, firm)
        if self.features.effects and self.features.generic and self.draws.chance(0.2):
            return tree.Sequence(name, bound, body)
        return tree.LetIn((equation(name, (), bound),), body)

    def local_function(self, scope: Scope, size: int) -> tuple[tuple[Declaration, ...], Entry]:
        """A polymorphic local function, which may also use the type variables around it."""
        world, own = self.world, self.world.variable()
        name, bound = world.fresh("g"), patterns.variable(world, own)
        inner = scope.add(*bound.entries)._replace(owner=name)
        body, result = self.anything(inner, size)
        if self.draws.chance(0.3) and self.features.data:
            other, type_ = self.anything(inner, size - 1)
            body, result = tree.Tuple((body, other)), tuple_of(result, type_)
        if name in self.unpinned:
            self.unpinned.add(scope.owner)
        type_ = world.types[name] = function(own, result)
        definition = equation(name, (bound.pattern,), body)
        if self.features.effects and self.features.generic and self.draws.chance(0.3):
            definition = equation(name, (), quote("println _1; _2", world.tag(), tree.Lambda((bound.pattern,), body)))
        signed = variables(type_) == (own.name,) and self.draws.chance(0.2)
        signature = (tree.Signature((name,), write_type(type_)),) * signed  # `a` may be an advice scope's variable
        return (*signature, definition), Entry(name, Name(name), (own.name,), type_, loose=not signed)

    def _local_function(self, goal: Type, scope: Scope, size: int, firm: bool) -> Expr:
        declarations, entry = self.local_function(scope, size // 2)
        inner = scope.add(entry)
        for _ in range(self.draws.between(1, 2)):
            use, type_ = self.use(entry, inner, 0)
            name = self.world.fresh("x")
            declarations, inner = (*declarations, equation(name, (), use)), inner.add(value(name, type_))
        return tree.LetIn(declarations, self.of(goal, inner, size // 2 + 1, firm))

    def _application(self, goal: Type, scope: Scope, size: int, firm: bool) -> Expr:
        argument = self.invent(scope)
        computed = self.of(function(argument, goal), scope, size + 1, firm)
        return Apply(computed, self.of(argument, scope, size // 2, True))

    def _do(self, goal: Type, scope: Scope, size: int, firm: bool) -> Expr:
        statements: list[tree.Statement] = []
        for _ in range(self.draws.between(1, 2)):
            type_ = self.draws.pick((UNIT, INT, UNIT, TCon("IORef", (INT,))))
            if head(type_) == "IORef":
                action: Expr | None = Apply(Name("newIORef"), self.leaf(INT, scope, True))
            else:
                call = self.draws.pick((self._local_call, self._top_level_call))
                action = call(io(type_), scope, size // 2, True)
            action = action or self.leaf(io(type_), scope, True)
            if type_ == UNIT:
                statements.append(action)
            else:
                bound = patterns.variable(self.world, type_)
                statements.append(tree.Draw(bound.pattern, action))
                scope = scope.add(*bound.entries)
        return tree.Do((*statements, self.of(goal, scope, size // 2, firm)))
