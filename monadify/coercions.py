"""`pos`, `neg` and `flatten` of HOSC Fig. 2.

When a substitution S takes a variable to a function type, M(S)M(t) has `M (M a -> M b)` where M(St) has
`M a -> M b`. `pos` takes a term of the first type to the second and `neg` takes it back.
"""

from __future__ import annotations

from aspectfun.core.terms import App, Bind, Lam, Return, Term, Var, apply
from aspectfun.core.traverse import Fresh
from aspectfun.core.types import Substitution, TCon, TVar, Type, arrows, is_function, substitute
from aspectfun.monadify.lifting import RESTRICTED as M


def pos(type_: Type, substitution: Substitution, term: Term, fresh: Fresh) -> Term:
    """A term of type M(S)M(t) as one of type M(St)."""
    match type_:
        case _ if distributes(type_, substitution):
            return term
        case TVar(name):
            return flatten(M(substitution[name]), term, fresh)
        case TCon("->" | "=>", (parameter, result)):
            x = Var(fresh("x"), (), M(substitute(parameter, substitution)))
            call = App(term, neg(parameter, substitution, x, fresh))
            return Lam(x.name, x.type, pos(result, substitution, call, fresh))
    raise ValueError("pos cannot reach into a data type")


def neg(type_: Type, substitution: Substitution, term: Term, fresh: Fresh) -> Term:
    """A term of type M(St) as one of type M(S)M(t)."""
    match type_:
        case _ if distributes(type_, substitution):
            return term
        case TVar():
            return Return(term)
        case TCon("->" | "=>", (parameter, result)):
            x = Var(fresh("x"), (), instance(parameter, substitution))
            call = App(term, pos(parameter, substitution, x, fresh))
            return Lam(x.name, x.type, neg(result, substitution, call, fresh))
    raise ValueError("neg cannot reach into a data type")


def flatten(target: Type, term: Term, fresh: Fresh) -> Term:
    """A term of type `M target` as one of the type `target`, which is M(t) for a function type `t`."""
    value = Var(fresh("g"), (), target)
    return bind_under_arguments(value.name, term, value, target, fresh)


def bind_under_arguments(name: str, action: Term, rest: Term, target: Type, fresh: Fresh) -> Term:
    """`\\x1 ... xn -> action >>= \\name -> rest x1 ... xn`, with a parameter for each arrow of the type of `rest`."""
    parameters = [Var(fresh("x"), (), type_) for type_ in arrows(target)[0]]
    term: Term = Bind(name, action, apply(rest, *parameters))
    for parameter in reversed(parameters):
        term = Lam(parameter.name, parameter.type, term)
    return term


def instance(type_: Type, substitution: Substitution) -> Type:
    """M(S)M(t)"""
    return substitute(M(type_), M.substitution(substitution))


def distributes(type_: Type, substitution: Substitution) -> bool:
    """Whether M(S)M(t) = M(St), so that no coercion is needed. Fig. 2 η-expands such a term to no effect."""
    return instance(type_, substitution) == M(substitute(type_, substitution))


def coercible(type_: Type, substitution: Substitution) -> bool:
    """Whether `pos` and `neg` exist: they cannot reach the functions inside data, as in `[a -> a]`."""
    if isinstance(type_, TCon) and is_function(type_):
        return coercible(type_.args[0], substitution) and coercible(type_.args[1], substitution)
    return isinstance(type_, TVar) or distributes(type_, substitution)
