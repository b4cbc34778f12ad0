"""Resolving methods, by copying each binding for the ground types that decide its instances.

A copy keeps its type variables, so it is still evaluated afresh at each use. Where a type is hidden, or keeps growing
under polymorphic recursion, the binding stays general, and `erasure` looks the instance up at run time.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from hashlib import blake2b
from typing import NamedTuple, TypeAlias

from aspectfun.core import terms
from aspectfun.core.primitives import OBSERVING
from aspectfun.core.terms import Alternative, App, Binding, Case, Dispatch, Global, Lam, Let, Program, Term, Var
from aspectfun.core.traverse import Fresh, map_children, rebound
from aspectfun.core.types import UNIT, Type, is_function, is_unfixed, substitute, variables, written
from aspectfun.weaving.lowering.representations import needed_slots
from aspectfun.weaving.rules.advised import MAIN
from aspectfun.weaving.rules.instances import first, implementation
from aspectfun.weaving.types.solver import Unification
from aspectfun.weaving.types.unify import size

LAPS = 3
"""How often a binding may be asked for at a larger type on behalf of itself."""
COPIES = 500
TYPE_NODES = 500

Key: TypeAlias = tuple[Type | None, ...]
"""The ground type that a copy has for each variable, if any."""


class _Copy(NamedTuple):
    """A copy of the binding `original`, first asked for within `parent`."""

    name: str
    original: Binding
    key: Key
    nodes: int
    parent: _Copy | None


class _Copies:
    """The copies of one binding. Each is put on the `agenda` when it is first asked for."""

    def __init__(self, original: Binding, needed: list[bool], agenda: list[_Copy]) -> None:
        self.original, self.needed, self.agenda = original, needed, agenda
        self.made: dict[Key, _Copy] = {}


def specialise(program: Program, roots: Iterable[str] = ()) -> Program:
    """The program, which has no chains, with just the copies that `main` and the named definitions can reach."""
    specialiser = _Specialiser(program)
    for name in roots:
        specialiser.copy(copies := specialiser.top(name), (None,) * len(copies.needed), None)
    main = _Body(specialiser, MAIN, None, {}, {}).term(program.main)
    made: dict[str, list[terms.Definition]] = {definition.name: [] for definition in program.definitions}
    for copy in specialiser.agenda:
        definition = specialiser.definitions[copy.original.name]
        name, _, type_, body = _Body(specialiser, definition.name, None, {}, {}).written(copy)
        made[definition.name].append(definition._replace(name=name, type=type_, body=body))
    return replace(program, definitions=tuple([each for copies in made.values() for each in copies]), main=main)


class _Specialiser:
    def __init__(self, program: Program) -> None:
        self.definitions = {definition.name: definition for definition in program.definitions}
        self.agenda: list[_Copy] = []
        self.fresh = Fresh("s")
        self.observes_cells = not OBSERVING.isdisjoint(program.primitives)
        self._slots = needed_slots(program, methods_only=True)
        self._tops: dict[str, _Copies] = {}
        self._ground: dict[Type, Type | None] = {}
        self._resolved: dict[tuple[str, tuple[Type, ...]], Global | None] = {}

    def needed(self, top: str, local: str | None, binding: Binding) -> list[bool]:
        return [(top, local, position) in self._slots for position in range(len(binding.variables))]

    def top(self, name: str) -> _Copies:
        if name not in self._tops:
            original = Binding(*self.definitions[name][:4])
            self._tops[name] = _Copies(original, self.needed(name, None, original), self.agenda)
        return self._tops[name]

    def ground(self, type_: Type) -> Type | None:
        if type_ not in self._ground:
            self._ground[type_] = None if variables(type_) else type_
        return self._ground[type_]

    def copy(self, copies: _Copies, key: Key, parent: _Copy | None) -> _Copy:
        """The copy for these types, or the general one if there would be no end to the copies."""
        if key not in copies.made:
            original, nodes = copies.original, size([type_ for type_ in key if type_], TYPE_NODES)
            if nodes and (nodes > TYPE_NODES or len(copies.made) > COPIES or _laps(original, nodes, parent) >= LAPS):
                return self.copy(copies, (None,) * len(key), parent)
            copies.made[key] = _Copy(
                _name(original.name, key) if nodes else original.name, original, key, nodes, parent
            )
            copies.agenda.append(copies.made[key])
        return copies.made[key]

    def resolved(self, method: str, dispatch: Dispatch, types: tuple[Type, ...]) -> Global | None:
        """The implementation of a method at these types, if they decide it."""
        if (method, types) not in self._resolved:
            at = dict(zip(self.definitions[method].variables, types, strict=True))
            verdict, clause = first(dispatch.clauses, substitute(dispatch.subject, at), Unification())
            found = implementation(dispatch, clause, at) if clause and verdict == "always" else None
            self._resolved[method, types] = found
        return self._resolved[method, types]


def _name(original: str, key: Key) -> str:
    """A copy's name does not depend on what other copies there are, so that code which uses it can be kept."""
    return f"{written(original)}%s{blake2b(repr((original, key)).encode(), digest_size=8).hexdigest()}"


def _laps(original: Binding, nodes: int, parent: _Copy | None) -> int:
    """How many ever smaller copies of a binding led to this one."""
    laps = 0
    while parent:
        if parent.original is original and parent.nodes < nodes:
            laps, nodes = laps + 1, parent.nodes
        parent = parent.parent
    return laps


class _Body:
    """The body of one copy within the definition `top`, with the local bindings in scope that are being copied."""

    def __init__(
        self,
        specialiser: _Specialiser,
        top: str,
        copy: _Copy | None,
        fixed: Mapping[str, Type],
        locals_: Mapping[str, _Copies],
    ) -> None:
        self._specialiser, self._top, self._copy, self._fixed, self._locals = specialiser, top, copy, fixed, locals_
        self._types: dict[Type, Type] = {}

    def written(self, copy: _Copy) -> Binding:
        """A copy of a binding that stands here."""
        _, quantified, type_, body = copy.original
        fixed = {name: ground for name, ground in zip(quantified, copy.key, strict=True) if ground}
        inner = _Body(self._specialiser, self._top, copy, {**self._fixed, **fixed}, self._locals)
        return Binding(copy.name, quantified, inner.type(type_), inner.term(body))

    def type(self, type_: Type) -> Type:
        found = self._types.get(type_)
        if found is None:
            found = substitute(type_, self._fixed)
            unfixed = dict.fromkeys(filter(is_unfixed, variables(found)), UNIT)
            found = self._types[type_] = substitute(found, unfixed)
        return found

    def types(self, types: tuple[Type, ...]) -> tuple[Type, ...]:
        return tuple([self.type(type_) for type_ in types]) if types else ()

    def term(self, term: Term) -> Term:
        match term:
            case App():
                return App(self.term(term.function), self.term(term.argument))
            case Var():
                types, copies = self.types(term.types), self._locals.get(term.name)
                name = self._asked(copies, types) if copies and types else term.name
                return Var(name, types, self.type(term.type))
            case Global():
                return self._global(Global(term.name, self.types(term.types), self.type(term.type), term.span))
            case Lam():
                return Lam(term.parameter, self.type(term.parameter_type), self.term(term.body), static=term.static)
            case Case():
                alternatives = [
                    Alternative(name, hidden, tuple([(x, self.type(t)) for x, t in fields]), self.term(body))
                    for name, hidden, fields, body in term.alternatives
                ]
                default = term.default and self.term(term.default)
                return Case(self.term(term.scrutinee), tuple(alternatives), default, self.type(term.type))
            case terms.Con():
                arguments = tuple([self.term(argument) for argument in term.args])
                return terms.Con(term.name, self.types(term.types), arguments, self.type(term.type))
            case terms.Prim():
                arguments = tuple([self.term(argument) for argument in term.args])
                return terms.Prim(term.name, self.types(term.types), arguments, self.type(term.type), term.span)
            case Let():
                return self._let(term)
            case Dispatch():
                clauses = [each._replace(body=self._copied(each.body)) for each in term.clauses]
                return Dispatch(term.class_, term.subject, tuple(clauses), self.type(term.type))
        return map_children(term, self.term)

    def _copied(self, body: Term) -> Global:
        assert isinstance(body, Global)
        types = self.types(body.types)
        return Global(self._asked(self._specialiser.top(body.name), types), types, self.type(body.type))

    def _global(self, use: Global) -> Term:
        specialiser = self._specialiser
        copies = specialiser.top(use.name)
        if not isinstance(dispatch := copies.original.body, Dispatch):
            return Global(self._asked(copies, use.types), use.types, use.type, use.span)
        found = specialiser.resolved(use.name, dispatch, use.types)
        if found is None:
            return Global(self._asked(copies, use.types, general=len(variables(dispatch.subject))), use.types, use.type)
        result = self._global(found)
        if found.types or is_function(found.type) or not specialiser.observes_cells:
            return result
        cell = Var(specialiser.fresh("method"), (), found.type)  # a use of a method is a cell of its own
        return Let((Binding(cell.name, (), cell.type, result),), cell)

    def _asked(self, copies: _Copies, types: tuple[Type, ...], general: int = 0) -> str:
        """The name of the copy for a use at these types, of which the first few are to stay `general`."""
        ground = self._specialiser.ground
        key = [ground(type_) if needed else None for type_, needed in zip(types, copies.needed, strict=True)]
        key[:general] = [None] * general
        return self._specialiser.copy(copies, tuple(key), self._copy).name

    def _let(self, term: Let) -> Term:
        agenda: list[_Copy] = []
        needed = [(each, self._specialiser.needed(self._top, each.name, each)) for each in term.bindings]
        copied = {each.name: _Copies(each, flags, agenda) for each, flags in needed if any(flags)}
        inner = self
        if copied:
            inner = _Body(self._specialiser, self._top, self._copy, self._fixed, {**self._locals, **copied})
        around = inner if term.recursive else self
        body = inner.term(term.body)
        bindings = [
            Binding(name, quantified, self.type(type_), around.term(bound))
            for name, quantified, type_, bound in term.bindings
            if name not in copied
        ]
        bindings += [around.written(copy) for copy in agenda]  # which may ask for more
        return rebound(term, bindings, body, self._specialiser.observes_cells)
