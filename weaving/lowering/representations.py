"""Which type variables matter after weaving: those that reach a method, `show`, `cast` or a hiding constructor."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TypeAlias

from aspectfun.core.primitives import PRIMITIVES
from aspectfun.core.terms import Con, Dispatch, Global, Let, Prim, Program, Term, Var
from aspectfun.core.traverse import children
from aspectfun.core.types import Type, variables
from aspectfun.weaving.rules.advised import MAIN

Slot: TypeAlias = tuple[str, str | None, int]
"""A type parameter: a definition, a local binding of it or None, and the position among its variables."""


def represented_types(term: Prim | Con, hidden: Mapping[str, int]) -> Sequence[Type]:
    """The type arguments whose representations a primitive or a constructor takes."""
    if isinstance(term, Prim):
        return term.types if PRIMITIVES[term.name].typed else ()
    return term.types[len(term.types) - hidden[term.name] :]


def hidden_counts(program: Program) -> dict[str, int]:
    """How many types each constructor hides."""
    return {name: len(constructor.hidden) for name, constructor in program.constructors().items()}


def needed_slots(program: Program, *, methods_only: bool = False) -> set[Slot]:
    """The least set of type parameters from which every representation that the program uses can be built.

    With `methods_only`, it is those that decide the instance of a method.
    """
    hidden = hidden_counts(program)
    pending: list[Slot] = []
    passes: dict[Slot, list[tuple[Type, Mapping[str, Slot]]]] = {}

    def need(type_: Type, scope: Mapping[str, Slot]) -> None:
        pending.extend([scope[variable] for variable in variables(type_) if variable in scope])

    def visit(term: Term, top: str, scope: Mapping[str, Slot]) -> None:
        match term:
            case Global() | Var():
                owner, local = (term.name, None) if isinstance(term, Global) else (top, term.name)
                for position, type_ in enumerate(term.types):
                    passes.setdefault((owner, local, position), []).append((type_, scope))
                return
            case Let():
                for name, quantified, _, body in term.bindings:
                    visit(body, top, {**scope, **_slots(top, name, quantified)} if quantified else scope)
                visit(term.body, top, scope)
                return
            case Dispatch():
                need(term.subject, scope)
            case Prim() | Con() if not methods_only:
                for type_ in represented_types(term, hidden):
                    need(type_, scope)
        for child in children(term):
            visit(child, top, scope)

    for definition in program.definitions:
        visit(definition.body, definition.name, _slots(definition.name, None, definition.variables))
    visit(program.main, MAIN, {})
    needed: set[Slot] = set()
    while pending:
        slot = pending.pop()
        if slot not in needed:
            needed.add(slot)
            for type_, scope in passes.get(slot, ()):
                need(type_, scope)
    return needed


def _slots(top: str, local: str | None, quantified: Sequence[str]) -> dict[str, Slot]:
    return {variable: (top, local, position) for position, variable in enumerate(quantified)}
