"""Traversals of terms that every stage shares."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count

from aspectfun.core.terms import (
    UNIT_VALUE,
    App,
    Bind,
    Binding,
    Case,
    Chain,
    Con,
    Dispatch,
    Enter,
    Global,
    Guard,
    Lam,
    Let,
    Link,
    Lit,
    Prim,
    Program,
    Read,
    Rep,
    Return,
    Seq,
    Term,
    Var,
    Write,
)  # fmt: skip
from aspectfun.core.types import Type, written


class Fresh:
    """A supply of new names. Each pass has a `tag` of its own, so no two passes make the same name."""

    def __init__(self, tag: str) -> None:
        self._tag = tag
        self._numbers = count(1)

    def __call__(self, hint: str) -> str:
        return f"{written(hint)}%{self._tag}{next(self._numbers)}"


def children(term: Term) -> list[Term]:
    """The immediate subterms, left to right."""
    match term:
        case Var() | Global() | Lit() | Guard():
            return []
        case App():
            return [term.function, term.argument]
        case Con() | Prim():
            return list(term.args)
        case Lam() | Enter():
            return [term.body]
        case Let():
            return [binding.body for binding in term.bindings] + [term.body]
        case Case():
            default = [] if term.default is None else [term.default]
            return [term.scrutinee] + [alternative.body for alternative in term.alternatives] + default
        case Seq():
            return [term.first, term.rest]
        case Read():
            return [term.initial]
        case Write() | Return():
            return [term.value]
        case Chain():
            return [term.target, *_link_terms(term.links)]
        case Rep():
            return [part for _, part in term.parts]
        case Bind():
            return [term.action, term.rest]
        case Dispatch():
            return [clause.body for clause in term.clauses]


def _link_terms(links: Iterable[Link]) -> Iterator[Term]:
    for link in links:
        yield link.advice
        if link.guard:
            yield link.guard
        yield from _link_terms(link.links)


def subterms(term: Term) -> Iterator[Term]:
    """The term and all below it, parents first."""
    pending = [term]
    while pending:
        term = pending.pop()
        yield term
        pending += children(term)[::-1]


def map_children(term: Term, change: Callable[[Term], Term]) -> Term:
    """The term with each immediate subterm changed, left to right. A chain's guards stay."""
    match term:
        case Var() | Global() | Lit() | Guard():
            return term
        case App():
            return App(change(term.function), change(term.argument))
        case Con():
            return Con(term.name, term.types, tuple([change(a) for a in term.args]), term.type)
        case Prim():
            return Prim(term.name, term.types, tuple([change(a) for a in term.args]), term.type, term.span)
        case Lam():
            return Lam(term.parameter, term.parameter_type, change(term.body), term.label, term.frame, term.static)
        case Let():
            bindings = tuple([binding._replace(body=change(binding.body)) for binding in term.bindings])
            return Let(bindings, change(term.body), term.recursive)
        case Case():
            scrutinee = change(term.scrutinee)
            alternatives = tuple([each._replace(body=change(each.body)) for each in term.alternatives])
            return Case(scrutinee, alternatives, None if term.default is None else change(term.default), term.type)
        case Seq():
            return Seq(term.name, change(term.first), change(term.rest))
        case Read():
            return Read(term.variable, change(term.initial))
        case Write():
            return Write(term.variable, change(term.value))
        case Enter():
            return Enter(term.mark, change(term.body))
        case Chain():
            return Chain(term.name, change(term.target), _map_links(term.links, change))
        case Rep():
            return Rep(term.represented, tuple([(name, change(part)) for name, part in term.parts]))
        case Return():
            return Return(change(term.value))
        case Bind():
            return Bind(term.name, change(term.action), change(term.rest))
        case Dispatch():
            return replace(term, clauses=tuple([each._replace(body=change(each.body)) for each in term.clauses]))


def _map_links(links: Iterable[Link], change: Callable[[Term], Term]) -> tuple[Link, ...]:
    return tuple([Link(link.name, change(link.advice), link.guard, _map_links(link.links, change)) for link in links])


def map_types(term: Term, change: Callable[[Type], Type]) -> Term:
    """The term with every type in it changed."""

    def each(types: tuple[Type, ...]) -> tuple[Type, ...]:
        return tuple([change(type_) for type_ in types])

    def visit(term: Term) -> Term:
        term = map_children(term, visit)
        match term:
            case Var() | Global() | Con() | Prim():
                return replace(term, types=each(term.types), type=change(term.type))
            case Lam():
                return replace(term, parameter_type=change(term.parameter_type))
            case Let():
                return replace(term, bindings=tuple([b._replace(type=change(b.type)) for b in term.bindings]))
            case Case():
                alternatives = [
                    a._replace(fields=tuple([(x, change(t)) for x, t in a.fields])) for a in term.alternatives
                ]
                return Case(term.scrutinee, tuple(alternatives), term.default, change(term.type))
            case Rep():
                return Rep(change(term.represented), term.parts)
            case Dispatch():
                return replace(term, type=change(term.type))
            case _:
                return term

    return visit(term)


def free_variables(term: Term) -> set[str]:
    """The local names that a term uses and does not bind."""
    match term:
        case Var():
            return {term.name}
        case Lam():
            return free_variables(term.body) - {term.parameter}
        case Let():
            names = {binding.name for binding in term.bindings}
            inside = {name for binding in term.bindings for name in free_variables(binding.body)}
            return (free_variables(term.body) - names) | (inside - names if term.recursive else inside)
        case Case():
            free = free_variables(term.scrutinee)
            for alternative in term.alternatives:
                free |= free_variables(alternative.body) - {name for name, _ in alternative.fields}
            return free if term.default is None else free | free_variables(term.default)
        case Seq(name, first, rest) | Bind(name, first, rest):
            return free_variables(first) | (free_variables(rest) - {name})
        case _:
            return {name for child in children(term) for name in free_variables(child)}


def bodies(program: Program) -> list[Term]:
    """The program's top-level terms."""
    return [d.body for d in program.definitions] + [advice.body for advice in program.advice] + [program.main]


def map_bodies(program: Program, change: Callable[[Term], Term]) -> Program:
    """The program with each top-level term changed."""
    definitions = tuple([d._replace(body=change(d.body)) for d in program.definitions])
    advice = tuple([a._replace(body=change(a.body)) for a in program.advice])
    return replace(program, definitions=definitions, advice=advice, main=change(program.main))


def size(program: Program) -> int:
    """The number of nodes in a program's terms."""
    return sum(1 for body in bodies(program) for _ in subterms(body))


def rebound(let: Let, bindings: Sequence[Binding], body: Term, observed: bool) -> Term:
    """The `let` with these parts. If none of its bindings is left it goes, unless cells are `observed`: as an
    argument it is a cell of its own, which its body alone may not be."""
    if bindings:
        return Let(tuple(bindings), body, let.recursive)
    return Let((Binding(let.bindings[0].name, (), UNIT_VALUE.type, UNIT_VALUE),), body) if observed else body


def prune(program: Program, roots: Iterable[str] = ()) -> Program:
    """The program without the definitions that neither `main`, an advice nor the roots can reach."""
    definitions = {definition.name: definition for definition in program.definitions}
    reached = set(roots)
    pending = [program.main] + [a.body for a in program.advice] + [definitions[name].body for name in reached]
    while pending:
        for term in subterms(pending.pop()):
            if isinstance(term, Global) and term.name not in reached:
                reached.add(term.name)
                pending.append(definitions[term.name].body)
    return replace(program, definitions=tuple(d for d in program.definitions if d.name in reached))
