"""The type and term of an advice."""

from __future__ import annotations

from typing import NamedTuple

from aspectfun.core.diagnostics import AspectFunError, Note
from aspectfun.core.inference.calls import vocabulary
from aspectfun.core.inference.clauses import check_clause, failure
from aspectfun.core.inference.datatypes import written_variables
from aspectfun.core.inference.lint import descendants, lower_case_types
from aspectfun.core.inference.matching import let, match, subject_for
from aspectfun.core.inference.names import distinct
from aspectfun.core.inference.pointcuts import Part
from aspectfun.core.inference.scope import Binder, Meaning, Scope, Unusable
from aspectfun.core.inference.solver import Rigid
from aspectfun.core.inference.toplevel import TopLevel
from aspectfun.core.inference.uses import lambdas
from aspectfun.core.syntax import tree
from aspectfun.core.syntax.advice import SECOND_ARGUMENT
from aspectfun.core.syntax.binders import bound_by
from aspectfun.core.terms import Advice, Pointcut, Term, Var, apply
from aspectfun.core.types import STRING, Constraint, Scheme, Type, arrows, function, lettering, substitute, written


class Inferred(NamedTuple):
    """An advice whose term is not finished yet. It has its scope's `context`, and `needs` more of its targets."""

    part: Part
    scheme: Scheme
    term: Term
    context: tuple[Constraint, ...] = ()
    needs: tuple[Constraint, ...] = ()

    def finished(self, pointcuts: tuple[Pointcut, ...], top: TopLevel) -> tuple[Advice, tuple[Constraint, ...]]:
        """The advice, and what it needs."""
        name, declaration, leading = self.part.name, self.part.declaration, len(self.part.leading)
        finisher = top.finisher(declaration.span)
        quantified, term = finisher.quantify(self.scheme.variables), finisher.term(self.term)
        type_ = finisher.type(self.scheme.body)
        scope = None if declaration.scope is None else arrows(type_)[0][leading]
        context, needs = (
            tuple([Constraint(c, finisher.type(t)) for c, t in own]) for own in (self.context, self.needs)
        )
        advice = Advice(name, pointcuts, leading, scope, quantified, type_, term, declaration.span, context)
        return advice._replace(on_calls=self.part.on_calls), needs


def infer_advice(part: Part, top: TopLevel) -> Inferred:
    """The advice as `\\x1 ... xk y -> let proceed' = proceed x1 ... xk in e` (TR section 4.6)."""
    context, name = top.context, tree.bare(written(part.name))
    solver, scope = context.solver, top.scope(part.aspect, name).deeper()
    parameter: Type = scope.unknown()
    given: tuple[Constraint, ...] = ()
    mark = context.constraints.mark() if context.haskell else 0
    if (scoped := part.declaration.scope) is not None:
        context.warnings += lower_case_types(scoped, context.types.names())
        rigid = {v: solver.rigid(scope.level, Rigid(v, "scope", name, scoped.span)) for v in written_variables(scoped)}
        given, parameter = context.types.qualified(part.declaration.context, scoped, rigid)
        scope = scope.assuming(given, rigid)
    result = scope.unknown()
    type_ = function(*[scope.unknown() for _ in part.leading], parameter, result)
    try:
        term = _check(part, type_, scope)
    except AspectFunError as error:
        error.notes += _about_proceed(part, error)
        raise
    if context.haskell:
        ((scheme, needs),) = context.constraints.generalise(mark, [type_], 0, False, part.declaration.span)
        return Inferred(part, scheme, term, given, needs)
    return Inferred(part, solver.generalise(type_, 0, part.declaration.span), term)


def blame(part: Part, needed: Type, top: TopLevel) -> list[Note]:
    """Notes that show where the advice's body keeps it from having the type that a target needs."""
    scope = top.scope(part.aspect, written(part.name)).deeper()
    letters = lettering(needed).items()
    rigid = {v: scope.context.solver.rigid(scope.level, Rigid(t.name, "scope", scope.owner, None)) for v, t in letters}
    try:
        _check(part, substitute(needed, rigid), scope)
    except AspectFunError as error:
        return [Note(f"here is why: {error.message}", error.span), *_about_proceed(part, error)]
    return []


def _check(part: Part, type_: Type, scope: Scope) -> Term:
    context, declaration = scope.context, part.declaration
    parameters, last = arrows(type_)
    parameter, *later = parameters[len(part.leading) :]
    result = function(*later, last)
    pairs = zip(part.leading, parameters, strict=False)
    leading = [Var(context.user_name("x" if x == "_" else x), (), each) for x, each in pairs]
    proceed = context.temporary("proceed", function(parameter, result))

    names: dict[str, Meaning | Unusable] = _own_names(declaration, result, scope) if part.on_calls else {}
    for pointcut in declaration.pointcuts:
        bound = [(x, pointcut.span) for x in pointcut.leading if x != "_"]
        distinct(bound + bound_by(*declaration.clause.patterns), verb="is bound twice in one advice")
        names |= {x: Unusable("is not bound by every pointcut of this advice", pointcut.span) for x, _ in bound}
    names["tjp"] = Binder("tjp", Scheme((), STRING))
    if not part.on_calls:
        names["proceed"] = Binder(proceed.name, Scheme((), proceed.type))
    names |= {x: Binder(v.name, Scheme((), v.type)) for x, v in zip(part.leading, leading, strict=True) if x != "_"}

    row = check_clause(declaration.clause, [parameter], result, scope.extended(names))
    subject = subject_for(row.patterns, context)
    body = match([subject], [row], failure(f"`{scope.owner}`", result, scope, declaration.span), context)
    if not part.on_calls:
        body = let(proceed, apply(Var("proceed", (), type_), *leading), body)
    return lambdas([*leading, subject.variable], body, part.name)


def _own_names(declaration: tree.AdviceDecl, result: Type, scope: Scope) -> dict[str, Meaning | Unusable]:
    """What an advice on calls sees before the program's names: its vocabulary, and the prelude's own functions."""
    context, used = scope.context, scope.context.free_names.of_clauses([declaration.clause])
    found = {name: context.standard(name) for name in used if name not in scope.names}
    return {**{name: each for name, each in found.items() if each}, **vocabulary(result, context.haskell)}


def _about_proceed(part: Part, error: AspectFunError) -> tuple[Note, ...]:
    """A note for an error at a `proceed` that has too few or too many arguments, or at a pattern for several."""
    if part.on_calls:
        return (Note("in advice on calls, `proceed` takes no argument: it is the result"),) * (error.code == "type")
    clause, proceed, place = part.declaration.clause, tree.Name("proceed"), error.span
    target = next((each.target.name for each in part.pointcuts if each.target and each.target.name.isalnum()), "f")
    second, pattern = Note(SECOND_ARGUMENT.format(target)), clause.patterns[0]
    one = Note("`proceed` takes the advice's argument, as in `proceed x`, and gives the advised function's result")
    if isinstance(pattern, tree.PCon) and pattern.name.startswith("(,") and place == pattern.span:
        return (second,)
    for node in descendants([clause]):
        if node.span and place and node.span.start <= place.start and place.end <= node.span.end:
            match node:
                case tree.Apply(tree.Apply(head, _), _) if head == proceed and part.leading:
                    return (Note(f"`proceed` already has `{' '.join(part.leading)}`, and takes the next argument"),)
                case tree.Apply(tree.Apply(head, _), _) if head == proceed:
                    return (second,)
                case tree.Apply(head, tree.Name("()")) if head == proceed:
                    return (one,)
                case tree.Name("proceed") if error.code == "type":
                    return (one,)
    return ()
