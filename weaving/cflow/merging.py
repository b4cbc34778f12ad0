"""Undoing the copies that made no difference to any guard."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace

from aspectfun.core.terms import Binding, Definition, Global, Let, Program, Term, Var
from aspectfun.core.traverse import map_bodies, map_children, subterms


def merge(program: Program, originals: Mapping[str, str]) -> Program:
    """The program with one of each set of equal copies. `originals` has what each new name is a copy of."""

    def local(term: Term) -> Term:
        term = map_children(term, local)
        if isinstance(term, Let) and (same := _duplicates(term.bindings, Var, originals)):
            kept = tuple([binding for binding in term.bindings if binding.name not in same])
            return _rename(Let(kept, term.body, term.recursive), Var, same)
        return term

    def top_level(program: Program) -> Program:
        same = _duplicates(program.definitions, Global, originals)
        kept = tuple([definition for definition in program.definitions if definition.name not in same])
        return map_bodies(replace(program, definitions=kept), lambda body: _rename(body, Global, same))

    return top_level(map_bodies(top_level(program), local))


def _rename(term: Term, kind: type[Var | Global], names: Mapping[str, str]) -> Term:
    def visit(term: Term) -> Term:
        if isinstance(term, kind) and term.name in names:
            return replace(term, name=names[term.name])
        return map_children(term, visit)

    return visit(term) if names else term


def _duplicates(
    group: Sequence[Binding | Definition], kind: type[Var | Global], originals: Mapping[str, str]
) -> dict[str, str]:
    """For each binding that is the same as an earlier one, up to the names of such bindings, that one's name.

    As in minimising an automaton, copies of one shape are taken for equal until they refer to some that are not.
    """
    families: dict[str, list[Binding | Definition]] = {}
    for binding in group:
        families.setdefault(originals.get(binding.name, binding.name), []).append(binding)
    families = {original: family for original, family in families.items() if len(family) > 1}
    family_of = {binding.name: original for original, family in families.items() for binding in family}
    first: dict[str, str] = {}
    uses: dict[str, list[str]] = {}
    users: dict[str, dict[str, None]] = {original: {} for original in families}
    for original, family in families.items():
        first |= _first_of_each({binding.name: _rename(binding.body, kind, family_of) for binding in family})
        for binding in family:
            uses[binding.name] = [t.name for t in subterms(binding.body) if isinstance(t, kind) and t.name in family_of]
            for used in uses[binding.name]:
                users[family_of[used]][original] = None
    pending = dict.fromkeys(families)
    while pending:
        original, _ = pending.popitem()
        names = [binding.name for binding in families[original]]
        finer = _first_of_each({name: (first[name], *[first[used] for used in uses[name]]) for name in names})
        if any(finer[name] != first[name] for name in names):
            first |= finer
            pending |= users[original]
    return {name: earlier for name, earlier in first.items() if name != earlier}


def _first_of_each(keys: Mapping[str, Hashable]) -> dict[str, str]:
    """For each name, the first that has the same key."""
    first: dict[Hashable, str] = {}
    return {name: first.setdefault(key, name) for name, key in keys.items()}
