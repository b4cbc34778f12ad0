"""Weaving a use of a name: (Var), (Var-P), (Var-A), (Rel) and (Rel-F) of SCP Fig. 7 and §4.5."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import count
from typing import NamedTuple

from aspectfun.core.diagnostics import Span
from aspectfun.core.terms import (
    UNIT_VALUE,
    Advice,
    App,
    Binding,
    Chain,
    Definition,
    Enter,
    Global,
    Guard,
    Lam,
    Let,
    Link,
    Lit,
    Program,
    Seq,
    Term,
    Var,
    apply,
    type_of,
)
from aspectfun.core.traverse import Fresh, children, free_variables
from aspectfun.core.types import STRING, UNIT, Substitution, Type, arrows, function, substitute, written
from aspectfun.weaving.rules.advised import Predicate
from aspectfun.weaving.rules.desugar import ALWAYS
from aspectfun.weaving.rules.goals import Goal
from aspectfun.weaving.rules.judgements import Recorder
from aspectfun.weaving.rules.predicates import Predicates
from aspectfun.weaving.rules.selection import Selection
from aspectfun.weaving.rules.sites import Chained, Deferral, Site

INLINE = 32
"""The functions, advice and tests in a release that is written in place. A larger one becomes a definition."""


class Assumption(NamedTuple):
    """`x{t̄} : t ⇝ dx`: the advice parameter of the binding `owner`, or the knot of the `chain` being released."""

    variable: Var
    owner: str | None = None
    chain: tuple[Chained, ...] = ()


class Gamma(NamedTuple):
    """The part of SCP's Γ that changes within a top-level definition, and where in the program that is."""

    definition: str
    type: Type
    span: Span | None
    recorder: Recorder
    assumptions: Mapping[Predicate, Assumption]
    hidden: frozenset[str] = frozenset()


class Releaser:
    """Makes the term for each use. It collects the `sites`, and the `shared` releases that the terms refer to."""

    def __init__(self, program: Program, predicates: Predicates) -> None:
        self.sites: list[Site] = []
        self.shared: list[Definition] = []
        self.stands_for: dict[str, Predicate] = {}
        self.uses_tjp = {advice.name for advice in program.advice if "tjp" in free_variables(advice.body)}
        self._predicates = predicates
        self._fresh = Fresh("w")
        self._guards = count(1)
        self._knots_tied: set[str] = set()
        self._shared: dict[Goal, tuple[Definition, tuple[Chained, ...]]] = {}
        self._small: dict[Goal, bool] = {}

    def assume(self, predicates: Iterable[Predicate], owner: str, gamma: Gamma) -> tuple[list[Var], Gamma]:
        """An advice parameter for each predicate, and Γ with them."""
        new = {predicate: Assumption(self._parameter(predicate), owner) for predicate in predicates}
        return [each.variable for each in new.values()], gamma._replace(assumptions={**gamma.assumptions, **new})

    def described(self, predicates: Sequence[Predicate]) -> tuple[tuple[str, Type], ...]:
        return tuple([(predicate.name, self._predicates.type_of(predicate)) for predicate in predicates])

    def needs(self, definition: str, local: str | None, types: Sequence[Type]) -> list[Predicate]:
        """The predicates of a binding at these type arguments."""
        demands = self._predicates.of(definition, local).values()
        return [d.predicate.under(dict(zip(d.owner.variables, types, strict=True))) for d in demands]

    def variable(self, name: Var | Global, needs: Sequence[Predicate], gamma: Gamma, type_: Type | None = None) -> Term:
        """A name that is not advised, applied to the releases of its predicates; after those it has this type."""
        mark, woven = gamma.recorder.begin(), self._awaiting(name, needs, type_ or name.type)
        gamma.recorder.conclude("Var", mark, name, woven, self.described(needs) if gamma.recorder.on else ())
        return self._release_all(name, woven, needs, gamma, mark)

    def advised(self, predicate: Predicate, gamma: Gamma, released_for: str | None = None) -> Term:
        """An advised name with all the advice that it has at these types."""
        source = Global(predicate.name, predicate.types, self._predicates.type_of(predicate), gamma.span)
        goal, back = self._predicates.goal(predicate, gamma.hidden)
        site = Site(source.name, source.type, gamma.span, gamma.definition, gamma.type, released_for, goal.selection)
        mark, assumed = gamma.recorder.begin(), gamma.assumptions.get(predicate)
        if assumed:  # Var-P
            if assumed.owner:
                site = site._replace(deferral=Deferral(assumed.owner, self._predicates.cause(predicate, gamma.hidden)))
            self.sites.append(site._replace(chain=assumed.chain))
            self._knots_tied.add(assumed.variable.name)
            return gamma.recorder.conclude("Var-P", mark, source, self._forced(predicate, assumed.variable))
        if not self._is_small(goal):
            definition, chain = self._share(goal, gamma)
            self.sites.append(site._replace(chain=chain))
            types = tuple([back[name] for name in goal.variables])
            woven: Term = Global(definition.name, types, definition.scheme.at(types))
            needs = [leaf.under(back) for leaf in goal.leaves]
            woven = woven if types else self._forced(predicate, woven)
            gamma.recorder.conclude("Shared", mark, source, woven, self.described(needs) if gamma.recorder.on else ())
            return self._release_all(source, woven, needs, gamma, mark)
        chain = self._plan(goal.selection)
        self.sites.append(site._replace(chain=chain))
        if not goal.needs:
            return self._chain(source, goal, back, chain, gamma)
        knot = Var(self._fresh("knot"), (), self._parameter_type(predicate))
        self.stands_for[knot.name] = predicate
        inner = gamma._replace(assumptions={**gamma.assumptions, predicate: Assumption(knot, None, chain)})
        woven = self._chain(source, goal, back, chain, inner)
        if knot.name not in self._knots_tied:
            return woven
        binding = Binding(knot.name, (), knot.type, self._delayed(predicate, woven))  # Rel-F
        return gamma.recorder.conclude("Rel-F", mark, source, Let((binding,), self._forced(predicate, knot), True))

    def _chain(self, source: Global, goal: Goal, back: Substitution, chain: tuple[Chained, ...], gamma: Gamma) -> Term:
        """Var-A, `λȳ. <x ȳ, {advice}>`, and then Rel for each ȳ."""
        if (instance := goal.implementation) and self._predicates.of(instance.name):
            types = tuple([substitute(type_, back) for type_ in instance.types])
            needs = self.needs(instance.name, None, types)
            return self.variable(Global(instance.name, types, source.type), needs, gamma)
        needs, mark = self.needs(source.name, None, source.types), gamma.recorder.begin()
        target = self._awaiting(source, needs, source.type)
        woven = target
        if chain or goal.selection.marks:
            parameters = [self._parameter(need) for need in needs]
            woven = self._marked(source.name, apply(target, *parameters), source.type, goal.selection.marks)
            if chain:
                links = [self._link(link, source.name, source.type, back, gamma) for link in chain]
                woven = Chain(source.name, woven, tuple(links))
            woven = abstracted(parameters, woven)
        gamma.recorder.conclude("Var-A", mark, source, woven, self.described(needs) if gamma.recorder.on else ())
        return self._release_all(source, woven, needs, gamma, mark)

    def _link(self, link: Chained, advised: str, type_: Type, back: Substitution, gamma: Gamma) -> Link:
        """An advice at the type of what it advises, fully released, with the advice on it."""
        advice, mark = link.choice.advice, gamma.recorder.begin()
        source = Global(advice.name, tuple([substitute(argument, back) for argument in link.choice.types]), type_)
        needs = self.needs(advice.name, None, source.types)
        woven = self.variable(source, needs, gamma, self.advice_type(advice, type_))
        if advice.name in self.uses_tjp:
            woven = App(woven, Lit(written(advised), STRING))
        links = tuple([self._link(inner, advice.name, type_, back, gamma) for inner in link.links])
        if links:
            gamma.recorder.conclude("Var-A", mark, source, Chain(advice.name, woven, links))
        return Link(advice.name, woven, link.guard, links)

    def advice_type(self, advice: Advice, type_: Type) -> Type:
        """The type of released advice for a function of this type: it takes `tjp` if it uses it, and `proceed`."""
        return function(*[STRING] * (advice.name in self.uses_tjp), type_, type_, arrow="=>")

    def _release_all(
        self, source: Var | Global, woven: Term, needs: Sequence[Predicate], gamma: Gamma, mark: int
    ) -> Term:
        for index, need in enumerate(needs, 1):  # Rel
            woven = App(woven, self._delayed(need, self.advised(need, gamma, source.name)))
            gamma.recorder.conclude(
                "Rel", mark, source, woven, self.described(needs[index:]) if gamma.recorder.on else ()
            )
        return woven

    def _plan(self, selection: Selection) -> tuple[Chained, ...]:
        """The selected advice with new guards."""
        return tuple(
            [
                Chained(
                    choice,
                    None if choice.condition == ALWAYS else Guard(choice.condition, next(self._guards)),
                    self._plan(choice.inner) if choice.inner.chain else (),
                )
                for choice in selection.chain
            ]
        )

    def _marked(self, name: str, target: Term, type_: Type, marks: Sequence[str]) -> Term:
        """The function with the marks of the type-scoped `cflow`s that count this call put on its own frame."""
        if not marks:
            return target
        inner = Var(self._fresh(name), (), type_)
        works = _until_frame(self._predicates.definitions[name].body, name)
        assert works is not None

        def taking(function: Term, index: int) -> Term:
            x = Var(self._fresh("x"), (), arrows(type_)[0][index])
            woven: Term = App(function, x)
            if index == len(works):
                for mark in marks:
                    woven = Enter(mark, woven)
            elif works[index]:  # a match or a `where`, which comes before the frame
                rest = Var(self._fresh(name), (), type_of(woven))
                woven = Seq(rest.name, woven, taking(rest, index + 1))
            else:
                woven = taking(woven, index + 1)
            return Lam(x.name, x.type, woven)

        return Let((Binding(inner.name, (), type_, target),), taking(inner, 0))

    def _is_small(self, goal: Goal) -> bool:
        if goal not in self._small:
            self._small[goal] = _room_left(goal, goal.variables, (), INLINE) >= 0
        return self._small[goal]

    def _share(self, goal: Goal, gamma: Gamma) -> tuple[Definition, tuple[Chained, ...]]:
        """The definition that releases a goal for all its uses, which may be within itself, and its chain."""
        if goal not in self._shared:
            name, key = self._fresh(goal.key.name), goal.key
            self.stands_for[name] = key
            source = Global(key.name, key.types, self._predicates.type_of(key), gamma.span)
            outer = Gamma(name, source.type, gamma.span, Recorder(False), {}, goal.hidden)
            parameters, inner = self.assume(goal.leaves, name, outer)
            result = source.type if goal.variables else self._parameter_type(key)
            type_ = function(*[parameter.type for parameter in parameters], result, arrow="=>")
            head, chain = Definition(name, goal.variables, type_, source, "derived"), self._plan(goal.selection)
            self._shared[goal] = (head, chain)
            body = self._chain(source, goal, {}, chain, inner)
            body = abstracted(parameters, body) if goal.variables else self._delayed(key, body)
            self.shared.append(head._replace(body=body))
        return self._shared[goal]

    def _awaiting(self, name: Var | Global, needs: Sequence[Predicate], result: Type) -> Term:
        """The name with the type that it has once woven."""
        type_ = function(*[self._parameter_type(need) for need in needs], result, arrow="=>")
        if isinstance(name, Var):
            return Var(name.name, name.types, type_)
        return Global(name.name, name.types, type_, name.span)

    def _parameter(self, predicate: Predicate) -> Var:
        stem = written(predicate.name)
        name = self._fresh(f"d{stem}" if stem.isidentifier() else "d")
        self.stands_for[name] = predicate
        return Var(name, (), self._parameter_type(predicate))

    # EA evaluates a polymorphic name afresh at each use. What stands for one that does work must not share it.

    def _is_delayed(self, predicate: Predicate) -> bool:
        return bool(predicate.types) and not isinstance(self._predicates.definitions[predicate.name].body, Lam)

    def _parameter_type(self, predicate: Predicate) -> Type:
        type_ = self._predicates.type_of(predicate)
        return function(UNIT, type_, arrow="=>") if self._is_delayed(predicate) else type_

    def _delayed(self, predicate: Predicate, term: Term) -> Term:
        if not self._is_delayed(predicate):
            return term
        if isinstance(term, App) and term.argument is UNIT_VALUE:
            return term.function
        return Lam(self._fresh("unit"), UNIT, term, static=True)

    def _forced(self, predicate: Predicate, term: Term) -> Term:
        return App(term, UNIT_VALUE) if self._is_delayed(predicate) else term


def abstracted(parameters: Sequence[Var], body: Term) -> Term:
    """`body` under a static lambda for each parameter."""
    for parameter in reversed(parameters):
        body = Lam(parameter.name, parameter.type, body, static=True)
    return body


def _until_frame(term: Term, name: str) -> list[bool] | None:
    """For each parameter before the one that opens the frame, whether anything comes between it and the next."""
    if isinstance(term, Lam) and term.frame == name:
        return []
    for child in children(term):
        if (rest := _until_frame(child, name)) is not None:
            return [not isinstance(child, Lam), *rest] if isinstance(term, Lam) else rest
    return None


def _room_left(goal: Goal, names: tuple[str, ...], path: tuple[tuple[Goal, tuple[str, ...]], ...], room: int) -> int:
    """The room that remains after writing out the release of a goal with these variables; negative if it ran out."""
    if goal.deferred or (goal, names) in path:
        return room - 1
    room -= 1 + goal.selection.length + goal.selection.tests
    renaming = dict(zip(goal.variables, names, strict=True))
    for need, back in goal.needs:
        if room < 0:
            break
        inner = tuple([renaming[back[name].name] for name in need.variables])
        room = _room_left(need, inner, (*path, (goal, names)), room)
    return room
