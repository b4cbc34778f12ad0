"""The types of patterns."""

from __future__ import annotations

from collections.abc import Sequence

from aspectfun.core.diagnostics import AspectFunError, Note
from aspectfun.core.inference.matching import Constructed, Lazy, Pattern
from aspectfun.core.inference.names import count_of, distinct
from aspectfun.core.inference.scope import Binder, Scope
from aspectfun.core.inference.solver import Rigid
from aspectfun.core.syntax import tree
from aspectfun.core.syntax.binders import bound_by
from aspectfun.core.terms import Lit, Var
from aspectfun.core.types import CHAR, DOUBLE, INT, STRING, Scheme, Type, arrows, written

_LITERAL_TYPES = {"int": INT, "double": DOUBLE, "char": CHAR, "string": STRING}


def literal(node: tree.Literal) -> Lit:
    return Lit(node.value, _LITERAL_TYPES[node.kind])


def check_patterns(
    patterns: Sequence[tree.Pattern], types: Sequence[Type], scope: Scope
) -> tuple[tuple[Pattern, ...], Scope]:
    """The patterns at these types, and the scope under them: one level deeper, so that no hidden type escapes."""
    distinct(bound_by(*patterns), verb="is bound twice in one pattern")
    scope = scope.deeper()
    names: dict[str, Binder] = {}
    checked = tuple([_check(p, type_, scope, names, False) for p, type_ in zip(patterns, types, strict=True)])
    return checked, scope.extended(names)


def _check(pattern: tree.Pattern, expected: Type, scope: Scope, names: dict[str, Binder], lazy: bool) -> Pattern:
    match pattern:
        case tree.PVar() | tree.PAs():
            inner = Pattern(expected)
            if isinstance(pattern, tree.PAs):
                inner = _check(pattern.pattern, expected, scope, names, lazy)
            if pattern.name == "_":
                return inner
            names[pattern.name] = binder = Binder(scope.context.user_name(pattern.name), Scheme((), expected))
            return Pattern(expected, (Var(binder.name, (), expected), *inner.variables), inner.test)
        case tree.PLazy():
            return Pattern(expected, (), Lazy(_check(pattern.pattern, expected, scope, names, True), pattern.span))
        case tree.Literal():
            test = literal(pattern)
            scope.expect(expected, test.type, pattern.span, "this pattern")
            if test.value == "":
                return _check(tree.PCon("[]"), expected, scope, names, lazy)
            return Pattern(expected, (), test)
        case tree.PCon():
            return Pattern(expected, (), _constructed(pattern, expected, scope, names, lazy))


def _constructed(pattern: tree.PCon, expected: Type, scope: Scope, names: dict[str, Binder], lazy: bool) -> Constructed:
    name, span, solver = pattern.name, pattern.span, scope.context.solver
    variant = scope.context.types.variant(name, span)
    constructor = variant.constructor
    if len(pattern.args) != len(constructor.fields):
        message = (
            f"`{name}` has {count_of(len(constructor.fields), 'field')}, but this pattern gives {len(pattern.args)}"
        )
        raise AspectFunError("type", message, span)
    if lazy and constructor.hidden:
        message = f"`{name}` hides a type, so a lazy pattern or a pattern binding cannot match it"
        raise AspectFunError("type", message, span, [Note("match it with `case`, or in a function's parameter")])
    types: list[Type] = [scope.unknown() for _ in variant.parameters]
    types += [solver.rigid(scope.level, Rigid(written(v), "constructor", name, span)) for v in constructor.hidden]
    fields, result = arrows(variant.scheme.at(types))
    scope.expect(expected, result, span, "this pattern")
    checked = [
        _check(argument, field, scope, names, lazy) for argument, field in zip(pattern.args, fields, strict=True)
    ]
    return Constructed(variant, tuple(types), tuple(checked))
