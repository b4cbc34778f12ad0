"""The type of a name, and the term that it becomes when it is applied to some arguments."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from aspectfun.core.diagnostics import Span
from aspectfun.core.inference.datatypes import Variant
from aspectfun.core.inference.matching import branch, let
from aspectfun.core.inference.scope import Accessor, Binder, Context, Meaning, Scope
from aspectfun.core.primitives import Primitive
from aspectfun.core.syntax import tree
from aspectfun.core.terms import (
    Binding,
    Con,
    Definition,
    Global,
    Lam,
    Let,
    Lit,
    Prim,
    Read,
    Seq,
    Term,
    Var,
    Write,
    apply,
)
from aspectfun.core.traverse import map_children, map_types
from aspectfun.core.types import BOOL, STRING, UNIT, TCon, Type, function, substitute, written

TRUE, FALSE = Con("True", (), (), BOOL), Con("False", (), (), BOOL)


class Use(NamedTuple):
    """Something of this `type` that `saturate` turns into a term, given `arity` arguments and the result's type."""

    type: Type
    arity: int
    saturate: Callable[[Sequence[Term], Type], Term]

    def applied(self, arguments: Sequence[Term], context: Context) -> Term:
        """The application to these arguments. With too few it is a lambda, whose calls share them."""
        parameters, result = [], self.type
        for _ in range(self.arity):
            assert isinstance(result, TCon)
            parameter, result = result.args
            parameters.append(parameter)
        if len(arguments) >= self.arity:
            return apply(self.saturate(arguments[: self.arity], result), *arguments[self.arity :])

        def abstracted(given: Sequence[Term]) -> Term:
            missing = [context.temporary("x", parameter) for parameter in parameters[len(given) :]]
            return lambdas(missing, self.saturate([*given, *missing], result))

        return sharing(arguments, parameters, abstracted, context)


def plain(term: Term, type_: Type) -> Use:
    return Use(type_, 0, lambda _, __: term)


def lambdas(parameters: Sequence[Var], body: Term, label: str | None = None, frame: str | None = None) -> Term:
    """`\\parameters -> body`, with the label on the first lambda and the frame on the last."""
    for index, parameter in reversed(list(enumerate(parameters))):
        last = index == len(parameters) - 1
        body = Lam(parameter.name, parameter.type, body, None if index else label, frame if last else None)
    return body


def sharing(
    values: Sequence[Term], types: Sequence[Type], body: Callable[[Sequence[Term]], Term], context: Context
) -> Term:
    """The body of terms for the values that may be used many times, yet evaluate each at most once."""
    names = [
        value if isinstance(value, Lit) and value.type != STRING else context.temporary("x", type_)
        for value, type_ in zip(values, types, strict=False)
    ]
    term = body(names)
    for name, value in reversed(list(zip(names, values, strict=True))):
        if isinstance(name, Var):
            term = let(name, value, term)
    return term


def use(meaning: Meaning, count: int, scope: Scope, span: Span | None, why: str = "") -> Use:
    """A new instance of a name that is applied to `count` arguments here. A use that syntax makes says `why`."""
    context = scope.context
    match meaning:
        case Binder():
            types, type_ = context.solver.instantiate(meaning.scheme, scope.level, meaning.numeric)
            if meaning.context:
                instance = dict(zip(meaning.scheme.variables, types, strict=True))
                scope.want(meaning.context, instance, span, why or f"this use of `{tree.bare(written(meaning.name))}`")
            if context.haskell and types and "pattern%t" in meaning.name:  # a part ignores the types of the others
                context.constraints.ignored += types
            if not meaning.top:
                return plain(Var(meaning.name, types, type_), type_)
            place = span if context.own and not why else None
            may_be_advised = context.haskell and place and meaning.name != "Prelude.otherwise"
            if meaning.name in _INLINED and count >= _INLINED[meaning.name][0] and not may_be_advised:
                return Use(type_, *_INLINED[meaning.name])
            if context.library and meaning.name.startswith("Prelude."):
                entry = context.library.entry(meaning.name.removeprefix("Prelude."))
                if entry.placed:
                    return _copy(entry.definition, types, type_, count, span)
            return plain(Global(meaning.name, types, type_, place), type_)
        case Primitive():
            numeric = meaning.scheme.variables if meaning.numeric else ()
            types, type_ = context.solver.instantiate(meaning.scheme, scope.level, numeric)
            name, place = meaning.name, span if context.own else None
            return Use(type_, len(meaning.strictness), lambda args, t: Prim(name, types, tuple(args), t, place))
        case Variant():
            types, type_ = context.solver.instantiate(meaning.scheme, scope.level)
            if meaning.context or meaning.required:
                instance = dict(zip(meaning.scheme.variables, types, strict=True))
                why = f"this use of `{written(meaning.constructor.name)}`"
                scope.want(meaning.context + meaning.required, instance, span, why)
            return _constructor(meaning, types, type_, context)
        case Accessor(variable, type_, initial, writes):
            if writes:
                return Use(function(type_, UNIT), 1, lambda arguments, _: Write(variable, arguments[0]))
            return plain(Read(variable, Global(initial, (), type_)), type_)


_INLINED: dict[str, tuple[int, Callable[[Sequence[Term], Type], Term]]] = {
    "Prelude.otherwise": (0, lambda _, __: TRUE),
    "Prelude.not": (1, lambda arguments, _: branch(arguments[0], FALSE, TRUE, BOOL)),
    "Prelude.&&": (2, lambda arguments, _: branch(arguments[0], arguments[1], FALSE, BOOL)),
    "Prelude.||": (2, lambda arguments, _: branch(arguments[0], TRUE, arguments[1], BOOL)),
    "Prelude.seq": (2, lambda arguments, _: Seq(None, arguments[0], arguments[1])),
}


def _constructor(variant: Variant, types: tuple[Type, ...], type_: Type, context: Context) -> Use:
    constructor = variant.constructor

    def construct(arguments: Sequence[Term], result: Type) -> Term:
        if variant.newtype and context.haskell:
            field = substitute(constructor.fields[0], dict(zip(variant.parameters, types, strict=True)))
            return Prim("primCoerce", (field, result), tuple(arguments), result)
        fields, forced = list(arguments), []
        for position in variant.strict:
            instance = dict(zip(variant.parameters + constructor.hidden, types, strict=True))
            fields[position] = name = context.temporary("x", substitute(constructor.fields[position], instance))
            forced.append((name.name, arguments[position]))
        term: Term = Con(constructor.name, types, tuple(fields), result)
        for bound, argument in reversed(forced):
            term = Seq(bound, argument, term)
        return term

    return Use(type_, len(constructor.fields), construct)


def _copy(definition: Definition, types: Sequence[Type], type_: Type, count: int, span: Span | None) -> Use:
    """The body of a prelude definition in place of its name, so that it fails at `span`."""

    def placed(term: Term) -> Term:
        term = map_children(term, placed)
        return replace(term, span=span) if isinstance(term, Prim) else term

    instance = dict(zip(definition.variables, types, strict=True))
    body = placed(map_types(definition.body, lambda inner: substitute(inner, instance)))
    parameters: list[Lam] = []
    while isinstance(body, Lam) and len(parameters) < count:
        parameters.append(body)
        body = body.body

    def bind(arguments: Sequence[Term], _: Type) -> Term:
        pairs = zip(parameters, arguments, strict=True)
        return Let(tuple([Binding(p.parameter, (), p.parameter_type, argument) for p, argument in pairs]), body)

    return Use(type_, len(parameters), bind)
