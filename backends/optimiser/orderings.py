"""`<=`, `>` and `>=` at the types that answer otherwise than tuples do at a NaN (see `core.runtime.compare`).

Compiled code cannot tell a list from a pair, so the types decide here. A polymorphic binding that is used at such a
type is copied for it.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TypeAlias

from aspectfun.core.runtime.compare import style, wrapped
from aspectfun.core.terms import Alternative, Binding, Case, Con, Global, Let, Prim, Program, Term, Var, conditional
from aspectfun.core.traverse import bodies, map_children, subterms
from aspectfun.core.types import BOOL, DOUBLE, ORDERING, TCon, TVar, Type, substitute

Styles: TypeAlias = tuple[str, ...]
"""For each type argument: `compared`, `wrapped` for a newtype of `Double`, `Double` itself, or else ``."""
Wanted: TypeAlias = Mapping[str, list[Styles]]
"""The copies that have been asked for, of each polymorphic binding in scope."""

_RELATIONS = ("<=", ">", ">=")
_FALSE, _TRUE = Con("False", (), (), BOOL), Con("True", (), (), BOOL)


def with_exact_orderings(program: Program) -> Program:
    """The expanded program with the same meaning, where each ordering that is left may answer as a tuple's does."""
    if program.haskell or not any(name in program.primitives for name in _RELATIONS):
        return program
    terms = [term for body in bodies(program) for term in subterms(body)]
    if not any(_has_double(term) for term in terms):
        return program
    return _Copier(program).result()


def _has_double(term: Term) -> bool:
    """Whether a term may make a NaN. One can come from Python too, as an argument."""
    pending = [getattr(term, "type", BOOL), getattr(term, "parameter_type", BOOL)]
    while pending:
        if (type_ := pending.pop()) == DOUBLE:
            return True
        pending += type_.args if isinstance(type_, TCon) else ()
    return False


def _copy_name(name: str, styles: Styles) -> str:
    return name + "%" + "".join([each[:1] or "_" for each in styles]) if any(styles) else name


class _Copier:
    def __init__(self, program: Program) -> None:
        self.program = program
        self.wanted: Wanted = {name: [] for name in self._ordering_definitions()}

    def _ordering_definitions(self) -> set[str]:
        """The polymorphic definitions that order values of some type variable, or use one that does."""
        found, users = [], dict[str, list[str]]()
        for each in self.program.definitions:
            for term in subterms(each.body) if each.variables else ():
                if isinstance(term, Global):
                    users.setdefault(term.name, []).append(each.name)
                elif isinstance(term, Prim) and term.name in _RELATIONS and term.types[0] != TCon(term.types[0].name):
                    found.append(each.name)
        for name in found:
            found += users.pop(name, ())
        return set(found)

    def result(self) -> Program:
        program = self.program
        main = self.term(program.main, {}, {})
        originals = [each._replace(body=self.term(each.body, {}, {})) for each in program.definitions]
        named = {each.name: each for each in program.definitions}
        group = [
            Binding(name, named[name].variables, named[name].type, named[name].body) for name in sorted(self.wanted)
        ]
        copies = [
            named[original]._replace(name=copy.name, body=copy.body)
            for original, copy in self.copies(group, self.wanted, {}, {})
        ]
        return replace(program, definitions=(*originals, *copies), main=main)

    def copies(
        self, group: Sequence[Binding], wanted: Wanted, known: Mapping[str, str], local: Wanted
    ) -> list[tuple[str, Binding]]:
        """Each copy that is wanted of the group, with its original's name. To make one may ask for more."""
        made: dict[tuple[str, Styles], Binding] = {}
        while due := [(b, styles) for b in group for styles in wanted.get(b.name, ()) if (b.name, styles) not in made]:
            for each, styles in due:
                body = self.term(each.body, {**known, **dict(zip(each.variables, styles, strict=True))}, local)
                made[each.name, styles] = each._replace(name=_copy_name(each.name, styles), body=body)
        return [(name, copy) for (name, _), copy in made.items()]

    def style(self, type_: Type, known: Mapping[str, str]) -> str:
        seen: list[Type] = []
        while (data := self.program.data_types.get(type_.name)) and isinstance(type_, TCon):
            if (field := wrapped(data)) is None:
                return "compared" if style(data) == "compared" and any(c.fields for c in data.constructors) else ""
            if len(seen) > 100:  # a newtype of itself has no values
                return ""
            seen.append(type_)
            type_ = substitute(field, dict(zip(data.parameters, type_.args, strict=True)))
        if isinstance(type_, TVar):
            found = known.get(type_.name, "")
        else:
            found = {"Double": "Double", "Map.Map": "compared"}.get(type_.name, "")
        return "wrapped" if seen and found == "Double" else found

    def term(self, term: Term, known: Mapping[str, str], local: Wanted) -> Term:
        match term:
            case Global(name, types) | Var(name, types):
                wanted = (self.wanted if isinstance(term, Global) else local).get(name)
                if wanted is None or not any(styles := tuple([self.style(each, known) for each in types])):
                    return term
                wanted += [styles] * (styles not in wanted)
                return replace(term, name=_copy_name(name, styles))
            case Let(bindings, body, recursive) if any(each.variables for each in bindings):
                own: Wanted = {each.name: [] for each in bindings if each.variables and self.orders(each.body, local)}
                own = {each.name: [] for each in bindings if each.variables} if own else {}
                inner = {
                    **{name: each for name, each in local.items() if name not in [b.name for b in bindings]},
                    **own,
                }
                within = inner if recursive else local
                body = self.term(body, known, inner)
                originals = [each._replace(body=self.term(each.body, known, within)) for each in bindings]
                copies = [copy for _, copy in self.copies(bindings, own, known, within)]
                return Let((*originals, *copies), body, recursive)
        term = map_children(term, lambda child: self.term(child, known, local))
        if isinstance(term, Prim) and term.name in _RELATIONS:
            return _exact(term, self.style(term.types[0], known))
        return term

    def orders(self, body: Term, local: Wanted) -> bool:
        """Whether a local binding has an ordering, or uses a binding that is copied."""
        return any(
            term.name in (_RELATIONS if isinstance(term, Prim) else self.wanted if isinstance(term, Global) else local)
            for term in subterms(body)
            if isinstance(term, Prim | Global | Var)
        )


def _exact(relation: Prim, style_: str) -> Term:
    """The relation by way of those that answer alike in every style."""
    if (style_, relation.name) in (("compared", ">"), ("compared", "<="), ("wrapped", "<=")):
        greater, other = (_TRUE, _FALSE) if relation.name == ">" else (_FALSE, _TRUE)
        order = replace(relation, name="compare", type=ORDERING)
        return Case(order, (Alternative("GT", (), (), greater),), other, BOOL)
    if (style_, relation.name) == ("wrapped", ">="):
        (type_,), names = relation.types, ("left%order", "right%order")
        both = tuple([Var(name, (), type_) for name in names])
        test = conditional(replace(relation, name=">", args=both), _TRUE, replace(relation, name="==", args=both))
        return Let(tuple([Binding(n, (), type_, arg) for n, arg in zip(names, relation.args, strict=True)]), test)
    return relation
