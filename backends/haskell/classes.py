"""The class constraints of a program's signatures: the least that cover what its primitives ask for."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import TypeAlias

from aspectfun.backends.haskell.primitives import Class, spelt
from aspectfun.core.monadic import GET, SET
from aspectfun.core.terms import Con, Global, Let, Prim, Program, Term, Var
from aspectfun.core.traverse import children
from aspectfun.core.types import Type, variables

MAIN = "%main"
"""Stands for the main expression among the names of definitions."""

Slot: TypeAlias = tuple[str, str]
"""A definition, and a type variable that it or one of its local bindings binds."""


def constraints(program: Program, monadic: bool) -> dict[Slot, Class]:
    """The class of each type variable that needs one."""
    constructors = program.constructors()
    quantified = {definition.name: definition.variables for definition in program.definitions}
    asked: list[tuple[str, Type, Class]] = []
    instances: defaultdict[Slot, list[tuple[str, Type]]] = defaultdict(list)

    def visit(term: Term, top: str, local: Mapping[str, Sequence[str]]) -> None:
        match term:
            case Global(name, types) | Var(name, types) if types:
                owner, bound = (name, quantified[name]) if isinstance(term, Global) else (top, local[name])
                for variable, type_ in zip(bound, types, strict=True):
                    instances[owner, variable].append((top, type_))
            case Let(bindings, body, recursive) if any(binding.variables for binding in bindings):
                inner = {**local, **{binding.name: binding.variables for binding in bindings}}
                for binding in bindings:
                    visit(binding.body, top, inner if recursive else local)
                return visit(body, top, inner)
            case Prim(name, types) if not name.startswith((GET, SET)):
                classes = spelt(term, monadic).classes
                asked.extend([(top, type_, class_) for type_, class_ in zip(types, classes, strict=False)])
            case Con(name, types):
                asked.extend([(top, type_, "Value") for type_ in types[len(types) - len(constructors[name].hidden) :]])
        for child in children(term):
            visit(child, top, local)

    for definition in program.definitions:
        visit(definition.body, definition.name, {})
    visit(program.main, MAIN, {})
    found: dict[Slot, Class] = {}
    while asked:
        top, type_, class_ = asked.pop()
        for variable in variables(type_):
            if found.get((top, variable)) not in (class_, "Number"):
                found[top, variable] = class_
                asked += [(user, instance, class_) for user, instance in instances[top, variable]]
    return found
