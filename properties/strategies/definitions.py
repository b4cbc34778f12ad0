"""Top-level definitions. Each calls only earlier ones, and itself on less, so every run ends."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from aspectfun.core.syntax import tree
from aspectfun.core.syntax.tree import Apply, Clause, Expr, Name, PCon, PVar, clause
from aspectfun.core.types import INT, STRING, TCon, Type, arrows, function, io, list_of, substitute, variables
from aspectfun.properties.strategies import patterns
from aspectfun.properties.strategies.expressions import Fit
from aspectfun.properties.strategies.forms import ADVISABLE
from aspectfun.properties.strategies.quotes import applied, equation, quote
from aspectfun.properties.strategies.results import Results, Typed
from aspectfun.properties.strategies.scope import Entry, Scope, value
from aspectfun.properties.strategies.shapes import head, parts, weight


class Defined(NamedTuple):
    """A definition. Its body may use the `earlier` entries, and so may advice on it.

    It does no work before it has `arity` arguments. Advice must not enlarge the arguments of a `recursive` one.
    An `incomplete` one leaves cases to advice.
    """

    entry: Entry
    item: tree.Function
    earlier: tuple[Entry, ...]
    arity: int
    recursive: bool = False
    incomplete: bool = False


class Definitions:
    def __init__(self, results: Results) -> None:
        self.results, self.expressions, self.world = results, results.expressions, results.world
        self.draws, self.features = self.world.draws, self.world.features

    def group(self, earlier: tuple[Entry, ...]) -> list[Defined]:
        """One definition, or two that call each other."""
        features, scope = self.features, Scope(self.world.fresh_function(), (), earlier)
        extensible = any(c.added for data in self.world.declared for c in data.constructors)
        return self.draws.weighted(
            (20, self._function),
            (4, self._counting),
            (3 * features.data, self._folding),
            (4 * bool(self.expressions.callable_in(scope)), self._alias),
            (2, self._constant),
            (3 * features.extension, self._mutual),
            (3 * features.extension, self._nesting),
            (3 * (features.extension and features.advice), self._undefined),
            (10 * (extensible and features.advice), self._extensible),
        )(scope)

    def relay(self, earlier: tuple[Entry, ...]) -> list[Defined]:
        """A function that calls one which makes calls. If `main` calls both, those run under two stacks."""
        scope, parameters = Scope(self.world.fresh_function(), (), earlier), self._parameters(1)
        bound, inner = self._bind(parameters, scope)
        callees = self.expressions.callable_in(inner)
        callers = [each for each in callees if any(name in self.world.types for name, _ in self.world.calls[each.name])]
        if not callers:
            return []
        body, result = self.call(callers, inner)
        return [self._defined(scope, function(*parameters, result), [clause(bound, body)])]

    def _defined(self, scope: Scope, type_: Type, clauses: Sequence[Clause], signed: bool = False) -> Defined:
        name = scope.owner
        self.world.types[name] = type_
        entry = Entry(name, Name(name), variables(type_), type_, loose=not (signed or self.draws.chance(0.3)))
        return Defined(entry, tree.Function(name, tuple(clauses)), scope.globals, len(clauses[0].patterns))

    def _parameters(self, most: int) -> list[Type]:
        """Mostly polymorphic. A function parameter comes with something to apply it to."""
        world, own = self.world, self.world.variable()
        if most > 1 and self.draws.chance(0.15):
            return [function(own, self.draws.pick((own, world.variable(), INT))), own]
        first = own if not self.draws.chance(0.45) else world.type([own], depth=1)
        return [first, *self.draws.several(0, most - 1, 0.3, lambda: world.type([world.variable(), own], depth=1))]

    def _bind(self, types: Sequence[Type], scope: Scope) -> tuple[tuple[tree.Pattern, ...], Scope]:
        bound = [patterns.certain(self.world, type_) for type_ in types]
        scope = scope.add(*[entry for each in bound for entry in each.entries])
        for entry in scope.locals:
            if head(entry.type) == "->" and (arguments := scope.values(parts(entry.type)[0])):
                call = Apply(Name(entry.name), self.expressions.named(arguments[-1]))
                scope = scope.add(Entry("", call, (), parts(entry.type)[1]))
        return tuple([each.pattern for each in bound]), scope

    def _result(self, scope: Scope) -> Type:
        atoms = [entry.type for entry in scope.locals if variables(entry.type) and weight(entry.type) < 4]
        result = self.draws.make(
            (5, lambda: INT), (2 * self.features.data, lambda: STRING), (6, lambda: self.world.type(atoms, depth=1))
        )
        return io(result) if self.features.io and self.draws.chance(0.5) else result

    def _body(self, scope: Scope) -> Typed:
        """Calls whose values are kept, or any expression."""
        if not (callees := self.expressions.callable_in(scope)) or self.draws.chance(
            0.07 if self.features.cflow else 0.2
        ):
            result = self._result(scope)
            return self.expressions.of(result, scope, self.draws.between(1, 4), firm=True), result
        found = [self.call(callees, scope), *self.draws.several(0, 1, 0.3, lambda: self._beside(callees, scope))]
        body, type_ = self.results.gathered(found, scope)
        return (self.results.digest(body, type_, scope), INT) if weight(type_) > 9 else (body, type_)

    def _beside(self, callees: Sequence[Entry], scope: Scope) -> Typed:
        if self.draws.chance(0.5):
            return self.call(callees, scope)
        result = self._result(scope)
        return self.expressions.of(result, scope, 2, firm=True), result

    def call(self, callees: Sequence[Entry], scope: Scope) -> Typed:
        """A call, most likely of the newest callee, directly or by way of a local binding."""
        callee = self.draws.pick(callees) if self.draws.chance(0.3) else callees[0]
        return self.draws.weighted(
            (12, self._direct), (3, self._by_local), (5 * self.features.effects + 1, self._twice)
        )(callee, scope)

    def _direct(self, callee: Entry, scope: Scope) -> Typed:
        return self.expressions.use(callee, scope, self.draws.pick((0, 0, 0, 1, 2)))

    def _by_local(self, callee: Entry, scope: Scope) -> Typed:
        declarations, entry = self.expressions.local_function(scope, 1)
        inner = scope.add(entry)
        uses = self.draws.several(1, 2, 0.5, lambda: self.expressions.use(entry, inner, 0))
        body, type_ = self.results.gathered(uses, inner)
        return tree.LetIn(declarations, body), type_

    def _twice(self, callee: Entry, scope: Scope) -> Typed:
        """A binding, perhaps of a partial application, that is used twice."""
        shareable = self.features.generic or not self.features.effects
        bound, type_ = self.expressions.use(callee, scope, 0, partial=shareable and self.draws.chance(0.4))
        if self.features.effects and (shareable or head(type_) != "->"):
            bound = quote("println _1; _2", self.world.tag(), bound)
        entry = value(self.world.fresh("x"), type_)
        uses = [self.expressions.use(entry, scope, 0) for _ in range(2)]
        body, result = self.results.gathered(uses, scope)
        return tree.LetIn((equation(entry.name, (), bound),), body), result

    def _function(self, scope: Scope) -> list[Defined]:
        parameters = self._parameters(3)
        bound, inner = self._bind(parameters, scope)
        body, result = self._body(inner)
        clauses = self.draws.make(
            (12, lambda: [clause(bound, body)]),
            (1, lambda: [clause(bound[:-1], tree.Lambda(bound[-1:], body))]),
            (2, lambda: [self._guarded(bound, body, result, inner)]),
            (2, lambda: [*self._special(parameters, result, scope), clause(bound, body)]),
            (1, lambda: [self._where(bound, body)]),
            (2 * (len(bound) > 1), lambda: [self._staged(bound, body, scope)]),
        )
        return [self._defined(scope, function(*parameters, result), clauses)]

    def _guarded(self, bound: tuple[tree.Pattern, ...], body: Expr, result: Type, scope: Scope) -> Clause:
        other = self.expressions.of(result, scope, 1) if scope.inhabits(result) else body
        return Clause(bound, (((self.expressions.test(scope, 1),), other), ((Name("otherwise"),), body)))

    def _special(self, parameters: Sequence[Type], result: Type, scope: Scope) -> list[Clause]:
        bound = [patterns.special(self.world, type_) for type_ in parameters]
        inner = scope.add(*[entry for each in bound for entry in each.entries])
        if not inner.inhabits(result) or all(isinstance(each.pattern, PVar) for each in bound):
            return []
        return [clause(tuple([each.pattern for each in bound]), self.expressions.of(result, inner, 1))]

    def _where(self, bound: tuple[tree.Pattern, ...], body: Expr) -> Clause:
        name = self.world.fresh("x")
        return Clause(bound, (((), Name(name)),), (equation(name, (), body),))

    def _staged(self, bound: tuple[tree.Pattern, ...], body: Expr, scope: Scope) -> Clause:
        """Work between the first parameter and the others, whose lambda is then no part of the definition's frame."""
        rest = tree.Lambda(bound[1:], body)
        if self.features.effects and self.features.generic:
            return clause(bound[:1], quote("println _1; _2", self.world.tag(), rest))
        return self._where(bound[:1], rest)

    def _step(self, again: Expr, result: Type, scope: Scope) -> Expr:
        """What a recursive clause makes of its recursive call."""
        if self.results.bears_mark(result) and not self.draws.chance(0.3):
            amount = self.results.digest(*self.expressions.anything(scope, 1), scope)
            return self.results.marked(again, result, amount)
        name = self.world.fresh("x")
        body = self.expressions.of(result, scope.add(value(name, result)), 2)
        return tree.LetIn((equation(name, (), again),), body)

    def _countdown(self, scope: Scope, callee: str, own: Type, result: Type | None, grow: str = "") -> Defined:
        """`f n x`, which calls `callee` at most three times over."""
        count, bound = self.world.fresh("x"), patterns.variable(self.world, own)
        inner = scope.add(*bound.entries, value(count, INT))
        base, result = self._body(inner) if result is None else (self.expressions.of(result, inner, 1, True), result)
        argument = (
            quote(grow, Name(bound.entries[0].name))
            if grow
            else self.expressions.of(own, inner, self.draws.between(0, 1))
        )
        again = applied(Name(callee), quote("min 2 _1 - 1", Name(count)), argument)
        body = tree.If(quote("_1 <= 0", Name(count)), base, self._step(again, result, inner))
        type_ = function(INT, own, result)
        self.world.calls[scope.owner].append((callee, type_))
        signed = bool(grow) or not isinstance(argument, Name) or argument.name != bound.entries[0].name
        defined = self._defined(
            scope, type_, [clause((PVar(count), bound.pattern), body)], signed or callee != scope.owner
        )
        return defined._replace(recursive=True)

    def _counting(self, scope: Scope) -> list[Defined]:
        return [self._countdown(scope, scope.owner, self._parameters(1)[0], None)]

    def _mutual(self, scope: Scope) -> list[Defined]:
        self.world.labels.add("mutual recursion")
        other, own = scope._replace(owner=self.world.fresh("f")), self.world.variable()
        result = self._result(scope.add(value("_", own)))
        pair = [self._countdown(scope, other.owner, own, result), self._countdown(other, scope.owner, own, result)]
        loose = self.draws.chance(0.5) and not variables(result)
        return [each._replace(entry=each.entry._replace(loose=loose)) for each in pair]

    def _nesting(self, scope: Scope) -> list[Defined]:
        """Polymorphic recursion. A type that grows must need no advice, so then the body calls nothing advised."""
        self.world.labels.add("polymorphic recursion")
        grow = self.draws.pick(("True", "[_1]", "(_1, 'c')", "Just _1"))
        inner = scope._replace(globals=(), banned=frozenset(ADVISABLE)) if "_1" in grow else scope
        defined = self._countdown(inner, scope.owner, self.world.variable(), self.draws.pick((INT, STRING)), grow)
        if "_1" in grow:
            self.world.growing.add(scope.owner)
        return [defined._replace(earlier=inner.globals)]

    def _folding(self, scope: Scope) -> list[Defined]:
        element = self.world.type([self.world.variable()], depth=0)
        first, rest, result = patterns.variable(self.world, element), self.world.fresh("x"), self._result(scope)
        step = self._step(Apply(Name(scope.owner), Name(rest)), result, scope.add(*first.entries))
        clauses = [
            clause((PCon("[]"),), self.expressions.of(result, scope, 0, firm=True)),
            clause((PCon(":", (first.pattern, PVar(rest))),), step),
        ]
        type_ = function(list_of(element), result)
        self.world.calls[scope.owner].append((scope.owner, type_))
        return [self._defined(scope, type_, clauses)._replace(recursive=True)]

    def _alias(self, scope: Scope) -> list[Defined]:
        """Another name for a function, or for its application to a first argument."""
        entry = self.draws.pick(self.expressions.callable_in(scope))
        parameters = arrows(entry.type)[0]
        if len(parameters) > 1 and self.draws.chance(0.5):
            fit = Fit(entry, (parameters[0],), {})
            at = self.expressions.instance(fit, scope)
            type_ = parts(substitute(entry.type, at))[1]
            body, signed = self.expressions.call(fit._replace(at=at), type_, scope, 0, False), True
        else:
            body, type_, signed = Name(entry.name), entry.type, False
            self.world.calls[scope.owner].append((entry.name, type_))
        if self.features.effects and self.features.generic and self.draws.chance(0.4):
            body = quote("println _1; _2", self.world.tag(), body)
        return [self._defined(scope, type_, [clause((), body)], signed)]

    def _constant(self, scope: Scope) -> list[Defined]:
        body, type_ = self._body(scope)
        if self.features.effects and (self.features.generic or head(type_) != "->"):
            body = quote("println _1; _2", self.world.tag(), body)
        return [self._defined(scope, type_, [clause((), body)], signed=head(type_) == "->")]

    def _undefined(self, scope: Scope) -> list[Defined]:
        """A function of every type that is all advice, as in the expression problem."""
        type_ = function(self.world.variable(), self.draws.pick((INT, STRING)))
        return [self._defined(scope, type_, [clause((), Name("undefined"))], signed=True)._replace(incomplete=True)]

    def _extensible(self, scope: Scope) -> list[Defined]:
        """A function with clauses for the constructors that its type had before `data+`."""
        data = self.draws.pick([data for data in self.world.declared if data.constructors[-1].added])
        type_ = TCon(data.type.name, tuple([self.world.variable() for _ in data.type.args]))
        result = self._result(scope)
        rows = [patterns.constructed(self.world, c) for c in self.world.constructors(type_) if not c.added]
        clauses = [clause((row.pattern,), self.expressions.of(result, scope.add(*row.entries), 2)) for row in rows]
        return [self._defined(scope, function(type_, result), clauses, signed=True)._replace(incomplete=True)]
