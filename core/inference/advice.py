"""The type and term of an advice."""

from __future__ import annotations

from aspectfun.core.inference.clauses import check_clause, failure
from aspectfun.core.inference.datatypes import written_variables
from aspectfun.core.inference.matching import let, match, subject_for
from aspectfun.core.inference.names import bound_by, distinct
from aspectfun.core.inference.pointcuts import Part
from aspectfun.core.inference.scope import Binder, Unusable
from aspectfun.core.inference.solver import Rigid
from aspectfun.core.inference.toplevel import TopLevel
from aspectfun.core.inference.uses import lambdas
from aspectfun.core.terms import Advice, Pointcut, Var, apply
from aspectfun.core.types import STRING, Scheme, Type, function, written


def infer_advice(part: Part, pointcuts: tuple[Pointcut, ...], top: TopLevel) -> Advice:
    """The advice as `\\x1 ... xk y -> let proceed' = proceed x1 ... xk in e` (TR section 4.6)."""
    context, declaration, name = top.context, part.declaration, written(part.name)
    solver, span = context.solver, declaration.span
    scope = top.scope(part.aspect, name).deeper()
    parameter: Type = scope.unknown()
    if (scoped := declaration.scope) is not None:
        rigid = {v: solver.rigid(scope.level, Rigid(v, "scope", name, scoped.span)) for v in written_variables(scoped)}
        parameter = context.types.meaning(scoped, rigid)
        scope = scope._replace(type_variables=rigid)
    result = scope.unknown()
    leading = [Var(context.user_name("x" if x == "_" else x), (), scope.unknown()) for x in part.leading]
    type_ = function(*[x.type for x in leading], parameter, result)
    proceed = context.temporary("proceed", function(parameter, result))

    names: dict[str, Binder | Unusable] = {}
    for pointcut in declaration.pointcuts:
        bound = [(x, pointcut.span) for x in pointcut.leading if x != "_"]
        distinct(bound + bound_by(*declaration.clause.patterns), verb="is bound twice in one advice")
        names |= {x: Unusable("is not bound by every pointcut of this advice", pointcut.span) for x, _ in bound}
    names |= {"proceed": Binder(proceed.name, Scheme((), proceed.type)), "tjp": Binder("tjp", Scheme((), STRING))}
    names |= {x: Binder(v.name, Scheme((), v.type)) for x, v in zip(part.leading, leading, strict=True) if x != "_"}

    row = check_clause(declaration.clause, [parameter], result, scope.extended(names))
    subject = subject_for(row.patterns, context)
    body = match([subject], [row], failure(f"`{name}`", result, scope, span), context)
    body = let(proceed, apply(Var("proceed", (), type_), *leading), body)

    scheme = solver.generalise(type_, 0, span)
    finisher = top.finisher(span)
    quantified = finisher.quantify(scheme.variables)
    term = finisher.term(lambdas([*leading, subject.variable], body, part.name))
    written_scope = None if scoped is None else finisher.type(parameter)
    return Advice(part.name, pointcuts, len(leading), written_scope, quantified, finisher.type(type_), term, span)
