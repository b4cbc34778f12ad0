"""Functions by clauses, and the guards and `where` of one clause."""

from __future__ import annotations

from collections.abc import Sequence

from aspectfun.core.diagnostics import Span
from aspectfun.core.inference.matching import Failure, Row, Shared, branch, match, match_value, subject_for
from aspectfun.core.inference.patterns import check_patterns
from aspectfun.core.inference.scope import Scope, is_generated
from aspectfun.core.inference.uses import TRUE, lambdas
from aspectfun.core.syntax import tree
from aspectfun.core.terms import Term
from aspectfun.core.types import BOOL, Type, function


def failure(subject: str, type_: Type, scope: Scope, span: Span | None) -> Failure:
    """The end of the match in `subject`, which also names the definition around it."""
    if subject != f"`{scope.owner}`" and not is_generated(scope.owner):
        subject += f" in `{scope.owner}`"
    return Failure(subject, type_, span if scope.context.own else None)


def check_function(
    clauses: Sequence[tree.Clause],
    expected: Type,
    scope: Scope,
    subject: str,
    span: Span | None,
    label: str | None = None,
    frame: str | None = None,
) -> Term:
    """The lambdas that match these clauses. The frame is on the last parameter, counting lambdas that follow."""
    context, first = scope.context, clauses[0]
    following = _following_lambda(clauses) if frame else None
    if following and not first.patterns and not first.where:
        inner = [tree.clause(following.patterns, following.body)]
        return check_function(inner, expected, scope, subject, span, label, frame)
    parameters: list[Type] = [scope.unknown() for _ in first.patterns]
    result = scope.unknown()
    scope.expect(expected, function(*parameters, result), span, "this function" if subject == "a lambda" else subject)
    deferred = frame if following and first.patterns else None
    rows = [check_clause(clause, parameters, result, scope, deferred) for clause in clauses]
    subjects = [subject_for(column, context) for column in zip(*[row.patterns for row in rows], strict=True)]
    body = match(subjects, rows, failure(subject, result, scope, span), context)
    return lambdas([each.variable for each in subjects], body, label, None if deferred else frame)


def _following_lambda(clauses: Sequence[tree.Clause]) -> tree.Lambda | None:
    match clauses:
        case [tree.Clause(bodies=[((), tree.Lambda() as following)])]:
            return following
        case _:
            return None


def check_clause(
    clause: tree.Clause, parameters: Sequence[Type], result: Type, scope: Scope, frame: str | None = None
) -> Row:
    """The clause as a row to match. With a `frame`, its body is a lambda that takes the frame."""
    context = scope.context
    patterns, scope = check_patterns(clause.patterns, parameters, scope)
    scope, enclose = scope.check_local(clause.where)
    guards, body = clause.bodies[0]
    if frame and isinstance(body, tree.Lambda):
        inner = [tree.clause(body.patterns, body.body)]
        return Row(patterns, enclose(check_function(inner, result, scope, "a lambda", body.span, None, frame)))
    if len(clause.bodies) == 1 and not guards:
        return Row(patterns, enclose(scope.check(body, result)))
    fall_through = Shared(context.temporary("otherwise", result))
    guarded = []
    for guards, body in clause.bodies:
        failed = Shared(context.temporary("otherwise", result))
        guarded.append(Row((), _guarded(guards, body, failed, scope), failed))
    return Row(patterns, enclose(match([], guarded, fall_through, context)), fall_through)


def _guarded(guards: Sequence[tree.Statement], body: tree.Expr, failed: Shared, scope: Scope) -> Term:
    result = failed.variable.type
    if not guards:
        return scope.check(body, result)
    match guards[0]:
        case tree.Local(declarations):
            scope, enclose = scope.check_local(declarations)
            return enclose(_guarded(guards[1:], body, failed, scope))
        case tree.Draw(pattern, source):
            type_ = scope.unknown()
            value = scope.check(source, type_)
            patterns, scope = check_patterns([pattern], [type_], scope)
            return match_value(value, [Row(patterns, _guarded(guards[1:], body, failed, scope))], failed, scope.context)
        case test:
            condition = scope.check(test, BOOL)
            rest = _guarded(guards[1:], body, failed, scope)
            return rest if condition == TRUE else branch(condition, rest, failed.use(), result)
