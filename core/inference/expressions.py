"""The judgement "this expression has this type", which also gives the expression's term."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial

from aspectfun.core.diagnostics import AspectFunError, Note, Span
from aspectfun.core.inference import bindings, clauses
from aspectfun.core.inference.finish import RANGE
from aspectfun.core.inference.lint import continued_lines
from aspectfun.core.inference.matching import Row, Shared, branch, match, match_value, subject_for
from aspectfun.core.inference.mismatch import Wording
from aspectfun.core.inference.names import count_of
from aspectfun.core.inference.patterns import check_patterns, literal
from aspectfun.core.inference.scope import Accessor, Binder, Rules, Scope
from aspectfun.core.inference.solver import ENUMERABLE, NUMBER, Mismatch, Rigid
from aspectfun.core.inference.statements import check_do
from aspectfun.core.inference.uses import Use, lambdas, plain, sharing, use
from aspectfun.core.primitives import PRIMITIVES
from aspectfun.core.syntax import tree
from aspectfun.core.syntax.layout import lacks_extension
from aspectfun.core.terms import Alternative, App, Binding, Case, Con, Global, Let, Prim, Seq, Term, Var, apply, type_of
from aspectfun.core.types import (
    BOOL,
    UNIT,
    Scheme,
    TCon,
    TVar,
    Type,
    arrows,
    function,
    list_of,
    tuple_of,
    variables,
)


def check(expression: tree.Expr, expected: Type, scope: Scope) -> Term:
    """The term for an expression that must have the expected type."""
    context, span = scope.context, expression.span
    match expression:
        case tree.Name() | tree.Apply():
            return _application(expression, expected, scope)
        case tree.Literal():
            if context.haskell and expression.value == 0 and expression.text.startswith("-"):
                return check(tree.Negate(tree.Literal(expression.kind, 0, span=span), span=span), expected, scope)
            return literal(expression, expected, scope)
        case tree.Lambda(patterns, body):
            return clauses.check_function([tree.clause(patterns, body)], expected, scope, "a lambda", span)
        case tree.LetIn(declarations, body):
            scope, enclose = bindings.check_local(declarations, scope)
            return enclose(check(body, expected, scope))
        case tree.If(test, then, otherwise):
            condition = check(test, BOOL, scope)
            return branch(condition, check(then, expected, scope), check(otherwise, expected, scope), expected)
        case tree.CaseOf(scrutinee, alternatives):
            type_ = scope.unknown()
            value = check(scrutinee, type_, scope)
            rows = [clauses.check_clause(alternative, [type_], expected, scope) for alternative in alternatives]
            return match_value(value, rows, clauses.failure("a `case`", expected, scope, span), context)
        case tree.Tuple(parts):
            types = tuple([scope.unknown() for _ in parts])
            product = tuple_of(*types)
            scope.expect(expected, product, span)
            fields = tuple([check(part, type_, scope) for part, type_ in zip(parts, types, strict=True)])
            return Con(product.name, types, fields, product)
        case tree.List(elements):
            type_ = _elements(expected, scope, span)
            term: Term = _nil(type_)
            for element in reversed([check(element, type_, scope) for element in elements]):
                term = Con(":", (type_,), (element, term), expected)
            return term
        case tree.Sequence(name, first, rest):
            type_ = scope.unknown()
            value = check(first, type_, scope)
            if name is None or name == "_":
                context.discarded.append((first, type_))
                return Seq(None, value, check(rest, expected, scope))
            binder = Binder(context.user_name(name), Scheme((), type_))
            return Seq(binder.name, value, check(rest, expected, scope.extended({name: binder})))
        case tree.Record():
            return check(context.unfolded(expression), expected, scope)
        case tree.Negate(operand) if context.haskell:
            return _overloaded("negate", [operand], expected, scope, span, "this minus sign")
        case tree.Range(first, second, last) if context.haskell:
            bounds = [bound for bound in (first, second, last) if bound is not None]
            return _overloaded(f"enum{_form(expression)}", bounds, expected, scope, span, "this range")
        case tree.Negate(operand):
            type_ = context.solver.unknown(scope.level, NUMBER)
            scope.expect(expected, type_, span)
            return Prim("negate", (type_,), (check(operand, type_, scope),), type_)
        case tree.RightSection():
            return _section(expression, expected, scope)
        case tree.Range():
            return _range(expression, expected, scope)
        case tree.Comprehension(element, qualifiers):
            type_ = _elements(expected, scope, span)
            return _comprehension(element, qualifiers, _nil(type_), scope)
        case tree.Do(statements):
            return check_do(statements, expected, scope)
        case tree.Typed(inner):
            return annotated(expression, "this annotation", partial(check, inner), expected, scope)


def annotated(
    written: tree.Signature | tree.Typed, owner: str, body: Callable[[Type, Scope], Term], expected: Type, scope: Scope
) -> Term:
    """The term that `body` checks against the written type, at the instance of it that is expected."""
    scheme, constraints, inside = bindings.signature(written, owner, scope)
    types, type_ = scope.context.solver.instantiate(scheme, scope.level)
    value = body(scheme.body, inside.deeper())
    scope.want(constraints, dict(zip(scheme.variables, types, strict=True)), written.span, owner)
    scope.expect(expected, type_, written.span)
    if not types:
        return value
    name = scope.context.temporary("typed", type_).name
    return Let((Binding(name, scheme.variables, scheme.body, value),), Var(name, types, type_))


def _application(expression: tree.Expr, expected: Type, scope: Scope) -> Term:
    head, arguments = expression, []
    while isinstance(head, tree.Apply):
        arguments.append(head.argument)
        head = head.function
        if len(arguments) >= 2 and isinstance(head, tree.Name) and head.name == "$" and _is_apply(arguments[-1], scope):
            head = arguments.pop()
    arguments.reverse()
    try:
        used, parameters, result = _head(head, len(arguments), scope, expression.span)
    except AspectFunError as error:
        if error.code == "type" and error.span == head.span:
            error.notes += continued_lines(head, arguments)
        raise
    if scope.context.haskell and _runs_state_thread(head, scope):
        if not arguments:
            raise lacks_extension("RankNTypes", "using this function without its argument", head.span)
        scope = _own_thread(head, parameters[0], scope)
    what = f"`{head.name}`" if isinstance(expression, tree.Name) and isinstance(head, tree.Name) else "this"
    try:
        scope.expect(expected, result, expression.span, what)
        terms = [check(argument, type_, scope) for argument, type_ in zip(arguments, parameters, strict=True)]
    except AspectFunError as error:
        if error.code == "type" and error.span in [part.span for part in (expression, *arguments)]:
            error.notes += _remedies(head, error.span == expression.span, expected, scope)
        raise
    return used.applied(terms, scope.context)


def _remedies(head: tree.Expr, whole: bool, expected: Type, scope: Scope) -> tuple[Note, ...]:
    """Notes for a wrong use of a function that acts when it is evaluated: of the `whole` call, or of an argument."""
    meaning = scope.find(head.name) if isinstance(head, tree.Name) else None
    needs_action = whole and scope.context.solver.head(expected).name == "IO"
    if scope.context.haskell:
        return ()
    if meaning is PRIMITIVES["print"]:
        return (Note("`print :: String -> ()` is not Haskell's; for that, write `putStrLn (show x)`"),)
    if meaning is PRIMITIVES["println"] and whole:
        return (Note("`println :: String -> ()` writes when it is evaluated; the `IO` action is `putStrLn`"),)
    if needs_action and (meaning is PRIMITIVES["putMsg"] or isinstance(meaning, Accessor)):
        return (Note("this acts when it is evaluated, and is no `IO` action; `return $! ...` makes it one"),)
    return ()


def _is_apply(function_: tree.Expr, scope: Scope) -> bool:
    """Whether `function_ $ x` is taken as an application. In the user's modules a pointcut could yet name `$`."""
    meaning, context = scope.find("$"), scope.context
    kept = context.haskell and context.own and not _runs_state_thread(function_, scope)
    return isinstance(meaning, Binder) and meaning.name == "Prelude.$" and not kept


def _runs_state_thread(head: tree.Expr, scope: Scope) -> bool:
    if not (isinstance(head, tree.Name) and tree.bare(head.name) in ("runST", "runSTArray", "runSTUArray")):
        return False
    meaning = scope.find(head.name)
    return isinstance(meaning, Binder) and meaning.name.startswith(("Prelude.", "Internal.", "Control.", "Data."))


def _own_thread(head: tree.Expr, action: Type, scope: Scope) -> Scope:
    """The scope of the argument of `runST`, whose type `ST s a` must be right for every `s`."""
    solver, scope = scope.context.solver, scope.deeper()
    thread = variables(solver.solved(action, head.span))[0]
    solver.levels[thread], solver.fallbacks[thread] = scope.level, UNIT
    solver.rigids[thread] = Rigid("s", "signature", "the argument of `runST`", head.span)
    return scope


def _overloaded(
    name: str, arguments: Sequence[tree.Expr], expected: Type, scope: Scope, span: Span | None, why: str
) -> Term:
    """The call of a method of the library that syntax stands for."""
    used = use(scope.meaning(tree.Name(tree.base(name), span=span)), len(arguments), scope, span, why)
    parameters, result = arrows(used.type)
    scope.expect(expected, result, span)
    terms = [check(argument, type_, scope) for argument, type_ in zip(arguments, parameters, strict=True)]
    return used.applied(terms, scope.context)


def _head(head: tree.Expr, count: int, scope: Scope, span: Span | None) -> tuple[Use, list[Type], Type]:
    """What is applied to `count` arguments at `span`, with the types of these and of the result."""
    solver = scope.context.solver
    if isinstance(head, tree.Name):
        used = use(scope.meaning(head), count, scope, head.span)
    else:
        type_ = scope.unknown()
        used = plain(check(head, type_, scope), type_)
    parameters: list[Type] = []
    result = used.type
    for _ in range(count):
        result = solver.head(result)
        if result.name != "->":
            with suppress(Mismatch):
                solver.unify(result, arrow := function(scope.unknown(), scope.unknown()), span)
                result = arrow
        if isinstance(result, TVar) or result.name != "->":
            what = f"`{head.name}`" if isinstance(head, tree.Name) else "this"
            shown = Wording(solver, span, used.type).described(used.type)
            message = f"{what} is applied to {count_of(count, 'argument')}, but its type {shown} takes "
            raise AspectFunError("type", message + str(len(parameters) or "none"), head.span)
        parameter, result = result.args
        parameters.append(parameter)
    return used, parameters, result


def _section(section: tree.RightSection, expected: Type, scope: Scope) -> Term:
    context = scope.context
    used, (left, right), result = _head(section.operator, 2, scope, section.span)
    scope.expect(expected, function(left, result), section.span)
    missing = context.temporary("x", left)
    operand = check(section.operand, right, scope)
    return sharing([operand], [right], lambda y: lambdas([missing], used.applied([missing, *y], context)), context)


def _elements(expected: Type, scope: Scope, span: Span | None) -> Type:
    element = scope.unknown()
    scope.expect(expected, list_of(element), span)
    return element


def _nil(element: Type) -> Con:
    return Con("[]", (element,), (), list_of(element))


def _form(range_: tree.Range) -> str:
    return "From" + "Then" * (range_.second is not None) + "To" * (range_.last is not None)


def _range(range_: tree.Range, expected: Type, scope: Scope) -> Term:
    type_ = scope.context.solver.unknown(scope.level, ENUMERABLE)
    scope.expect(expected, list_of(type_), range_.span)
    bounds = [check(bound, type_, scope) for bound in (range_.first, range_.second, range_.last) if bound is not None]
    return apply(Global(RANGE + _form(range_), (type_,), function(*[type_] * len(bounds), expected)), *bounds)


def _comprehension(element: tree.Expr, qualifiers: Sequence[tree.Statement], tail: Term, scope: Scope) -> Term:
    """`[element | qualifiers] ++ tail`, with no list in between. `tail` is small, and each path uses it once."""
    context = scope.context
    result = type_of(tail)
    assert isinstance(result, TCon)
    if not qualifiers:
        return Con(":", result.args, (check(element, result.args[0], scope), tail), result)
    match qualifiers[0]:
        case tree.Local(declarations):
            scope, enclose = bindings.check_local(declarations, scope)
            return enclose(_comprehension(element, qualifiers[1:], tail, scope))
        case tree.Draw(pattern, source):
            item = scope.unknown()
            items = list_of(item)
            drawn = check(source, items, scope)
            loop = context.temporary("each", function(items, result))
            whole, rest = context.temporary("xs", items), context.temporary("xs", items)
            patterns, inner = check_patterns([pattern], [item], scope)
            row = Row(patterns, _comprehension(element, qualifiers[1:], App(loop, rest), inner))
            first, skip = subject_for(patterns, context), Shared(context.temporary("skip", result))
            step = match([first], [row], skip, context)
            step = skip.bind(App(loop, rest), step, context) if skip.uses else step
            fields = (first.variable.name, item), (rest.name, items)
            body = Case(whole, (Alternative("[]", (), (), tail), Alternative(":", (), fields, step)), None, result)
            return Let((Binding(loop.name, (), loop.type, lambdas([whole], body)),), App(loop, drawn), recursive=True)
        case test:
            condition = check(test, BOOL, scope)
            return branch(condition, _comprehension(element, qualifiers[1:], tail, scope), tail, result)


RULES = Rules(check, bindings.check_local)
