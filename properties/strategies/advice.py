"""Advice of every form, each with an effect of its own on the result."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from aspectfun.core.syntax import tree
from aspectfun.core.syntax.tree import AdviceDecl, Apply, Clause, Expr, Literal, Name, PointcutDecl, PVar, clause
from aspectfun.core.types import DOUBLE, INT, TVar, Type, arrows, function, substitute, variables
from aspectfun.properties.strategies import forms, patterns, pointcuts
from aspectfun.properties.strategies.definitions import Defined
from aspectfun.properties.strategies.pointcuts import Target
from aspectfun.properties.strategies.quotes import equation, quote
from aspectfun.properties.strategies.results import Results
from aspectfun.properties.strategies.scope import Entry, Scope, value
from aspectfun.properties.strategies.shapes import head, match, parts, unify, write_lettered


class Aim(NamedTuple):
    """An advice's head. The target's type is the advice's own, and `scope` is that of its parameter, if written."""

    pointcuts: tuple[PointcutDecl, ...]
    target: Target
    leading: int = 0
    scope: Type | None = None


class Aspects:
    """The advice of one program. `exact` collects the functions whose advice relies on their intended types."""

    def __init__(self, results: Results, definitions: Sequence[Defined], state: tuple[Entry, ...]) -> None:
        self.results, self.expressions, self.world = results, results.expressions, results.world
        self.draws, self.features = self.world.draws, self.world.features
        self.exact: set[str] = set()
        self._uses, self._state = self.world.uses(), state
        self._defined = {each.entry.name: each for each in definitions if head(each.entry.type) == "->"}
        self._functions = [
            self._target(name, each.entry.type, Scope("", (), each.earlier), each.recursive)
            for name, each in self._defined.items()
        ]
        closed, used = Scope("", (), (), frozenset(forms.ADVISABLE)), {use.name for use in self._uses}
        self._prelude = [
            self._target(e.name, e.type, closed)
            for e in (*forms.table(forms.TARGETS), *state)
            if e.name in used and head(e.type) == "->"
        ]
        self._advice: list[Target] = []
        self._first_parameters: dict[str, Type] = {}
        """The most specific type that inference may find for each advice's first parameter."""
        self._steady: set[str] = set()
        """Names that seldom get a scope. Without a predicate, a call site has one guard under all its stacks."""

    def _is_varied(self, target: Target) -> bool:
        return any(name in self._defined for name, _ in pointcuts.telling(target.uses))

    def _target(self, name: str, type_: Type, scope: Scope, recursive: bool = False) -> Target:
        return Target(name, type_, scope, tuple([use for use in self._uses if use.name == name]), recursive)

    def advice(self) -> list[AdviceDecl]:
        """An advice, if there is anything to advise."""
        if self.features.cflow and not self._steady and (varied := list(filter(self._is_varied, self._functions))):
            target = self.draws.pick(varied)
            self.world.labels.add("advised under two stacks")
            self._steady.add(target.name)
            self.exact.add(target.name)
            return [self._declared(self._scoped(target, self._position(target)))]
        kind = self.draws.weighted(
            (1, None),
            (40 * bool(self._functions), self._named),
            (9 * bool(self._functions), self._any),
            (5 * (len(self._functions) > 1), self._several),
            (7 * bool(self._prelude), self._library),
            (14 * bool(self._advice), self._second_order),
        )
        return [self._declared(kind())] if kind else []

    def completions(self) -> list[AdviceDecl]:
        """The advice that supplies what the incomplete definitions lack. It has to be innermost."""
        made = []
        for target in self._functions:
            if self._defined[target.name].incomplete:
                parameter = parts(target.type)[0]
                if isinstance(parameter, TVar) and target.uses:
                    made += self._cases(target)
                if not self.draws.chance(0.03):
                    made.append(self._completion(target, parameter, parts(target.type)[1]))
        return made

    def _cases(self, target: Target) -> list[AdviceDecl]:
        return self.draws.several(0, 2, 0.8, lambda: self._declared(self._scoped(target, 0, 1.0), True))

    def _completion(self, target: Target, parameter: Type, result: Type) -> AdviceDecl:
        name, bound = self.world.fresh("n"), patterns.variable(self.world, parameter)
        scope, argument = target.scope._replace(owner=name).add(*bound.entries), Name(bound.entries[0].name)
        if rows := [patterns.constructed(self.world, c) for c in self.world.constructors(parameter) if c.added]:
            cases = [clause((row.pattern,), self.expressions.of(result, scope.add(*row.entries), 2)) for row in rows]
            body: Expr = tree.CaseOf(argument, (*cases, clause((PVar("_"),), Apply(Name("proceed"), argument))))
        else:
            body = self.expressions.of(result, scope, 1)
        return AdviceDecl(name, (PointcutDecl(Name(target.name)),), None, clause((bound.pattern,), body))

    def _pick(self, targets: Sequence[Target]) -> Target:
        """For choice a target that is called, and from polymorphic code."""

        def promise(target: Target) -> int:
            open_ = any(variables(use.written) for use in target.uses)
            return 6 + 12 * open_ * (target.name not in self._steady)

        return self.draws.weighted(*[(promise(target), target) for target in [t for t in targets if t.uses] or targets])

    def _scoped(self, target: Target, leading: int, probability: float = 0.8) -> Aim:
        parameter, scope = arrows(target.type)[0][leading], None
        if target.name in self._steady or (self._steady and not target.name and self.draws.chance(0.5)):
            probability /= 10
        if target.name not in self.world.growing and self.draws.chance(probability if variables(parameter) else 0.2):
            used = pointcuts.aimed(self.world, target.uses, leading).type if target.uses else target.type
            at = match(target.type, used, variables(target.type), {}) or {}
            scope = pointcuts.type_scope(self.world, parameter, substitute(parameter, at))
            parameters, result = arrows(substitute(target.type, unify(parameter, scope) or {}))
            parameters[leading] = scope
            target = target._replace(type=function(*parameters, result))
        return Aim((PointcutDecl(Name(target.name)),), target, leading, scope)

    def _position(self, target: Target) -> int:
        parameters = arrows(target.type)[0]
        return self.draws.weighted(*[(1 + 2 * bool(variables(each)), index) for index, each in enumerate(parameters)])

    def _named(self) -> Aim:
        target = self._pick(self._functions)
        aim = self._scoped(target, self._position(target))
        parameters = arrows(target.type)[0]
        if (
            len(parameters) > 1
            or aim.scope is None
            or match(parameters[0], aim.scope, variables(target.type), {}) is None
        ):
            self.exact.add(target.name)
        return aim

    def _library(self) -> Aim:
        target = self._pick(self._prelude)
        if target.name in ("+", "*"):  # their variable is `Int` or `Double`
            number = self.draws.pick((INT, INT, INT, DOUBLE))
            target = target._replace(type=function(number, number, number))
            return Aim((PointcutDecl(Name(target.name)),), target, self.draws.between(0, 1), number)
        return self._scoped(target, self._position(target), 0.6)

    def _second_order(self) -> Aim:
        """Advice on advice, whose inferred type may be more general than intended: it assumes only its scope."""
        inner = self.draws.pick(self._advice)
        aim = self._scoped(inner, 0, 0.4)
        fits = aim.scope is None or unify(self._first_parameters[inner.name], aim.scope) is not None
        return aim if fits else Aim(aim.pointcuts, inner)

    def _several(self) -> Aim:
        first = self._pick(self._functions)
        second = self._pick([each for each in self._functions if each is not first])
        self.exact |= {first.name, second.name}
        if second.name in self._steady or second.name in self.world.growing:
            first, second = second, first
        scope = min(first.scope, second.scope, key=lambda each: len(each.globals))
        type_ = pointcuts.common(self.world, first.type, second.type)
        both = first._replace(type=type_, scope=scope, recursive=first.recursive or second.recursive)
        aim = self._scoped(both, 0, 0.6)
        if aim.scope and (
            second.name in self.world.growing
            or any(unify(parts(each.type)[0], aim.scope) is None for each in (first, second))
        ):
            aim = Aim((), both)
        return aim._replace(pointcuts=(PointcutDecl(Name(first.name)), PointcutDecl(Name(second.name))))

    def _any(self) -> Aim:
        """`any`, without some of the first functions, which its body may then call."""
        names = list(self._defined)
        excluded = names[: self.draws.between(0, len(names) - 1) * self.draws.chance(0.5)]
        callable_ = self._defined[names[len(excluded)]].earlier if excluded else self._state
        callable_ = tuple([entry for entry in callable_ if entry.name in excluded or entry in self._state])
        uses = tuple([use for use in self._uses if use.name in names[len(excluded) :]])
        type_ = function(self.world.variable(), self.world.variable())
        aim = self._scoped(Target("", type_, Scope("", (), callable_), uses, recursive=True), 0, 0.7)
        excluded += [name for name in names[len(excluded) :] if name in self.world.growing]
        return aim._replace(pointcuts=(PointcutDecl(None, (), tuple(map(Name, excluded))),))

    def _declared(self, aim: Aim, structural: bool = False) -> AdviceDecl:
        name, target = self.world.fresh("n"), aim.target
        parameters, result = arrows(target.type)
        parameter, result = parameters[aim.leading], function(*parameters[aim.leading + 1 :], result)
        leading = [value(self.world.fresh("x"), type_) for type_ in parameters[: aim.leading]]
        bound = patterns.certain(self.world, parameter)
        scope = target.scope._replace(owner=name).add(*leading).add(*bound.entries)
        body = self._body(aim, bound, result, scope, structural)
        selecting = [pointcut for each in aim.pointcuts for pointcut in self._conditioned(each, target)]
        names = tuple([entry.name for entry in leading])
        written = tuple([PointcutDecl(each.target, names, each.excluded, each.cflows) for each in selecting])
        anonymous = self.draws.chance(0.1)
        if not anonymous:
            known = aim.scope if aim.scope and not aim.leading else self.world.variable()
            general = function(known, self.world.variable())
            self._advice.append(target._replace(name=name, type=general, recursive=True))
            self._first_parameters[name] = parameters[0]
            if target.name in self.world.growing:
                self.world.growing.add(name)
            if target.name in self._steady:
                self._steady.add(name)
        return AdviceDecl(None if anonymous else name, written, aim.scope and write_lettered(aim.scope), body)

    def _conditioned(self, pointcut: PointcutDecl, target: Target) -> list[PointcutDecl]:
        """The pointcut under conditions on the stack; given twice, it has a choice of them."""
        if not self.features.cflow or self.draws.chance(0.05 if target.name in self._steady else 0.35):
            return [pointcut]
        watchable = [*self._defined, *[each.name for each in self._prelude]]
        conditions = self.draws.several(1, 2, 0.12, lambda: pointcuts.cflows(self.world, target.uses, watchable))
        return [PointcutDecl(pointcut.target, (), pointcut.excluded, cflows) for cflows in conditions]

    def _body(self, aim: Aim, bound: patterns.Bound, result: Type, scope: Scope, structural: bool) -> Clause:
        draws, expressions, whole = self.draws, self.expressions, bound.entries[-1]
        plain, amount = Apply(Name("proceed"), Name(whole.name)), self._amount(scope)
        bears = self.results.bears_mark(result)
        body: Expr = Apply(Name("proceed"), self._argument(whole, aim.target, scope, amount, 0.15 if bears else 0.8))
        scope = scope.add(Entry("", plain, (), result))
        if (structural or draws.chance(0.5)) and (recursion := self._on_parts(aim, whole, result, scope, structural)):
            body = recursion
        elif structural:
            body = expressions.of(result, scope._replace(locals=scope.locals[1:]), 1)
        elif draws.chance(0.2):
            name = self.world.fresh("x")
            body = tree.LetIn((equation(name, (), body),), expressions.of(result, scope.add(value(name, result)), 2))
        body = self.results.marked(body, result, amount)
        if self.features.effects and draws.chance(0.5 if bears else 0.9):
            body = self._announced(body, result, whole, scope)
        if draws.chance(0.1):
            return Clause((bound.pattern,), (((expressions.test(scope, 1),), plain), ((Name("otherwise"),), body)))
        if draws.chance(0.03) and self.features.generic:
            return clause((tree.PAs(whole.name, patterns.special(self.world, whole.type).pattern),), plain)
        return clause((bound.pattern,), body)

    def _amount(self, scope: Scope) -> Expr:
        """The advice's own number: a constant, one from `tjp`, or one from a call, which makes it nested advice."""

        def nested() -> Expr:
            callee = self.draws.pick(self.expressions.callable_in(scope))
            return self.results.digest(*self.expressions.use(callee, scope, 0), scope)

        return self.draws.make(
            (8, lambda: Literal("int", 10 * self.world.number("amount") + 1)),
            (2 * self.features.data, lambda: quote("sum [ord c | c <- tjp]")),
            (8 * bool(self.expressions.callable_in(scope)), nested),
        )

    def _argument(self, whole: Entry, target: Target, scope: Scope, amount: Expr, probability: float) -> Expr:
        """What `proceed` is given."""
        argument = Name(whole.name)
        if not self.draws.chance(probability):
            return argument
        if target.recursive:
            return quote({"Int": "_1 - 1", "Bool": "not _1", "[]": "drop 1 _1"}.get(head(whole.type), "_1"), argument)
        if self.results.bears_mark(whole.type):
            return self.results.marked(argument, whole.type, amount)
        return self.expressions.of(whole.type, scope, 2)

    def _on_parts(self, aim: Aim, whole: Entry, result: Type, scope: Scope, structural: bool) -> Expr | None:
        """A call of the advised function on parts of the argument, of a smaller type or of the same (Rel-F)."""
        defined = self._defined.get(aim.target.name)
        if defined is None or len(aim.pointcuts) > 1 or aim.leading or head(whole.type) == "Bool":
            return None
        entry, alternatives, calls = defined.entry, [], 0
        for constructor in self.world.constructors(whole.type):
            row = patterns.constructed(self.world, constructor)
            body = (
                self.expressions.of(result, scope._replace(locals=scope.locals[1:]), 0)
                if structural
                else self.expressions.named(scope.locals[0])
            )
            for part in row.entries:
                at = match(parts(entry.type)[0], part.type, entry.variables, {})
                if (
                    at is not None
                    and len(at) == len(entry.variables)
                    and self.results.bears_mark(result)
                    and not self.draws.chance(0.2)
                ):
                    call, type_ = Apply(Name(entry.name), Name(part.name)), substitute(parts(entry.type)[1], at)
                    body, calls = self.results.marked(body, result, self.results.digest(call, type_, scope)), calls + 1
            alternatives.append(clause((row.pattern,), body))
        if not calls:
            return None
        self.exact.add(entry.name)
        self.world.labels.add("advice on parts")
        return tree.CaseOf(Name(whole.name), tuple(alternatives))

    def _announced(self, body: Expr, result: Type, whole: Entry, scope: Scope) -> Expr:
        generic, messages = self.features.generic, self.features.generic and self.features.messages
        form = self.draws.weighted(
            (4, "println _2; _1"),
            (2 * self.features.data, "println (tjp ++ _2); _1"),
            (3 * generic, "println _2; set! r = _1; print _2; r"),
            (2 * generic, "println (showLazy _3); _1"),
            (3 * messages, "putMsg _2 (showLazy _3); let! r = _1 in (putMsg tjp (showLazy r); r)"),
        )
        body = quote(form, body, self.world.tag(), Name(whole.name))
        counters = [entry.name for entry in scope.globals if entry in self._state and entry.type == INT]
        if counters and self.draws.chance(0.4):
            return quote(f"s{counters[0][1:]} (3 - {counters[0]}); _1", body)
        return body
