"""The types at which a call from Python uses a polymorphic function, read off its arguments.

Only type variables are settled here. Whether an argument fits its type is found when it is converted.
"""

from __future__ import annotations

import inspect
import typing
from collections.abc import Mapping, Sequence
from itertools import count
from typing import Any

from aspectfun.backends.python.interop.data import Data
from aspectfun.core.terms import Constructor, DataType
from aspectfun.core.types import (
    APPLY,
    BOOL,
    CHAR,
    DOUBLE,
    INT,
    INTEGER,
    UNIT,
    Scheme,
    TCon,
    TVar,
    Type,
    applied,
    arrows,
    substitute,
    tuple_name,
    variables,
    written,
)

FOREIGN = TCon("%Python")
"""The type of what only Python knows the type of, such as the result of a callable without annotations."""

_EXAMPLES: dict[object, object] = {bool: False, int: 0, float: 0.0, str: "", type(None): None}


class Declared:
    """A program's data types, with each constructor under the name that the program writes."""

    def __init__(self, data_types: Mapping[str, DataType], haskell: bool = False) -> None:
        self.types, self.haskell = data_types, haskell
        self.integer = INTEGER if haskell else INT
        own_last = sorted(data_types.values(), key=lambda data_type: not data_type.library)
        self.owners = {written(c.name): data_type for data_type in own_last for c in data_type.constructors}

    def constructor(self, name: str, type_: TCon) -> Constructor | None:
        constructors = self.types[type_.name].constructors if type_.name in self.types else ()
        return next((each for each in constructors if written(each.name) == name), None)

    def fields(self, constructor: Constructor, type_: TCon) -> list[Type]:
        arguments = dict(zip(self.types[type_.name].parameters, type_.args, strict=True))
        return [substitute(field, arguments) for field in constructor.fields]


def instance(scheme: Scheme, arguments: Sequence[Any], declared: Declared) -> tuple[Type, ...]:
    """A type for each variable. One that nothing fixes is `()`, or `FOREIGN` if a callable might have fixed it."""
    if not scheme.variables:
        return ()
    reader = _Reader(declared)
    for parameter, argument in zip(arrows(scheme.body)[0], arguments, strict=False):
        reader.learn(parameter, argument)
    reader.finish()
    types = [reader.resolved(TVar(name)) for name in scheme.variables]
    return tuple([substitute(type_, dict.fromkeys(variables(type_), UNIT)) for type_ in types])


class _Reader:
    """One-letter strings and callables wait until the other arguments have said what they can."""

    def __init__(self, declared: Declared) -> None:
        self.declared = declared
        self.bound: dict[str, Type] = {}
        self.letters: list[TVar] = []
        self.callables: list[tuple[Type, Any]] = []
        self.numbers = count()

    def resolved(self, type_: Type) -> Type:
        if isinstance(type_, TVar):
            return self.resolved(self.bound[type_.name]) if type_.name in self.bound else type_
        arguments = [self.resolved(argument) for argument in type_.args]
        return applied(*arguments) if type_.name == APPLY else TCon(type_.name, tuple(arguments))

    def shape(self, value: Any) -> TCon | None:
        """The outermost part of the value's type, if it has one."""
        match value:
            case int():
                return BOOL if isinstance(value, bool) else self.declared.integer
            case float() | None:
                return UNIT if value is None else DOUBLE
            case str() | list() | range():
                name, size = "[]", 1
            case tuple() if len(value) != 1:
                name, size = tuple_name(len(value)), len(value)
            case Mapping() if not self.declared.haskell:
                name, size = "Map.Map", 2
            case Data() if value.name in self.declared.owners:
                name, parameters, *_ = self.declared.owners[value.name]
                size = len(parameters)
            case _:
                return FOREIGN if callable(value) else None
        return TCon(name, tuple([TVar(f"%{next(self.numbers)}") for _ in range(size)]))

    def learn(self, type_: Type, value: Any) -> None:
        if isinstance(type_, TVar):
            if type_.name not in self.bound and isinstance(value, str) and len(value) == 1:
                return self.letters.append(type_)
            if type_.name not in self.bound or (
                self.bound[type_.name] == self.declared.integer and isinstance(value, float)
            ):
                if (shape := self.shape(value)) is None:
                    return None
                self.bound[type_.name] = shape
            return self.learn(self.bound[type_.name], value)
        if type_.name == APPLY:
            if isinstance(head := type_.args[0], TVar) and (shape := self.shape(value)) and shape.args:
                self.bound.setdefault(head.name, TCon(shape.name, shape.args[:-1]))
            known = self.resolved(type_)
            return None if known.name == APPLY else self.learn(known, value)
        if not type_.args:
            return None
        if type_.name in ("->", "IO"):
            return self.callables.append((type_, value))
        if type_.name == "[]" and isinstance(value, str):
            return self.settle(type_.args[0], CHAR)
        for part, each in self.parts(type_, value):
            self.learn(part, each)
        return None

    def parts(self, type_: TCon, value: Any) -> list[tuple[Type, Any]]:
        match value:
            case list() | tuple() | range() if type_.name == "[]":
                return [(type_.args[0], each) for each in value]
            case tuple() if type_.name[0] == "(":
                return list(zip(type_.args, value, strict=False))
            case Mapping() if type_.name == "Map.Map":
                return [pair for entry in value.items() for pair in zip(type_.args, entry, strict=True)]
            case Data() if (constructor := self.declared.constructor(value.name, type_)) and not constructor.hidden:
                return list(zip(self.declared.fields(constructor, type_), value.fields, strict=False))
        return []

    def settle(self, type_: Type, default: Type) -> None:
        if isinstance(type_, TVar):
            self.bound.setdefault(type_.name, default)

    def finish(self) -> None:
        for type_, function in self.callables:
            parameters, result = arrows(type_)
            result = result.args[0] if isinstance(result, TCon) and result.name == "IO" else result
            hints = _hints(function, len(parameters))
            for index, part in enumerate([*parameters, result]):
                if index in hints:
                    self.learn(part, hints[index])
        for variable in self.letters:
            self.learn(variable, "")
        for type_, _ in self.callables:
            self.bound |= dict.fromkeys(variables(self.resolved(type_)), FOREIGN)


def _hints(function: Any, arity: int) -> dict[int, Any]:
    """An example of each parameter, by position, and of the result, as far as the callable's annotations give one."""
    if isinstance(function, type):
        return {arity: _EXAMPLES[function]} if function in _EXAMPLES else {}
    try:
        signature = inspect.signature(function, eval_str=True)
    except (NameError, TypeError, ValueError):
        return {}
    parameters = [parameter.annotation for parameter in signature.parameters.values()]
    annotations = dict(enumerate(parameters[:arity]))
    if len(parameters) >= arity:
        annotations[arity] = signature.return_annotation
    return {index: _example(annotation) for index, annotation in annotations.items()}


def _example(annotation: Any) -> Any:
    """A value of this Python type. It has an `object()`, which says nothing, for each part that has no counterpart."""
    origin, parts = typing.get_origin(annotation), [_example(each) for each in typing.get_args(annotation)]
    if origin is list or (origin is tuple and ... not in typing.get_args(annotation)):
        return origin(parts)
    if origin is dict:
        return {tuple(parts[0]) if isinstance(parts[0], list) else parts[0]: parts[1]}
    if annotation is None:
        return None
    return _EXAMPLES.get(annotation, object()) if isinstance(annotation, type) else object()
