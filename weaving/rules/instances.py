"""Which instance a type has, for all types of its variables. The papers leave classes open (SCP §6.2)."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TypeVar

from aspectfun.core.terms import Clause, Dispatch, Global, Instance
from aspectfun.core.types import Constraint, Substitution, Type, substitute
from aspectfun.weaving.types.solver import Solver, Verdict
from aspectfun.weaving.types.unify import match

Headed = TypeVar("Headed", Clause, Instance)


def first(candidates: Iterable[Headed], type_: Type, solver: Solver) -> tuple[Verdict, Headed | None]:
    """The first candidate whose head can match the type, and whether it always does."""
    for candidate in candidates:
        if (verdict := solver.decide(candidate.head, type_)) != "never":
            return verdict, candidate
    return "never", None


def entailed(context: Sequence[Constraint], at: Substitution, instances: Sequence[Instance], solver: Solver) -> Verdict:
    """For which types of their variables these types have all the instances that a context asks for."""
    verdicts = set()
    for class_, asked in context:
        type_ = substitute(asked, at)
        verdict, instance = first([each for each in instances if each.class_ == class_], type_, solver)
        if verdict == "always" and instance:
            verdict = entailed(instance.context, match([instance.head], [type_]) or {}, instances, solver)
        verdicts.add(verdict)
    return "never" if "never" in verdicts else "undecided" if "undecided" in verdicts else "always"


def implementation(dispatch: Dispatch, clause: Clause, at: Substitution) -> Global:
    """What a method is, at these types for its definition's variables, given a clause that matches."""
    body, found = clause.body, match([clause.head], [substitute(dispatch.subject, at)])
    assert isinstance(body, Global) and found is not None
    types = tuple([substitute(type_, {**at, **found}) for type_ in body.types])
    return Global(body.name, types, substitute(dispatch.type, at))
