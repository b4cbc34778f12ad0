"""Turns the term of a solved definition into EA.

It replaces unknowns, gives binders and type variables their final names, supplies the type arguments of recursive
uses, and removes each `let` that only renames or that the match compiler used just once.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import count

from aspectfun.core.diagnostics import Span
from aspectfun.core.inference.matching import EQUALS
from aspectfun.core.inference.scope import Context
from aspectfun.core.inference.solver import too_large
from aspectfun.core.limits import TYPE_SIZE
from aspectfun.core.prelude.library import Needs
from aspectfun.core.terms import (
    Alternative,
    App,
    Binding,
    Case,
    Con,
    Global,
    Lam,
    Let,
    Lit,
    Prim,
    Seq,
    Term,
    Var,
)
from aspectfun.core.traverse import map_children
from aspectfun.core.types import APPLY, CHAR, INT, TCon, TVar, Type, applied, is_function, letters

RANGE = "%range"
"""The start of the name of a range's function, until its element type is known."""


class Finisher:
    """Finishes one top-level definition. `recursive` has the type variables of those in its group."""

    def __init__(
        self,
        context: Context,
        needs: Needs,
        unfixed: Iterator[int],
        recursive: Mapping[str, Sequence[str]],
        span: Span | None,
    ) -> None:
        self._solver, self._used_once = context.solver, context.used_once
        self._needs, self._unfixed, self._span = needs, unfixed, span
        self._recursive = recursive
        self._local_recursive: dict[str, Sequence[str]] = {}
        self._variables: dict[str, Type] = {}
        self._free: dict[str, Type] = {}
        self._open, self._overloaded = context.open, context.overloaded
        self._types: dict[int, tuple[Type, int, Type]] = {}
        self._letters = letters()
        self._taken_variables: set[str] = set()
        self._names = {"proceed": "proceed", "tjp": "tjp"}
        self._taken = set(self._names)
        self._numbers = count(1)
        self._aliases: dict[str, Term] = {}
        self._postponed: dict[str, Term] = {}

    def fix(self, variables: Sequence[str], type_: Type) -> None:
        """Makes the variables stand for this type."""
        self._variables |= dict.fromkeys(variables, type_)

    def quantify(self, variables: Sequence[str]) -> tuple[str, ...]:
        """New names for type variables that are bound here: the written ones where these are free."""
        rigids, taken = self._solver.rigids, self._taken_variables
        for variable in sorted(variables, key=lambda variable: variable not in rigids):
            name = rigids[variable].written if variable in rigids else "_"
            while name in taken or name.startswith("_"):
                name = next(self._letters)
            taken.add(name)
            self._variables[variable] = TVar(name)
        return tuple([self._variables[variable].name for variable in variables])

    def type(self, type_: Type) -> Type:
        return self._sized(type_)[0]

    def _sized(self, type_: Type) -> tuple[Type, int]:
        if isinstance(type_, TVar):
            type_ = self._solver.head(type_)
            if isinstance(type_, TVar):
                return self._variables.get(type_.name) or self._left_open(type_.name), 1
        self._needs.types.add(type_.name)
        if not type_.args:
            return type_, 1
        if id(type_) in self._types:
            return self._types[id(type_)][:2]
        arguments, size = [], 1
        for argument in type_.args:
            finished, part = self._sized(argument)
            arguments.append(finished)
            size += part
        if size > TYPE_SIZE:
            raise too_large(self._span)
        result = applied(*arguments) if type_.name == APPLY else TCon(type_.name, tuple(arguments))
        self._types[id(type_)] = result, size, type_
        return result, size

    def _left_open(self, variable: str) -> Type:
        if variable in self._solver.fallbacks:
            return self._solver.fallbacks[variable]
        free = self._free if self._solver.levels[variable] else self._open
        if variable not in free:
            free[variable] = INT if variable in self._solver.classes else TVar(f"_{next(self._unfixed)}")
        return free[variable]

    def _each(self, types: Sequence[Type]) -> tuple[Type, ...]:
        return tuple([self._sized(type_)[0] for type_ in types])

    def _arguments(self, use: Var | Global) -> tuple[Type, ...]:
        recursive = self._recursive if isinstance(use, Global) else self._local_recursive
        return self._each(use.types or [TVar(variable) for variable in recursive.get(use.name, ())])

    def _new_name(self, raw: str) -> str:
        stem, _, tag = raw.rpartition("%")
        if not (stem and tag.isalnum()):
            stem, tag = raw, "u"
        name = stem if tag[0] == "u" and stem not in self._taken else f"{stem}%i{next(self._numbers)}"
        self._taken.add(name)
        return name

    def _bind(self, raw: str, name: str | None = None) -> str:
        self._aliases.pop(raw, None)
        self._names[raw] = name = name or self._new_name(raw)
        return name

    def term(self, term: Term) -> Term:
        match term:
            case Var(name):
                if name in self._postponed:
                    return self.term(self._postponed[name])
                return self._aliases.get(name) or Var(self._names[name], self._arguments(term), self.type(term.type))
            case App():
                return App(self.term(term.function), self.term(term.argument))
            case Lit():
                return self._overloaded(Lit(term.value, self.type(term.type))) if isinstance(term.type, TVar) else term
            case Global(name):
                types = self._arguments(term)
                if name.startswith(RANGE):
                    name, types = name.replace(RANGE, "Prelude.primChar" if types == (CHAR,) else "Prelude.enum"), ()
                self._needs.definitions.add(name)
                return Global(name, types, self.type(term.type), term.span)
            case Con():
                fields = tuple([self.term(field) for field in term.args])
                return Con(term.name, self._each(term.types), fields, self.type(term.type))
            case Prim():
                self._needs.primitives.add(term.name)
                arguments = tuple([self.term(argument) for argument in term.args])
                primitive = Prim(term.name, self._each(term.types), arguments, self.type(term.type), term.span)
                return self._overloaded(primitive) if term.name == EQUALS else primitive
            case Lam():
                name, type_ = self._bind(term.parameter), self.type(term.parameter_type)
                return Lam(name, type_, self.term(term.body), term.label, term.frame)
            case Let():
                return self._recursive_let(term) if term.recursive else self._let(term)
            case Case():
                scrutinee = self.term(term.scrutinee)
                alternatives = tuple([self._alternative(alternative) for alternative in term.alternatives])
                return Case(scrutinee, alternatives, term.default and self.term(term.default), self.type(term.type))
            case Seq():
                first = self.term(term.first)
                return Seq(term.name and self._bind(term.name), first, self.term(term.rest))
            case _:
                return map_children(term, self.term)

    def _alternative(self, alternative: Alternative) -> Alternative:
        hidden = self.quantify(alternative.hidden)
        fields = tuple([(self._bind(name), self.type(type_)) for name, type_ in alternative.fields])
        return Alternative(alternative.constructor, hidden, fields, self.term(alternative.body))

    def _binding(self, name: str, binding: Binding) -> Binding:
        if not binding.variables:
            return Binding(name, (), self.type(binding.type), self.term(binding.body))
        # The members of a recursive group share unknowns, and each names those in its type for itself.
        outer, self._types = self._types, {}
        finished = Binding(name, self.quantify(binding.variables), self.type(binding.type), self.term(binding.body))
        for variable in binding.variables:
            del self._variables[variable]
        self._types = outer
        return finished

    def _let(self, term: Let) -> Term:
        finished = []
        for binding in term.bindings:
            if binding.name in self._used_once:
                self._postponed[binding.name] = binding.body
            else:
                name = "" if isinstance(binding.body, Var | Global) else self._new_name(binding.name)
                finished.append((binding.name, self._binding(name, binding)))
        kept = []
        for raw, binding in finished:
            if _is_alias(binding):
                self._aliases[raw] = binding.body
            else:
                kept.append(binding._replace(name=self._bind(raw, binding.name)))
        body = self.term(term.body)
        if len(kept) == 1 and isinstance(body, Var) and body.name == kept[0].name and not body.types:
            return kept[0].body
        return Let(tuple(kept), body) if kept else body

    def _recursive_let(self, term: Let) -> Term:
        self._local_recursive |= {binding.name: binding.variables for binding in term.bindings}
        names = [self._bind(binding.name) for binding in term.bindings]
        kept = {name: self._binding(name, binding) for name, binding in zip(names, term.bindings, strict=True)}
        renamed: dict[str, Term] = {}

        def rename(inner: Term) -> Term:
            while isinstance(inner, Var) and inner.name in renamed:
                inner = renamed[inner.name]
            return map_children(inner, rename)

        for name in names:
            if _is_alias(kept[name]) and rename(kept[name].body) != Var(name, (), kept[name].type):
                renamed[name] = kept.pop(name).body
        for name, binding in zip(names, term.bindings, strict=True):
            if name in renamed:
                self._aliases[binding.name] = rename(renamed[name])
        finished = [binding._replace(body=rename(binding.body)) if renamed else binding for binding in kept.values()]
        body = self.term(term.body)
        return Let(tuple(finished), body, recursive=True) if finished else body


def _is_alias(binding: Binding) -> bool:
    """Whether the binding only renames a cell. A top-level function keeps its `let`, so that it is one use."""
    body = binding.body
    if binding.variables or not isinstance(body, Var | Global) or body.types:
        return False
    return isinstance(body, Var) or not is_function(body.type)
