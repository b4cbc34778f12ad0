"""The full scheme, `M(a -> b) = M (M(a) -> M(b))`, which expresses the whole language.

Every term becomes an action, so any binding can be cached, and M(·) commutes with substitution, so a name needs no
coercion. `core.monadic` describes the output.
"""

from __future__ import annotations

from dataclasses import replace

from aspectfun.core.terms import App, Bind, Global, Lam, Return, Term, Var
from aspectfun.core.types import Type
from aspectfun.monadify.lifting import FULL
from aspectfun.monadify.rules import Rules


class Full(Rules):
    M = FULL

    def name(self, term: Var | Global) -> Term:
        return replace(term, types=self.values(term.types), type=self.M(term.type))

    def function(self, function: Lam) -> Term:
        return Return(function)

    def call(self, function: Term, argument: Term, function_type: Type) -> Term:
        value = Var(self.fresh("f"), (), self.M.value(function_type))
        return Bind(value.name, function, App(value, argument))
