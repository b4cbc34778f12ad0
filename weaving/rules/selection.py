"""Which advice a name has at a type: the side conditions of SCP's (Var-A)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal, NamedTuple

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.terms import Advice, Clause, Condition, Dispatch, Pointcut, Program
from aspectfun.core.types import (
    UNIT,
    Substitution,
    Type,
    arrows,
    is_function,
    module_of,
    show_type,
    substitute,
    written,
)
from aspectfun.weaving.rules import instances
from aspectfun.weaving.rules.desugar import NEVER, condition, mark_of
from aspectfun.weaving.types.solver import Solver, Verdict
from aspectfun.weaving.types.unify import match

CHAIN_LENGTH = 50_000
"""The advice in one chain, second-order advice included."""


class Choice(NamedTuple):
    """An advice of a chain, with its type arguments, its guard's condition and the advice on it."""

    advice: Advice
    types: tuple[Type, ...]
    condition: Condition
    inner: Selection


class RuledOut(NamedTuple):
    """An advice that a pointcut aims here, but whose type scope, context or control-flow conditions cannot hold."""

    advice: Advice
    reason: Literal["scope", "context", "cflow"]


class Doubt(NamedTuple):
    """A scope that matches some instances of the parameter at this position. With a `mark`, it is a `cflow`'s.

    It may be the scope's context that is in doubt. Or it is the `instance` of a class, one of which needs the advice.
    """

    advice: Advice
    scope: Type
    position: int
    mark: str | None = None
    about: Literal["scope", "context", "instance"] = "scope"


class Selection(NamedTuple):
    """The chain at a type, unless there is a `doubt`. `marks` are the type-scoped marks that the call has.

    `length` counts its advice, of any order, and `tests` the marks that their guards test beyond one each.
    A method has no chain, but the `clause` of its instance.
    """

    chain: tuple[Choice, ...] = ()
    ruled_out: tuple[RuledOut, ...] = ()
    marks: tuple[str, ...] = ()
    doubt: Doubt | None = None
    length: int = 0
    tests: int = 0
    clause: Clause | None = None

    def choices(self, outer: tuple[Advice, ...] = ()) -> Iterator[tuple[tuple[Advice, ...], Choice]]:
        """Each advice of the chain, of any order, with the path of advice that ends in it."""
        for choice in self.chain:
            path = (*outer, choice.advice)
            yield path, choice
            if choice.inner.chain:
                yield from choice.inner.choices(path)


def parameter(type_: Type, position: int) -> Type | None:
    """The parameter of a function type that follows this many others."""
    parameters = arrows(type_)[0]
    return parameters[position] if position < len(parameters) else None


class Selector:
    """The advice of a program, indexed by what it advises.

    `methods` are those that have to be woven because an instance has a predicate, each with a doubt behind that.
    """

    def __init__(self, program: Program, solver: Solver) -> None:
        self.solver = solver
        self.methods: dict[str, Doubt] = {}
        self._advice, self._instances = program.advice, program.instances
        self._functions = {d.name for d in program.definitions if d.origin == "program" and is_function(d.type)}
        pointcuts = [pointcut for advice in program.advice for pointcut in advice.pointcuts]
        self._has_any = any(pointcut.target is None for pointcut in pointcuts)
        self._by_module = any(pointcut.module for pointcut in pointcuts)
        self._mentioned = {
            name for p in pointcuts for name in (p.target, *p.excluded, *[c.function for c in p.cflows]) if name
        }
        self._scoped_marks: dict[str, dict[str, Doubt]] = {}
        for advice in program.advice:
            for cflow in [c for pointcut in advice.pointcuts for c in pointcut.cflows]:
                if cflow.scope is not None:
                    mark = mark_of(cflow)
                    self._scoped_marks.setdefault(cflow.function, {})[mark] = Doubt(advice, cflow.scope, 0, mark)
        self._aimed_at: dict[str | None, list[int]] = {}
        for rank, advice in enumerate(program.advice):
            for pointcut in advice.pointcuts:
                self._aimed_at.setdefault(pointcut.target, []).append(rank)
        self._candidates: dict[str | None, list[tuple[Advice, list[Pointcut]]]] = {}
        self._selections: dict[tuple[str | None, Type], Selection] = {}
        self._verdicts: dict[tuple[Type, Type], Verdict] = {}

    def is_advised(self, name: str) -> bool:
        """SCP's `x ∈ A`: whether a use of the name has to be woven."""
        return name in self._scoped_marks or name in self.methods or bool(self.candidates(name))

    def candidates(self, name: str) -> list[tuple[Advice, list[Pointcut]]]:
        """The advice with pointcuts that select the name, and those pointcuts."""
        is_function = name in self._functions
        if name not in self._mentioned and not (is_function and self._has_any):
            return []
        group = self._group(name)
        if group not in self._candidates:
            ranks = {*self._aimed_at.get(name, ()), *self._aimed_at.get(None, ())}
            advice = [self._advice[rank] for rank in sorted(ranks)]
            selecting = [
                [p for p in a.pointcuts if p.target == name or (not p.target and is_function and _covers(p, name))]
                for a in advice
            ]
            self._candidates[group] = [(a, found) for a, found in zip(advice, selecting, strict=True) if found]
        return self._candidates[group]

    def select(self, name: str, type_: Type, seen_as: Type) -> Selection:
        """The advice of a name at a type. Scopes are matched with `seen_as`, where hidden types are constants."""
        if not self.is_advised(name):
            return _UNADVISED
        key = (self._group(name), type_)
        if key not in self._selections:
            self._selections[key] = self._select(name, type_, seen_as)
        return self._selections[key]

    def look_up(self, method: str, dispatch: Dispatch, at: Substitution) -> Selection:
        """The instance of a method. Unlike advice it sees the real type, so a hidden one decides nothing."""
        verdict, clause = instances.first(dispatch.clauses, substitute(dispatch.subject, at), self.solver)
        if verdict == "undecided":
            return Selection(doubt=self.methods[method]._replace(about="instance"))
        return Selection(clause=clause)

    def _group(self, name: str) -> str | None:
        """The functions of a module that no pointcut mentions have the same advice, and share their selections."""
        return name if name in self._mentioned else module_of(name) if self._by_module else None

    def _select(self, name: str, type_: Type, seen_as: Type) -> Selection:
        marks = []
        for mark, doubt in self._scoped_marks.get(name, {}).items():
            verdict = self._decide(doubt.scope, parameter(seen_as, 0))
            if verdict == "undecided":
                return Selection(doubt=doubt)
            if verdict == "always":
                marks.append(mark)
        chain, ruled_out, length = [], [], 0
        for advice, pointcuts in self.candidates(name):
            guard = condition(pointcuts, [name, *marks])
            if guard == NEVER:
                ruled_out.append(RuledOut(advice, "cflow"))
                continue
            if advice.scope is not None:
                verdict = self._decide(advice.scope, parameter(seen_as, advice.leading))
                if verdict == "undecided":
                    return Selection(doubt=Doubt(advice, advice.scope, advice.leading))
                if verdict == "never":
                    ruled_out.append(RuledOut(advice, "scope"))
                    continue
                verdict = self._entailed(advice, seen_as) if advice.context else "always"
                if verdict == "undecided":
                    return Selection(doubt=Doubt(advice, advice.scope, advice.leading, about="context"))
                if verdict == "never":
                    ruled_out.append(RuledOut(advice, "context"))
                    continue
            inner = self.select(advice.name, type_, seen_as)
            if inner.doubt:
                return Selection(doubt=inner.doubt)
            chain.append(Choice(advice, _type_arguments(advice, name, type_), guard, inner))
            length += 1 + inner.length
            if length > CHAIN_LENGTH:
                message = f"the chain of `{written(name)}` has more than {CHAIN_LENGTH} pieces of advice"
                raise AspectFunError("limit", message, advice.span)
        tests = sum([max(sum(map(len, each.condition)) - 1, 0) + each.inner.tests for each in chain])
        return Selection(tuple(chain), tuple(ruled_out), tuple(marks), None, length, tests)

    def _entailed(self, advice: Advice, seen_as: Type) -> Verdict:
        scope, argument = advice.scope, parameter(seen_as, advice.leading)
        assert scope is not None and argument is not None
        return instances.entailed(advice.context, match([scope], [argument]) or {}, self._instances, self.solver)

    def _decide(self, scope: Type, argument: Type | None) -> Verdict:
        if argument is None:
            return "never"
        verdict = self._verdicts.get((scope, argument))
        if verdict is None:
            verdict = self._verdicts[scope, argument] = self.solver.decide(scope, argument)
        return verdict


_UNADVISED = Selection()


def _covers(every: Pointcut, function: str) -> bool:
    return function not in every.excluded and every.module in (None, module_of(function))


def _type_arguments(advice: Advice, target: str, type_: Type) -> tuple[Type, ...]:
    found = match([advice.type], [type_])
    if found is None:
        message = f"advice `{written(advice.name)}` does not fit `{written(target)}` at `{show_type(type_)}`"
        raise AspectFunError("advice-type", message, advice.span)
    return tuple([found.get(variable, UNIT) for variable in advice.variables])
