"""The functions that cost no work to make, so that making one twice, or once for many uses, changes nothing."""

from __future__ import annotations

from aspectfun.core.terms import App, Con, Global, Lam, Let, Lit, Program, Rep, Term, Var, type_of
from aspectfun.core.types import STRING


class Values:
    def __init__(self, program: Program) -> None:
        self._arities = {definition.name: _lambdas(definition.body) for definition in program.definitions}
        self._known: dict[int, tuple[Term, int]] = {}  # by identity: lets nest as deep as a chain is long

    def is_function(self, term: Term) -> bool:
        """Whether the term is a lambda or a partial application, and holds no thunk that could be shared."""
        return self._arity(term) > 0

    def is_free(self, term: Term) -> bool:
        """Whether the term, as an argument or the right side of a binding, makes no cell whose sharing matters."""
        return (
            isinstance(term, Var | Global) or (isinstance(term, Lit) and term.type != STRING) or self.is_function(term)
        )

    def _arity(self, term: Term) -> int:
        if id(term) not in self._known:
            self._known[id(term)] = term, self._missing_arguments(term)
        return self._known[id(term)][1]

    def _missing_arguments(self, term: Term) -> int:
        match term:
            case Lam():
                return _lambdas(term)
            case Global():
                return self._arities[term.name]
            case App(function, argument):
                arity = self._arity(function) - 1
                return arity if arity > 0 and (self.is_free(argument) or _is_static_constant(term)) else 0
            case Let() if all(self.is_free(binding.body) for binding in term.bindings):
                return self._arity(term.body)
        return 0


def _is_static_constant(call: App) -> bool:
    """Whether the argument is a type representation, `tjp` or the `()` of a type abstraction."""
    return isinstance(call.argument, Rep | Lit | Con) and type_of(call.function).name == "=>"


def _lambdas(term: Term) -> int:
    count = 0
    while isinstance(term, Lam):
        count, term = count + 1, term.body
    return count
