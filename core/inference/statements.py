"""`do` blocks: of `IO` in a script, and of any monad in a module."""

from __future__ import annotations

from collections.abc import Sequence

from aspectfun.core.inference.clauses import failure
from aspectfun.core.inference.matching import Row, Shared, can_fail, let, match, subject_for
from aspectfun.core.inference.patterns import check_patterns
from aspectfun.core.inference.scope import Scope
from aspectfun.core.inference.uses import lambdas, use
from aspectfun.core.syntax import tree
from aspectfun.core.terms import Lit, Prim, Term
from aspectfun.core.types import STRING, Type, applied, arrows, io


def check_do(statements: Sequence[tree.Statement], expected: Type, scope: Scope, index: int = 0) -> Term:
    """The term for the statements from `index` on."""
    statement = statements[index]
    if isinstance(statement, tree.Local):
        scope, enclose = scope.check_local(statement.declarations)
        return enclose(check_do(statements, expected, scope, index + 1))
    if index == len(statements) - 1 and not isinstance(statement, tree.Draw):
        return scope.check(statement, expected)
    context, given, result = scope.context, scope.unknown(), scope.unknown()
    monad = scope.unknown() if context.haskell else None
    scope.expect(expected, applied(monad, result) if monad else io(result), statement.span, "a `do` block")
    action_type = applied(monad, given) if monad else io(given)
    action = scope.check(statement.source if isinstance(statement, tree.Draw) else statement, action_type)
    if not isinstance(statement, tree.Draw):
        rest = check_do(statements, expected, scope, index + 1)
        if monad:
            return _method(">>", [action, rest], [action_type, expected], statement, scope)
        # As with Haskell's `>>`, the rest is evaluated once however often the action is run.
        shared = context.temporary("rest", expected)
        continuation = lambdas([context.temporary("x", given)], shared)
        return let(shared, rest, Prim(">>=", (given, result), (action, continuation), expected))
    patterns, inner = check_patterns([statement.pattern], [given], scope)
    row, subject = Row(patterns, check_do(statements, expected, inner, index + 1)), subject_for(patterns, context)
    if monad and can_fail(patterns[0], context):
        failed = Shared(context.temporary("otherwise", expected))
        place = f" at {statement.pattern.span}" if context.own else ""
        message = Lit(f"Pattern match failure in do expression{place}", STRING)
        body = match([subject], [row], failed, context)
        body = failed.bind(_method("fail", [message], [STRING, expected], statement, scope), body, context)
    else:
        body = match([subject], [row], failure("a `do` pattern", expected, scope, statement.pattern.span), context)
    continuation = lambdas([subject.variable], body)
    if monad:
        return _method(">>=", [action, continuation], [action_type, expected], statement, scope)
    return Prim(">>=", (given, result), (action, continuation), expected)


def _method(name: str, arguments: Sequence[Term], ends: Sequence[Type], statement: tree.Node, scope: Scope) -> Term:
    """The call of a monad's method, given the types of its first argument and of its result."""
    span, why = statement.span, "a pattern that can fail" if name == "fail" else "this `do` statement"
    used = use(scope.meaning(tree.Name(tree.base(name), span=span)), len(arguments), scope, span, why)
    parameters, result = arrows(used.type)
    scope.expect(parameters[0], ends[0], span)
    scope.expect(result, ends[1], span)
    return used.applied(arguments, scope.context)
