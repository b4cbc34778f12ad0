"""The types of patterns."""

from __future__ import annotations

from collections.abc import Sequence

from aspectfun.core.diagnostics import AspectFunError, Note
from aspectfun.core.inference.datatypes import written_variables
from aspectfun.core.inference.matching import Constructed, Lazy, Pattern, Strict
from aspectfun.core.inference.names import count_of, distinct
from aspectfun.core.inference.scope import Binder, Scope
from aspectfun.core.inference.solver import Rigid
from aspectfun.core.syntax import tree
from aspectfun.core.syntax.binders import bound_by
from aspectfun.core.terms import Lit, Var
from aspectfun.core.types import CHAR, DOUBLE, INT, STRING, Constraint, Scheme, TVar, Type, arrows, substitute, written

_LITERAL_TYPES = {"int": INT, "double": DOUBLE, "char": CHAR, "string": STRING}


def literal(node: tree.Literal, expected: Type, scope: Scope, what: str = "this") -> Lit:
    """A literal of the expected type. A module's number keeps an unknown type, and its text if it is a fraction."""
    context = scope.context
    if not context.haskell or isinstance(node.value, str):
        scope.expect(expected, _LITERAL_TYPES[node.kind], node.span, what)
        return Lit(node.value, _LITERAL_TYPES[node.kind])
    type_ = scope.unknown()
    context.solver.unify(type_, expected, node.span)
    class_ = "Num" if node.kind == "int" else "Fractional"
    scope.want([Constraint(in_base(class_), type_)], {}, node.span, "this number")
    return Lit(node.value if node.kind == "int" else node.text or repr(node.value), type_)


def in_base(class_: str) -> str:
    """The global name of a class that syntax refers to."""
    return f"{class_}%Prelude"


def check_patterns(
    patterns: Sequence[tree.Pattern], types: Sequence[Type], scope: Scope
) -> tuple[tuple[Pattern, ...], Scope]:
    """The patterns at these types, and the scope under them: one level deeper, so that no hidden type escapes."""
    distinct(bound_by(*patterns), verb="is bound twice in one pattern")
    checker = _Checker(scope.deeper())
    checked = tuple([checker.check(pattern, type_, False) for pattern, type_ in zip(patterns, types, strict=True)])
    return checked, checker.scope.extended(checker.names)


class _Checker:
    """Checks patterns from left to right. `scope` gains the contexts that they give and the types that they name."""

    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        self.names: dict[str, Binder] = {}

    def check(self, pattern: tree.Pattern, expected: Type, lazy: bool) -> Pattern:
        scope, context = self.scope, self.scope.context
        match pattern:
            case tree.PVar() | tree.PAs():
                inner = (
                    self.check(pattern.pattern, expected, lazy) if isinstance(pattern, tree.PAs) else Pattern(expected)
                )
                if pattern.name == "_":
                    return inner
                self.names[pattern.name] = binder = Binder(context.user_name(pattern.name), Scheme((), expected))
                context.see(pattern.span, binder)
                return Pattern(expected, (Var(binder.name, (), expected), *inner.variables), inner.test)
            case tree.PCon():
                return Pattern(expected, (), self._constructed(pattern, expected, lazy))
            case tree.PLazy():
                return Pattern(expected, (), Lazy(self.check(pattern.pattern, expected, True), pattern.span))
            case tree.Literal():
                test = literal(pattern, expected, scope, "this pattern")
                if isinstance(test.type, TVar):
                    scope.want([Constraint(in_base("Eq"), expected)], {}, pattern.span, "this pattern")
                return self.check(tree.PCon("[]"), expected, lazy) if test.value == "" else Pattern(expected, (), test)
            case tree.PBang():
                inner = self.check(pattern.pattern, expected, lazy)
                return inner._replace(test=Strict(inner.test))
            case tree.PTyped(inner_pattern, type_):
                new = {name: scope.unknown() for name in written_variables(type_) if name not in scope.type_variables}
                self.scope = scope = scope.assuming((), new)
                scope.expect(expected, context.types.meaning(type_, scope.type_variables), pattern.span, "this pattern")
                return self.check(inner_pattern, expected, lazy)
            case tree.PRecord():
                return self.check(context.positional(pattern), expected, lazy)

    def _constructed(self, pattern: tree.PCon, expected: Type, lazy: bool) -> Constructed:
        scope, span, solver = self.scope, pattern.span, self.scope.context.solver
        variant = scope.context.types.variant(pattern.name, span)
        scope.context.see(span, variant)
        constructor, name = variant.constructor, written(variant.constructor.name)
        if len(pattern.args) != len(constructor.fields):
            fields_text = count_of(len(constructor.fields), "field")
            raise AspectFunError(
                "type", f"`{name}` has {fields_text}, but this pattern gives {len(pattern.args)}", span
            )
        if lazy and constructor.hidden:
            message = f"`{name}` hides a type, so a lazy pattern or a pattern binding cannot match it"
            raise AspectFunError("type", message, span, [Note("match it with `case`, or in a function's parameter")])
        types: list[Type] = [scope.unknown() for _ in variant.parameters]
        types += [solver.rigid(scope.level, Rigid(written(v), "constructor", name, span)) for v in constructor.hidden]
        scheme = variant.scheme
        fields, result = arrows(scheme.at(types))
        scope.expect(expected, result, span, "this pattern")
        if variant.context or variant.required:
            instance = dict(zip(scheme.variables, types, strict=True))
            scope.want(variant.required, instance, span, f"this match of `{name}`")
            self.scope = scope.assuming([Constraint(c, substitute(t, instance)) for c, t in variant.context], {})
        checked = [self.check(argument, field, lazy) for argument, field in zip(pattern.args, fields, strict=True)]
        return Constructed(variant, tuple(types), tuple(checked))
