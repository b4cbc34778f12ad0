"""A-normalisation (HOSC §3.1.1), from the expanded stage to itself.

In the result every argument, field, scrutinee and written value is an *atom*, every non-recursive `let` has one
binding, and no two binders of a definition share a name. `let` is lazy, so naming a term changes neither what is
evaluated nor when.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from aspectfun.core.limits import deep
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
    Program,
    Read,
    Rep,
    Seq,
    Term,
    Var,
    Write,
    apply,
    spine,
    type_of,
)  # fmt: skip
from aspectfun.core.traverse import Fresh, map_bodies, map_children
from aspectfun.core.types import STRING, is_function

Renaming = Mapping[str, str]


def is_atom(term: Term) -> bool:
    """Whether a term needs no cell of its own: a name, a number, a character or a ground type's representation."""
    match term:
        case Var() | Global():
            return True
        case Lit():
            return term.type != STRING
        case Rep():
            return not term.parts
        case _:
            return False


@deep
def normalise(program: Program) -> Program:
    """The expanded program in A-normal form."""
    fresh = Fresh("a")
    return map_bodies(program, lambda body: _Normaliser(fresh).term(body, {}))


class _Normaliser:
    def __init__(self, fresh: Fresh) -> None:
        self.fresh = fresh
        self.bound: set[str] = set()

    def term(self, term: Term, renaming: Renaming) -> Term:
        named: list[Binding] = []
        body = self.flat(term, renaming, named)
        for binding in reversed(named):
            body = Let((binding,), body)
        return body

    def flat(self, term: Term, renaming: Renaming, named: list[Binding]) -> Term:
        """The normal form of a term, without the bindings around it, which are added to `named`."""
        match term:
            case Var():
                return replace(term, name=renaming[term.name]) if term.name in renaming else term
            case Global() | Lit():
                return term
            case App():
                head, arguments = spine(term)
                function = self.flat(head, renaming, named)
                return apply(function, *[self.atom(argument, renaming, named) for argument in arguments])
            case Con() | Prim() | Rep() | Read() | Write():
                return map_children(term, lambda child: self.atom(child, renaming, named))
            case Lam():
                (parameter,), inner = self.binders([term.parameter], renaming)
                return replace(term, parameter=parameter, body=self.term(term.body, inner))
            case Let(bindings, body, recursive=True):
                names, inner = self.binders([binding.name for binding in bindings], renaming)
                group = [
                    b._replace(name=x, body=self.term(b.body, inner)) for x, b in zip(names, bindings, strict=True)
                ]
                return Let(tuple(group), self.term(body, inner), recursive=True)
            case Let(bindings, body):
                names, inner = self.binders([binding.name for binding in bindings], renaming)
                for name, binding in zip(names, bindings, strict=True):
                    self.bind(binding._replace(name=name), renaming, named)
                return self.flat(body, inner, named)
            case Case():
                scrutinee = self.atom(term.scrutinee, renaming, named)
                alternatives = tuple([self.alternative(each, renaming) for each in term.alternatives])
                return Case(scrutinee, alternatives, term.default and self.term(term.default, renaming), term.type)
            case Seq(None, first, rest):
                return Seq(None, self.term(first, renaming), self.term(rest, renaming))
            case Seq(str(name), first, rest):
                (name,), inner = self.binders([name], renaming)
                return Seq(name, self.term(first, renaming), self.term(rest, inner))
            case _:
                raise ValueError(f"{type(term).__name__} is not a term of the expanded stage")

    def atom(self, term: Term, renaming: Renaming, named: list[Binding]) -> Term:
        """An atom that stands for the term."""
        if is_atom(term):
            return self.flat(term, renaming, named)
        type_ = type_of(term)
        (name,), _ = self.binders([self.fresh("f" if is_function(type_) else "v")], {})
        self.bind(Binding(name, (), type_, term), renaming, named)
        return Var(name, (), type_)

    def bind(self, binding: Binding, renaming: Renaming, named: list[Binding]) -> None:
        # A function's own bindings go beside it, not under it: Fig. 2 would make them afresh at each call.
        if is_function(binding.type) and not binding.variables:
            body = self.flat(binding.body, renaming, named)
        else:
            body = self.term(binding.body, renaming)
        named.append(binding._replace(body=body))

    def alternative(self, alternative: Alternative, renaming: Renaming) -> Alternative:
        names, inner = self.binders([name for name, _ in alternative.fields], renaming)
        fields = tuple([(name, type_) for name, (_, type_) in zip(names, alternative.fields, strict=True)])
        return alternative._replace(fields=fields, body=self.term(alternative.body, inner))

    def binders(self, names: Sequence[str], renaming: Renaming) -> tuple[list[str], Renaming]:
        """Names for these binders that the definition has not used, and the renaming under them."""
        chosen = []
        for name in names:
            new = name
            while new in self.bound:
                new = self.fresh(name)
            self.bound.add(new)
            chosen.append(new)
            if new != name:
                renaming = {**renaming, name: new}
        return chosen, renaming
