"""The restricted scheme of HOSC Fig. 2, `M(a -> b) = M(a) -> M(b)`. `core.monadic` describes the output.

It departs from the figure in two places.

- `>>=` gives an action, never a function, so at a function type (If), (Seq), (Set) and the cached (Let) first abstract
  over the arguments. See `bind`.
- A constructor does not evaluate its fields. It is treated as a polymorphic name is, with `neg` on what goes into a
  field and `pos` on what comes out.

`restrictions` refuses the programs whose meaning the scheme would change.
"""

from __future__ import annotations

from dataclasses import replace

from aspectfun.core.terms import App, Binding, Global, Lam, Let, Program, Return, Term, Var, type_of
from aspectfun.core.traverse import subterms
from aspectfun.core.types import Scheme, Substitution, Type, is_function
from aspectfun.monadify.coercions import bind_under_arguments, flatten, instance, neg, pos
from aspectfun.monadify.lifting import RESTRICTED
from aspectfun.monadify.rules import Rules


def local_bindings(body: Term) -> dict[str, Binding]:
    """The `let` bindings of a term in A-normal form, whose names are distinct."""
    return {b.name: b for term in subterms(body) if isinstance(term, Let) for b in term.bindings}


class Restricted(Rules):
    M = RESTRICTED

    def __init__(self, program: Program) -> None:
        super().__init__(program)
        self.globals = {definition.name: definition.scheme for definition in program.definitions}
        self.locals: dict[str, Scheme] = {}

    def translate(self, body: Term, type_: Type, cached: set[str]) -> Term:
        self.locals = {name: Scheme(b.variables, b.type) for name, b in local_bindings(body).items()}
        return super().translate(body, type_, cached)

    def name(self, term: Var | Global) -> Term:
        if not term.types:
            return replace(term, type=self.M(term.type))
        variables, declared = (self.locals if isinstance(term, Var) else self.globals)[term.name]
        substitution = dict(zip(variables, term.types, strict=True))
        name = replace(term, types=self.values(term.types), type=instance(declared, substitution))
        return pos(declared, substitution, name, self.fresh)

    def function(self, function: Lam) -> Term:
        return function

    def call(self, function: Term, argument: Term, function_type: Type) -> Term:
        return App(function, argument)

    def bind(self, name: str, action: Term, rest: Term, type_: Type) -> Term:
        return bind_under_arguments(name, action, rest, self.M(type_), self.fresh)

    def sequence(self, name: str | None, first: Term, rest: Term, type_: Type) -> Term:
        if is_function(type_of(first)):  # There is nothing to run: `restrictions` allows only a ready function here.
            return self.let(Binding(name or self.fresh("_"), (), type_of(first), first), rest, type_)
        return super().sequence(name, first, rest, type_)

    def to_action(self, term: Term, declared: Type, substitution: Substitution) -> Term:
        term = neg(declared, substitution, term, self.fresh)
        return Return(term) if is_function(declared) else term

    def from_action(self, term: Term, declared: Type, substitution: Substitution) -> Term:
        if is_function(declared):
            term = flatten(instance(declared, substitution), term, self.fresh)
        return pos(declared, substitution, term, self.fresh)
