"""Copying functions, top-level or local, for each calling context.

Copies are made from `main` down, for the stack that each use is expected to be called under. The expectation is only a
guess where a function is passed on, and nothing rests on it: a copy is the same code, and the analyses run again.
"""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Callable, Iterable, Mapping, Set
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple, TypeAlias

from aspectfun.core.primitives import OBSERVING
from aspectfun.core.terms import (
    App,
    Binding,
    Case,
    Definition,
    Enter,
    Global,
    Guard,
    Lam,
    Let,
    Program,
    Seq,
    Term,
    Var,
    spine,
    type_of,
)
from aspectfun.core.traverse import Fresh, bodies, map_children, rebound, subterms
from aspectfun.core.types import TCon, Type, is_function
from aspectfun.weaving.cflow.annotated import Arrow, Frame, Function
from aspectfun.weaving.cflow.contexts import Contexts
from aspectfun.weaving.cflow.values import Values

GROWTH, ALLOWANCE = 3, 2_000
"""All the copies for a program of n nodes have at most GROWTH * n + ALLOWANCE, as they are made.

What settling then removes is not given back, so this bounds the work as well as the result.
"""


def weight(term: Term) -> int:
    """The nodes of a term, where a guard has one for each mark that it tests."""
    return sum([sum(map(len, each.condition)) if isinstance(each, Guard) else 1 for each in subterms(term)])


class _Guess(NamedTuple):
    """The marks expected on the stack, and those for which that is in doubt either way."""

    present: int = 0
    doubtful: int = 0


_Calls: TypeAlias = tuple[_Guess, ...]
"""A guess for each application, to one argument after another, that awaits a term's value."""


class _Family:
    """A binding and the names of its copies. Those not yet made wait in a queue that its whole group shares."""

    def __init__(self, binding: Binding | Definition, queue: deque[tuple[_Family, str, _Calls]]) -> None:
        self.binding, self.queue = binding, queue
        self.names: dict[_Calls, str] = {}
        self.bodies: dict[str, Term] = {}

    @cached_property
    def weight(self) -> int:
        return weight(self.binding.body)


_Scope: TypeAlias = Mapping[str, _Family]


class Copier:
    """Copies within one program, over several rounds. `originals` has the binding that each new name is a copy of."""

    def __init__(self, guarded_program: Program) -> None:
        self.originals: dict[str, str] = {}
        self.room = GROWTH * sum(map(weight, bodies(guarded_program))) + ALLOWANCE
        self._fresh = Fresh("k")
        self._barred: set[str] = set()

    def copy(self, contexts: Contexts, roots: Iterable[str]) -> Program | None:
        """The program with the copies that these contexts call for, or None if there are none."""
        names: dict[tuple[str, int], str] = {}

        def name_of(name: str, index: int) -> str:
            # Local copies within two copies of a function get the same names, so that those two can be merged again.
            if (name, index) not in names:
                names[name, index] = self._fresh(name)
                self.originals[names[name, index]] = self.originals.get(name, name)
            return names[name, index]

        round_ = _Round(contexts, self.room, name_of, self._barred)
        copied = round_.program(roots)
        if greedy := {name for name, wanted in round_.wanted.items() if wanted > self.room}:
            # A few of such a function's copies would use up the room, and leave its guards to most of its calls.
            self._barred |= greedy
            names.clear()
            round_ = _Round(contexts, self.room, name_of, self._barred)
            copied = round_.program(roots)
        self.room = round_.room
        return copied if names else None


class _Round:
    """`wanted` has the weight of all the copies that were asked for, of each binding that is not `barred`."""

    def __init__(self, contexts: Contexts, room: int, name_of: Callable[[str, int], str], barred: Set[str]) -> None:
        self._contexts, self.room, self._name_of, self._barred = contexts, room, name_of, barred
        self.wanted: Counter[str] = Counter()
        self._program = contexts.constraints.program
        self._values = Values(self._program)
        self._queue: deque[tuple[_Family, str, _Calls]] = deque()
        self._globals = {d.name: _Family(d, self._queue) for d in self._program.definitions}

    def program(self, roots: Iterable[str]) -> Program:
        for root in roots:
            family = self._globals[root]
            self._choose(family, self._calls(family.binding.type, _Guess(), ()))
        main = self._term(self._program.main, {}, _Guess(), ())
        self._make(self._queue, {}, _Guess())
        definitions = [
            d._replace(name=name, body=body, origin=d.origin if name == d.name or d.origin == "advice" else "derived")
            for d in self._program.definitions
            for name, body in self._globals[d.name].bodies.items()
        ]
        return replace(self._program, definitions=tuple(definitions), main=main)

    def _choose(self, family: _Family, calls: _Calls) -> str:
        """The name of the copy for these calls. The first is the binding itself, which serves if room is short."""
        binding = family.binding
        if calls not in family.names:
            name = binding.name
            if not family.names:
                family.queue.append((family, name, calls))
            elif name not in self._barred and is_function(binding.type) and self._values.is_free(binding.body):
                self.wanted[name] += family.weight
                self.room -= family.weight
                if self.room >= 0:
                    name = self._name_of(binding.name, len(family.names))
                    family.queue.append((family, name, calls))
            family.names[calls] = name
        return family.names[calls]

    def _make(self, queue: deque[tuple[_Family, str, _Calls]], scope: _Scope, here: _Guess) -> None:
        while queue:
            family, name, calls = queue.popleft()
            body = family.binding.body
            family.bodies[name] = self._term(body, scope, here, calls if self._values.is_free(body) else ())

    def _guess(self, context: int, here: _Guess) -> _Guess:
        """Where the analyses leave a mark open, a function is expected to be called as it was made."""
        must = self._contexts.must(context)
        undecided = self._contexts.may(context) & ~must
        return _Guess(must | (here.present & undecided), undecided)

    def _calls(self, type_: Type, here: _Guess, known: _Calls) -> _Calls:
        """The calls of a name of this type, as far as any guard can tell them apart."""
        calls: list[_Guess] = []
        matters = 0
        while isinstance(type_, TCon) and is_function(type_):
            if isinstance(type_, Arrow):
                guess = known[len(calls)] if len(calls) < len(known) else self._guess(type_.context, here)
                needed = self._contexts.needed[type_.context]
                matters |= needed
                calls.append(_Guess(guess.present & needed, guess.doubtful & needed))
            type_ = type_.args[1]
        return tuple(calls) if matters else ()

    def _term(self, term: Term, scope: _Scope, here: _Guess, calls: _Calls) -> Term:
        """The term, evaluated under about `here` and then applied, with each name replaced by the right copy's."""
        match term:
            case Var() | Global():
                family = (scope if isinstance(term, Var) else self._globals).get(term.name)
                if family is None:
                    return term
                return replace(term, name=self._choose(family, self._calls(term.type, here, calls)))
            case App():
                head, arguments = spine(term)
                result = self._term(head, scope, here, (here,) * _dynamic(type_of(head), len(arguments)) + calls)
                for argument in arguments:
                    result = App(result, self._term(argument, scope, here, ()))
                return result
            case Function():
                inside = calls[0] if calls else self._guess(term.context, here)
                return Lam(term.parameter, term.parameter_type, self._term(term.body, scope, inside, calls[1:]))
            case Lam():
                return replace(term, body=self._term(term.body, scope, here, calls))
            case Frame():
                bit = self._contexts.bits[term.mark]
                inside = _Guess(here.present | bit, here.doubtful & ~bit)
                return Enter(term.mark, self._term(term.body, scope, inside, calls))
            case Let():
                return self._let(term, scope, here, calls)
            case Seq():
                return Seq(
                    term.name, self._term(term.first, scope, here, ()), self._term(term.rest, scope, here, calls)
                )
            case Case(scrutinee):
                return map_children(
                    term, lambda part: self._term(part, scope, here, () if part is scrutinee else calls)
                )
        return map_children(term, lambda child: self._term(child, scope, here, ()))

    def _let(self, term: Let, scope: _Scope, here: _Guess, calls: _Calls) -> Term:
        queue: deque[tuple[_Family, str, _Calls]] = deque()
        inner = {**scope, **{binding.name: _Family(binding, queue) for binding in term.bindings}}
        body = self._term(term.body, inner, here, calls)
        self._make(queue, inner if term.recursive else scope, here)
        bindings = [b._replace(name=x, body=copy) for b in term.bindings for x, copy in inner[b.name].bodies.items()]
        return rebound(term, bindings, body, not OBSERVING.isdisjoint(self._program.primitives))


def _dynamic(type_: Type, applications: int) -> int:
    """How many of the first applications of a function of this type are not static."""
    count = 0
    for _ in range(applications):
        assert isinstance(type_, TCon)
        count, type_ = count + (type_.name == "->"), type_.args[1]
    return count
