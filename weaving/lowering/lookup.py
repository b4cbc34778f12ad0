"""Looking up an instance at run time, by taking the representation of a type apart.

The parts have no static type, so they count as representations of `()`, and what is built from them is coerced back.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping

from aspectfun.core.terms import Clause, Con, Dispatch, Lit, Prim, Rep, Term, conditional, type_of
from aspectfun.core.types import APPLY, BOOL, STRING, UNIT, TCon, TVar, Type, rep, split, written

PRIMITIVES_USED = ("error", "primCoerce", "primTypeEq", "primTypeHead", "primTypeIs", "primTypeLast")


def look_up(dispatch: Dispatch, subject: Term, body: Callable[[Clause, Mapping[str, Term]], Term]) -> Term:
    """The tests that choose a clause. `body` gives its term, from the representations of its variables."""
    message = Lit(f"there is no instance of `{written(dispatch.class_)}` for this type", STRING)
    result: Term = Prim("error", (dispatch.type,), (message,), dispatch.type)
    for clause in reversed(dispatch.clauses):
        bound: dict[str, Term] = {}
        tests = _tests(clause.head, _coerced(subject, rep(UNIT)), bound)
        chosen = _coerced(body(clause, bound), dispatch.type)
        result = conditional(_all(tests), chosen, result) if tests else chosen
    return result


def _tests(pattern: Type, subject: Term, bound: dict[str, Term]) -> list[Term]:
    """What must hold, in this order, for the pattern to match. It adds the part that each variable stands for."""
    if isinstance(pattern, TVar):
        known = bound.setdefault(pattern.name, subject)
        return [] if known is subject else [Prim("primTypeEq", (UNIT, UNIT), (known, subject), BOOL)]
    name = TCon(pattern.name)
    tests: list[Term] = [Prim("primTypeIs", (UNIT, name), (subject, Rep(name)), BOOL)]
    while isinstance(pattern, TCon) and pattern.args:
        pattern, last = split(pattern)
        tests += _tests(last, Prim("primTypeLast", (UNIT, UNIT), (subject,), rep(UNIT)), bound)
        subject = Prim("primTypeHead", (UNIT, UNIT), (subject,), rep(UNIT))
        if name.name == APPLY:
            return tests + _tests(pattern, subject, bound)
    return tests


def _all(tests: list[Term]) -> Term:
    first, *others = tests
    return conditional(first, _all(others), Con("False", (), (), BOOL)) if others else first


def _coerced(term: Term, type_: Type) -> Term:
    return Prim("primCoerce", (type_of(term), type_), (term,), type_)
