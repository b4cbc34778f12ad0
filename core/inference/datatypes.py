"""Declared types: `data`, `newtype`, `data+` and `type`, and the meaning of a written type."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple, Protocol

from aspectfun.core.diagnostics import AspectFunError, Note, Span, suggest
from aspectfun.core.graphs import components
from aspectfun.core.inference.names import count_of, distinct
from aspectfun.core.inference.solver import too_large
from aspectfun.core.limits import TYPE_SIZE
from aspectfun.core.syntax import tree
from aspectfun.core.terms import Constructor, DataType, tuple_type
from aspectfun.core.types import (
    CHAR,
    DOUBLE,
    INT,
    STRING,
    Constraint,
    Scheme,
    TCon,
    TVar,
    Type,
    function,
    is_unfixed,
    list_of,
)


class Variant(NamedTuple):
    """A constructor, with its type's parameters and the positions of its strict fields.

    In a module it may have `labels`, by global name. A match gives its `context`, and needs its type's `required`.
    """

    constructor: Constructor
    parameters: tuple[str, ...]
    strict: tuple[int, ...] = ()
    newtype: bool = False
    labels: tuple[str, ...] = ()
    context: tuple[Constraint, ...] = ()
    required: tuple[Constraint, ...] = ()

    @property
    def scheme(self) -> Scheme:
        result = TCon(self.constructor.data_type, tuple(map(TVar, self.parameters)))
        return Scheme(self.parameters + self.constructor.hidden, function(*self.constructor.fields, result))


class Types(Protocol):
    """What the written types and constructors of a script or a module mean."""

    def names(self) -> Collection[str]: ...

    def data_type(self, name: str) -> DataType | None: ...

    def variant(self, name: str, span: Span | None) -> Variant: ...

    def meaning(self, written: tree.TypeExpr, variables: Mapping[str, Type]) -> Type: ...

    def qualified(
        self, context: Sequence[tree.TypeExpr], written: tree.TypeExpr, variables: Mapping[str, Type]
    ) -> tuple[tuple[Constraint, ...], Type]: ...


def within_limit(type_: Type, span: Span | None) -> Type:
    pending = [type_]
    for _ in range(TYPE_SIZE + 1):
        if not pending:
            return type_
        part = pending.pop()
        if isinstance(part, TCon):
            pending += part.args
    raise too_large(span)


class TypeScope(NamedTuple):
    """What each written type name and constructor means, and the data types under the names that terms use."""

    types: dict[str, Scheme]
    variants: dict[str, Variant]
    data_types: dict[str, DataType]

    def data_type(self, name: str) -> DataType | None:
        if name.startswith("("):
            return tuple_type(0 if name == "()" else len(name) - 1)
        return self.data_types.get(name)

    def variant(self, name: str, span: Span | None) -> Variant:
        if name in self.variants:
            return self.variants[name]
        if name.startswith("(") and (data_type := self.data_type(name)):
            return Variant(data_type.constructors[0], data_type.parameters)
        notes = [Note(f"`{name}` is a type")] if name in self.types else suggest(name, self.variants)
        raise AspectFunError("scope", f"the constructor `{name}` is not defined", span, notes)

    def meaning(self, written: tree.TypeExpr, variables: Mapping[str, Type]) -> Type:
        """The type that was written, with synonyms expanded."""
        return within_limit(self._expand(written, variables), written.span)

    def qualified(
        self, context: Sequence[tree.TypeExpr], written: tree.TypeExpr, variables: Mapping[str, Type]
    ) -> tuple[tuple[Constraint, ...], Type]:
        """A script has no contexts."""
        return (), self.meaning(written, variables)

    def names(self) -> Collection[str]:
        return self.types.keys()

    def _expand(self, written: tree.TypeExpr, variables: Mapping[str, Type]) -> Type:
        name = written.name
        if isinstance(written, tree.TypeVariable):
            if name not in variables:
                raise AspectFunError("scope", f"the type variable `{name}` is not in scope", written.span)
            return variables[name]
        if name.startswith("("):
            expected = 0 if name == "()" else len(name) - 1
        elif name in self.types:
            expected = len(self.types[name].variables)
        else:
            raise AspectFunError("scope", f"the type `{name}` is not defined", written.span, suggest(name, self.types))
        if len(written.args) != expected:
            message = f"the type `{name}` takes {count_of(expected, 'argument')}, but has {len(written.args)}"
            raise AspectFunError("type", message, written.span)
        arguments = tuple([self._expand(argument, variables) for argument in written.args])
        return TCon(name, arguments) if name.startswith("(") else self.types[name].at(arguments)


def built_in() -> TypeScope:
    """The types that no declaration could give."""
    types = {t.name: Scheme((), t) for t in (INT, DOUBLE, CHAR)}
    types |= {"Integer": Scheme((), INT), "Float": Scheme((), DOUBLE), "String": Scheme((), STRING)}
    for name, parameters in {"->": "ab", "[]": "a", "IO": "a", "IORef": "a", "Map.Map": "ab"}.items():
        types[name] = Scheme(tuple(parameters), TCon(name, tuple(map(TVar, parameters))))
    constructors = Constructor("[]", "[]", (), ()), Constructor(":", "[]", (), (TVar("a"), list_of(TVar("a"))), 5)
    variants = {constructor.name: Variant(constructor, ("a",)) for constructor in constructors}
    return TypeScope(types, variants, {"[]": DataType("[]", ("a",), constructors, library=True)})


def parts(*written: tree.TypeExpr) -> list[tree.TypeExpr]:
    """The written types and all within them, left to right."""
    found, pending = [], [*reversed(written)]
    while pending:
        found.append(part := pending.pop())
        pending += reversed(part.args)
    return found


def written_variables(*written: tree.TypeExpr) -> list[str]:
    """The variables of written types, in order of first appearance."""
    return list(dict.fromkeys(part.name for part in parts(*written) if isinstance(part, tree.TypeVariable)))


def own_variables(names: Iterable[str], taken: Collection[str] = ()) -> dict[str, Type]:
    """A variable for each written name, which neither is taken nor looks unfixed."""
    fixed = {name: f"t{name}%i" if is_unfixed(name) else name for name in names}
    return {name: TVar(f"{own.removesuffix('%i')}%h" if own in taken else own) for name, own in fixed.items()}


def declare_types(items: Sequence[tree.Item], outer: TypeScope, *, library: bool) -> TypeScope:
    """The outer scope with the items' types added."""
    heads = [item for item in items if isinstance(item, tree.DataDecl | tree.Synonym)]
    if not heads:
        return outer
    scope = TypeScope(dict(outer.types), dict(outer.variants), dict(outer.data_types))
    data = [item for item in heads if isinstance(item, tree.DataDecl)]
    originals = {item.name: item for item in data if item.keyword != "data+"}
    distinct([(h.name, h.span) for h in heads if isinstance(h, tree.Synonym) or h.keyword != "data+"], "the type ")
    distinct([(c.name, c.span) for item in data for c in item.constructors], "the constructor ")
    for head in heads:
        distinct([(parameter, head.span) for parameter in head.parameters], "the type variable ")
    for item in originals.values():
        name = f"Main.{item.name}" if item.name in outer.types else item.name
        variables = tuple(own_variables(item.parameters).values())
        scope.types[item.name] = Scheme(tuple(v.name for v in variables), TCon(name, variables))
    _declare_synonyms({item.name: item for item in heads if isinstance(item, tree.Synonym)}, scope)
    constructors: dict[str, list[Constructor]] = {name: [] for name in originals}
    for item in sorted(data, key=lambda item: item.keyword == "data+"):
        _check_shape(item, originals, scope)
        for declared in item.constructors:
            scope.variants[declared.name] = variant = _variant(declared, item, scope, outer)
            constructors[item.name].append(variant.constructor)
    for written, found in constructors.items():
        parameters, type_ = scope.types[written]
        scope.data_types[type_.name] = DataType(type_.name, parameters, tuple(found), library)
    return scope


def _declare_synonyms(synonyms: Mapping[str, tree.Synonym], scope: TypeScope) -> None:
    graph = {name: [part.name for part in parts(synonym.type)] for name, synonym in synonyms.items()}
    for name, *others in components(graph):
        synonym = synonyms[name]
        if others or name in graph[name]:
            notes = [Note(f"through `{other}`", synonyms[other].span) for other in others[:3]]
            notes.append(Note("a recursive type needs `data` or `newtype`"))
            raise AspectFunError("type", f"the synonym `{name}` is defined in terms of itself", synonym.span, notes)
        variables = {parameter: TVar(parameter) for parameter in synonym.parameters}
        scope.types[name] = Scheme(synonym.parameters, scope.meaning(synonym.type, variables))


def _check_shape(item: tree.DataDecl, originals: Mapping[str, tree.DataDecl], scope: TypeScope) -> None:
    original = originals.get(item.name)
    if original is None and item.name not in scope.types:
        message = f"there is no data type `{item.name}` to extend"
        raise AspectFunError("scope", message, item.span, suggest(item.name, originals))
    if original is None or (item.keyword, original.keyword) == ("data+", "newtype"):
        message = f"`{item.name}` cannot be extended: the program does not declare it with `data`"
        raise AspectFunError("type", message, item.span)
    if len(item.parameters) != len(original.parameters):
        message = f"`{item.name}` has {count_of(len(original.parameters), 'parameter')}, not {len(item.parameters)}"
        raise AspectFunError("type", message, item.span, [Note("it is declared here", original.span)])
    if item.keyword == "newtype" and [(len(c.fields), c.hidden) for c in item.constructors] != [(1, ())]:
        raise AspectFunError("type", "a `newtype` has one constructor, with one field and no hidden type", item.span)


def _variant(declared: tree.ConstructorDecl, item: tree.DataDecl, scope: TypeScope, outer: TypeScope) -> Variant:
    parameters, result = scope.types[item.name]
    distinct([(name, declared.span) for name in declared.hidden], "the type variable ")
    hidden = own_variables(declared.hidden, parameters)
    variables = dict(zip(item.parameters, map(TVar, parameters), strict=True)) | hidden
    fields = tuple([scope.meaning(field, variables) for field in declared.fields])
    name = f"Main.{declared.name}" if declared.name in outer.variants else declared.name
    constructor = Constructor(
        name, result.name, tuple(v.name for v in hidden.values()), fields, declared.infix, item.keyword == "newtype"
    )
    # A newtype is a strict constructor whose pattern is lazy: `N undefined` is `undefined`, and `N x` matches it.
    newtype = item.keyword == "newtype"
    return Variant(constructor, parameters, (0,) if newtype else declared.strict, newtype)
