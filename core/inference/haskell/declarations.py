"""A module's `data`, `newtype`, `type` and `class` declarations, as entities with their kinds and types."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import TypeAlias

from aspectfun.core.diagnostics import AspectFunError, Note, Span
from aspectfun.core.graphs import components
from aspectfun.core.inference.bindings import signatures_of
from aspectfun.core.inference.datatypes import Variant, own_variables, parts, written_variables
from aspectfun.core.inference.haskell.context import ModuleContext
from aspectfun.core.inference.haskell.interface import Declared, Field
from aspectfun.core.inference.haskell.types import CONSTRAINT, STAR
from aspectfun.core.inference.instances import Class, subject
from aspectfun.core.inference.names import count_of, distinct
from aspectfun.core.inference.scope import Binder
from aspectfun.core.primitives import LIBRARY_PRIMITIVES
from aspectfun.core.syntax import tree
from aspectfun.core.syntax.layout import lacks_extension
from aspectfun.core.terms import Constructor, DataType
from aspectfun.core.types import (
    CHAR,
    DOUBLE,
    FLOAT,
    INT64,
    INTEGER,
    Constraint,
    Scheme,
    TCon,
    TVar,
    Type,
    function,
    variables,
    written,
)

Head: TypeAlias = tree.DataDecl | tree.Synonym | tree.ClassDecl

_SHARED_WITH_SCRIPTS = ("Bool", "Maybe", "Ordering")


def declare_types(items: Sequence[tree.Item], context: ModuleContext) -> None:
    """Declares the items' types and classes, with their constructors, labels and methods."""
    every = [item for item in items if isinstance(item, Head)]
    extensions = [item for item in every if isinstance(item, tree.DataDecl) and item.keyword == "data+"]
    heads = [item for item in every if not (isinstance(item, tree.DataDecl) and item.keyword == "data+")]
    distinct([(head.name, head.span) for head in heads], "the type or class ")
    data = [item for item in every if isinstance(item, tree.DataDecl)]
    distinct([(c.name, c.span) for item in data for c in item.constructors], "the constructor ")
    types, names = context.types, _built_in(context) if context.is_base else {}
    by_name = {}
    for head in heads:
        distinct([(parameter, head.span) for parameter in _parameters(head)], "the type variable ")
        name = names.get(head.name) or context.tagged(head.name)
        result = CONSTRAINT if isinstance(head, tree.ClassDecl) else STAR
        kinds = [
            *types.new_kinds(_parameters(head)).values(),
            types.kinds.unknown(0) if isinstance(head, tree.Synonym) else result,
        ]
        types.declared.declare(head.name, name, Declared(name, function(*kinds), {}))
        by_name[name] = head
    graph = {name: _mentioned(_written(head), context) for name, head in by_name.items()}
    synonyms = {name: graph[name] for name, head in by_name.items() if isinstance(head, tree.Synonym)}
    _reject_cycles(synonyms, by_name, "the synonym `{}` is defined in terms of itself")
    classes = {name: _mentioned(h.context, context) for name, h in by_name.items() if isinstance(h, tree.ClassDecl)}
    _reject_cycles(classes, by_name, "the class `{}` is its own superclass")
    for group in components(graph):
        for name in group:
            _check_kinds(by_name[name], types.declared[name].kind, context)
        for name in group:
            _revise(name, context, kind=types.settled(types.declared[name].kind))
    for (name,) in components(synonyms):
        synonym = by_name[name]
        assert isinstance(synonym, tree.Synonym)
        body = types.expand(synonym.type, {parameter: TVar(parameter) for parameter in synonym.parameters})
        _revise(name, context, synonym=Scheme(synonym.parameters, body))
    for name, head in by_name.items():
        if isinstance(head, tree.ClassDecl):
            _declare_class(name, head, context)
        elif isinstance(head, tree.DataDecl):
            _revise(name, context, data_type=_data_type(name, head, context))
    for extension in extensions:
        _extend(extension, context)


def _revise(name: str, context: ModuleContext, **changes: object) -> None:
    entities = context.types.declared.entities
    entities[name] = entities[name]._replace(**changes)  # type: ignore[arg-type]


def _built_in(context: ModuleContext) -> dict[str, str]:
    """Declares, in `Base`, the types that primitives have. The result has the global names that are not tagged."""
    pending = [INT64, INTEGER, FLOAT, DOUBLE, CHAR, *[each.scheme.body for each in LIBRARY_PRIMITIVES.values()]]
    names = {name: name for name in _SHARED_WITH_SCRIPTS}
    for type_ in pending:
        if isinstance(type_, TCon):
            pending += type_.args
            if (bare := written(type_.name)) not in names and bare.isalpha():
                names[bare], kind = type_.name, function(*[STAR] * (len(type_.args) + 1))
                context.types.declared.declare(bare, type_.name, Declared(type_.name, kind))
    return names


def _parameters(head: Head) -> tuple[str, ...]:
    return head.variables if isinstance(head, tree.ClassDecl) else head.parameters


def _signatures(head: tree.ClassDecl) -> list[tuple[tree.Signature, tuple[tree.TypeExpr, ...]]]:
    signatures = [each for each in head.declarations if isinstance(each, tree.Signature)]
    return [(each, each.quantifier.context if each.quantifier else ()) for each in signatures]


def _written(head: Head) -> list[tree.TypeExpr]:
    """The types and assertions in a declaration."""
    if isinstance(head, tree.Synonym):
        return [head.type]
    if isinstance(head, tree.DataDecl):
        return [*head.context, *[each for c in head.constructors for each in (*c.context, *c.fields)]]
    return [*head.context, *[each for signature, context in _signatures(head) for each in (signature.type, *context)]]


def _mentioned(types: Sequence[tree.TypeExpr], context: ModuleContext) -> list[str]:
    return [name for part in parts(*types) for name in context.types.declared.candidates(part.name)]


def _reject_cycles(graph: Mapping[str, Sequence[str]], heads: Mapping[str, Head], message: str) -> None:
    for name, *others in components(graph):
        if others or name in graph[name]:
            notes = [Note(f"through `{heads[other].name}`", heads[other].span) for other in others[:3]]
            raise AspectFunError("type", message.format(heads[name].name), heads[name].span, notes)


def _check_kinds(head: Head, kind: Type, context: ModuleContext) -> None:
    types, kinds = context.types, {}
    for parameter in _parameters(head):
        assert isinstance(kind, TCon)
        kinds[parameter], kind = kind.args
    if isinstance(head, tree.Synonym):
        types.check_kind(head.type, kind, kinds)
        return
    parts_: list[tuple[Sequence[str], Sequence[tree.TypeExpr], Sequence[tree.TypeExpr]]] = [((), head.context, ())]
    if isinstance(head, tree.DataDecl):
        parts_ += [(each.hidden, each.context, each.fields) for each in head.constructors]
    else:
        parts_ += [(_own(each, given, head), given, [each.type]) for each, given in _signatures(head)]
    for own, assertions, fields in parts_:
        inner = kinds | types.new_kinds(own)
        for field in fields:
            types.check_kind(field, STAR, inner)
        for assertion in assertions:
            types.check_kind(assertion, CONSTRAINT, inner)


def _own(signature: tree.Signature, context: Sequence[tree.TypeExpr], head: tree.ClassDecl) -> list[str]:
    """The variables of a method's type that are not its class's."""
    return [name for name in written_variables(signature.type, *context) if name not in head.variables]


def _declare_class(name: str, head: tree.ClassDecl, context: ModuleContext) -> None:
    types, shared = context.types, own_variables(head.variables)
    members = {method: context.qualified(method) for each, _ in _signatures(head) for method in each.names}
    signatures_of(head.declarations, members)
    defaults = frozenset([each.name for each in head.declarations if isinstance(each, tree.Function)])
    position = head.variables.index
    dependencies = tuple(
        [(tuple(map(position, known)), tuple(map(position, rest))) for known, rest in head.dependencies]
    )
    names = tuple([variable.name for variable in shared.values()])
    class_ = Class(names, types.context(head.context, shared), not context.own, dependencies, defaults)
    _revise(name, context, members=members, class_=class_)
    for signature, assertions in _signatures(head):
        every = shared | own_variables(_own(signature, assertions, head))
        scheme = Scheme(tuple([variable.name for variable in every.values()]), types.expand(signature.type, every))
        constraints = (Constraint(name, subject(list(shared.values()))), *types.context(assertions, every))
        if context.own and any(set(variables(each.type)) <= set(names) for each in constraints[1:]):
            raise lacks_extension("ConstrainedClassMethods", "a context on the class's own variable", signature.span)
        for method in signature.names:
            binder = Binder(members[method], scheme, top=True)
            binder.context = constraints
            context.declare(method, binder)


def _data_type(name: str, head: tree.DataDecl, context: ModuleContext) -> DataType:
    types, parameters = context.types, own_variables(head.parameters)
    names, newtype = tuple([variable.name for variable in parameters.values()]), head.keyword == "newtype"
    if head.keyword == "data+":
        names = _extended(head, context).parameters
        parameters = dict(zip(head.parameters, map(TVar, names), strict=True))
    required, constructors, members = types.context(head.context, parameters), [], {}
    for declared in head.constructors:
        distinct([(variable, declared.span) for variable in declared.hidden], "the type variable ")
        distinct([(label, declared.span) for label in declared.labels or ()], "the field ")
        hidden = own_variables(declared.hidden, names)
        fields = tuple([types.expand(field, parameters | hidden) for field in declared.fields])
        own = members[declared.name] = declared.name if name in _SHARED_WITH_SCRIPTS else context.tagged(declared.name)
        constructor = Constructor(own, name, tuple([v.name for v in hidden.values()]), fields, declared.infix, newtype)
        labels = {label: context.qualified(label) for label in declared.labels or ()}
        given = types.context(declared.context, parameters | hidden)
        needed = tuple([each for each in required if set(variables(each.type)) <= set(variables(*fields))])
        variant = Variant(constructor, names, declared.strict, newtype, tuple(labels.values()), given, needed)
        types.values.declare(declared.name, own, variant)
        constructors.append(constructor)
        for (label, full), field in zip(labels.items(), fields, strict=False):
            _declare_field(label, field, variant, context, declared.span, again=label in members)
            members[label] = full
    if name in types.declared.declared:
        _revise(name, context, members={**types.declared[name].members, **members})
    return DataType(name, names, tuple(constructors), not context.own, newtype)


def _declare_field(
    label: str, type_: Type, variant: Variant, context: ModuleContext, span: Span | None, *, again: bool
) -> None:
    name, data_type, selector = context.qualified(label), variant.constructor.data_type, None
    if set(variant.constructor.hidden).isdisjoint(variables(type_)):
        whole = TCon(data_type, tuple(map(TVar, variant.parameters)))
        selector = Binder(name, Scheme(variant.parameters, function(whole, type_)), top=True)
        selector.context = variant.required
    if not again:
        context.values.declare(label, name, Field(data_type, selector))
        return
    first = context.values[name]
    assert isinstance(first, Field)
    if (first.selector and first.selector.scheme) != (selector and selector.scheme):
        raise AspectFunError("type", f"the constructors give the field `{label}` different types", span)


def _extended(extension: tree.DataDecl, context: ModuleContext) -> DataType:
    data_type = context.types.lookup(tree.TypeName(extension.name, span=extension.span)).data_type
    if data_type is None or data_type.library or data_type.newtype:
        message = f"`{extension.name}` cannot be extended: the program does not declare it with `data`"
        raise AspectFunError("type", message, extension.span)
    if len(extension.parameters) != len(data_type.parameters):
        count = count_of(len(data_type.parameters), "parameter")
        raise AspectFunError("type", f"`{extension.name}` has {count}, not {len(extension.parameters)}", extension.span)
    return data_type


def _extend(extension: tree.DataDecl, context: ModuleContext) -> None:
    name = _extended(extension, context).name
    _check_kinds(extension, context.types.declared[name].kind, context)
    context.types.added.append(_data_type(name, extension, context))


def members_of(items: Sequence[tree.Item]) -> Iterator[tuple[str, Span | None]]:
    """The labels and methods that the items declare, with their places."""
    for item in items:
        if isinstance(item, tree.DataDecl):
            yield from {label: c.span for c in item.constructors for label in c.labels or ()}.items()
        elif isinstance(item, tree.ClassDecl):
            yield from [(name, each.span) for each, _ in _signatures(item) for name in each.names]
