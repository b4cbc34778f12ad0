"""Between Python's values and those of compiled code, by type. All that crosses is fully evaluated."""

from __future__ import annotations

import inspect
import reprlib
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from aspectfun.backends.optimiser.ir import Shape
from aspectfun.backends.python.bodies import marker
from aspectfun.backends.python.interop.data import Data
from aspectfun.backends.python.interop.instances import FOREIGN, Declared
from aspectfun.backends.python.runtime.actions import BIND, RETURN, perform
from aspectfun.backends.python.runtime.cells import Lazy, Value, characters, force, listed, normal
from aspectfun.backends.python.runtime.maps import EMPTY_MAP, map_entries, map_insert
from aspectfun.backends.python.runtime.order import REFERENCE, rank
from aspectfun.backends.python.runtime.run import Run, text_of
from aspectfun.core.diagnostics import AspectFunError, Span
from aspectfun.core.runtime.numbers import to_single, wrap
from aspectfun.core.runtime.scalars import SCALAR
from aspectfun.core.types import CHAR, DOUBLE, UNIT, TCon, Type, arrows, show_type, written


class Role(NamedTuple):
    """What a value is in a call, for an error to name, and the definition that is called."""

    text: str
    span: Span | None

    def within(self, text: str) -> Role:
        return Role(f"{text} {self.text}", self.span)


class Bridge:
    """The conversions for one compiled program.

    If it is `stacked`, its functions take the cflow stack before each argument. `enter` runs some of its code.
    """

    def __init__(
        self,
        declared: Declared,
        shapes: Mapping[str, Shape],
        stacked: bool,
        run: Run,
        enter: Callable[[Callable[[], Any]], Any],
    ) -> None:
        self.declared, self.shapes, self.stacked, self.run, self.enter = declared, shapes, stacked, run, enter
        self.stack = 0
        self.shaped = {name for name, each in declared.types.items() if each.constructors}

    def arguments(self, type_: Type, arguments: Sequence[Any], role: Role) -> list[Value]:
        """The arguments for a function of this type, which takes at least as many."""
        parameters = arrows(type_)[0]
        if len(arguments) > len(parameters) or (parameters and not arguments):
            count = f"{len(parameters)} argument{'s' * (len(parameters) != 1)}"
            raise AspectFunError("type", f"{role.text} takes {count}, but is given {len(arguments)}", role.span)
        return [
            self.inward(argument, parameter, role.within(f"argument {number} of"))
            for number, (argument, parameter) in enumerate(zip(arguments, parameters, strict=False), 1)
        ]

    def call(self, callee: Value, type_: Type, arguments: Sequence[Any], role: Role) -> Any:
        """The result of a compiled function for Python's arguments. If that is an action, it is performed."""
        for argument in self.arguments(type_, arguments, role):
            callee = _applied(_applied(callee, self.stack) if self.stacked else callee, argument)
            type_ = type_.args[1] if isinstance(type_, TCon) else type_
        if isinstance(type_, TCon) and type_.name == "IO":
            callee = _applied(callee, 0)[0] if self.declared.haskell else perform(self.run, callee)
            type_ = type_.args[0]
        return self.outward(normal(callee, None), type_, role.within("the result of"))

    def inward(self, value: Any, type_: Type, role: Role) -> Value:
        assert isinstance(type_, TCon)
        name, parts = type_
        match name, value:
            case "Bool", bool():
                return value
            case "Int" | "Integer" | "%Int", int() if not isinstance(value, bool) and name not in self.shaped:
                if name == "%Int" and wrap(value) != value:
                    raise _misfit(value, type_, role, ": it does not fit in 64 bits")
                return int(value)
            case "Float", int() | float() if not isinstance(value, bool) and name not in self.shaped:
                return to_single(SCALAR["fromIntegral"](DOUBLE, value))
            case "Double", int() | float() if not isinstance(value, bool):
                return SCALAR["fromIntegral"](DOUBLE, value)
            case "Char", str() if len(value) == 1:
                return str(value)
            case "()", None:
                return ()
            case "[]", str() if parts[0] == CHAR:
                return listed(value)
            case "[]", list() | tuple() | range():
                return listed([self.inward(each, parts[0], role) for each in value])
            case _, tuple() if name[0] == "(" and len(value) == len(parts):
                return tuple([self.inward(each, part, role) for each, part in zip(value, parts, strict=True)])
            case "Map.Map", Mapping():
                table = EMPTY_MAP
                for key, item in value.items():
                    key = normal(self.inward(key, parts[0], role), None)
                    table = map_insert(rank(key, None), key, normal(self.inward(item, parts[1], role), None), table)
                return table
            case "->", _ if callable(value) and (arity := _arity(value, len(arrows(type_)[0]))):
                return self.callback(value, type_, [], arity, role)
            case "IO", _ if callable(value):
                return self.action(value, parts[0], role)
            case _ if type_ == FOREIGN:
                return (REFERENCE, _ordered(value), value)
            case _, Data() if name in self.declared.types and name[0] not in "([":
                return self.construct(value, type_, role)
        raise _misfit(value, type_, role)

    def construct(self, value: Data, type_: TCon, role: Role) -> Value:
        constructor = self.declared.constructor(value.name, type_)
        if constructor is None:
            raise _misfit(value, type_, role)
        if constructor.hidden:
            raise _cannot_cross(f"`{value.name}`, which hides a type,", role)
        if (size := len(constructor.fields)) != len(value.fields):
            raise _misfit(value, type_, role, f": `{value.name}` has {size} field{'s' * (size != 1)}")
        types, shape = self.declared.fields(constructor, type_), self.shapes[constructor.name]
        fields = tuple([self.inward(field, each, role) for field, each in zip(value.fields, types, strict=True)])
        if shape.layout == "bare":
            return fields[0] if self.declared.types[type_.name].newtype else fields
        return (marker(shape), *fields) if shape.layout == "tagged" else marker(shape)

    def callback(self, callee: Any, type_: Type, given: list[tuple[Lazy, Type]], arity: int, role: Role) -> Value:
        """A compiled function that calls Python's once it has `arity` arguments."""
        assert isinstance(type_, TCon)
        parameter, result = type_.args

        def apply(stack: Lazy, argument: Lazy) -> Value:
            arguments = [*given, (argument, parameter)]
            if len(arguments) < arity:
                return self.callback(callee, result, arguments, arity, role)

            def call() -> Any:
                values = [self.outward(normal(each, None), t, role.within("an argument of")) for each, t in arguments]
                outer, self.stack = self.stack, force(stack)
                try:
                    return callee(*values)
                finally:
                    self.stack = outer

            if isinstance(result, TCon) and result.name == "IO":
                return self.action(call, result.args[0], role)
            return self.inward(call(), result, role.within("the result of"))

        return (lambda stack: lambda x: apply(stack, x)) if self.stacked else lambda x: apply(0, x)

    def action(self, call: Callable[[], Any], result: Type, role: Role) -> Value:
        if self.declared.haskell:
            return lambda _: (self.inward(call(), result, role.within("the result of")),)
        return (BIND, (RETURN, ()), lambda _: (RETURN, self.inward(call(), result, role.within("the result of"))))

    def outward(self, value: Value, type_: Type, role: Role, key: bool = False) -> Any:
        """A fully evaluated value for Python. Within a dictionary's `key`, a list or a map becomes a tuple."""
        assert isinstance(type_, TCon)
        name, parts = type_
        match name:
            case "Int" | "Double" | "Bool":
                return value
            case "%Int" | "Integer" | "Float" if name not in self.shaped:
                return value
            case "Char":
                return text_of([value])
            case "()":
                return None
            case "[]" if parts[0] == CHAR:
                return text_of(characters(value, None))
            case "[]":
                elements = [self.outward(each, parts[0], role, key) for each in characters(value, None)]
                return tuple(elements) if key else elements
            case _ if name[0] == "(":
                return tuple([self.outward(each, part, role, key) for each, part in zip(value, parts, strict=True)])
            case "Map.Map":
                entries = map_entries(value)
                pairs = [
                    (self.outward(k, parts[0], role, True), self.outward(v, parts[1], role, key)) for k, v in entries
                ]
                return tuple(pairs) if key else dict(pairs)
            case "->" | "IO":
                return lambda *arguments: self.enter(lambda: self.call(value, type_, arguments, role))
            case "IORef" | "Cells%Base":
                raise _cannot_cross("an `IORef`" if name == "IORef" else "an array", role)
            case _:
                return value[2] if type_ == FOREIGN else self.take_apart(value, type_, role, key)

    def take_apart(self, value: Value, type_: TCon, role: Role, key: bool) -> Data:
        constructors = self.declared.types[type_.name].constructors
        fields: Value
        match self.shapes[constructors[0].name].layout:
            case _ if self.declared.types[type_.name].newtype:
                constructor, fields = constructors[0], (value,)
            case "bare":
                constructor, fields = constructors[-1 if value else 0], value
            case "tagged":
                constructor, fields = constructors[int(value[0])], value[1:]
            case _:
                constructor, fields = constructors[value], ()
        if constructor.hidden:
            raise _cannot_cross(f"`{written(constructor.name)}`, which hides a type,", role)
        types = self.declared.fields(constructor, type_)
        parts = [self.outward(field, each, role, key) for field, each in zip(fields, types, strict=True)]
        return Data(written(constructor.name), *parts)


def _applied(callee: Value, argument: Value) -> Value:
    result = callee(argument)
    while type(result) is list:
        result = result[0](result.pop())
    return result


def _arity(callee: Any, most: int) -> int:
    """How many of a function type's parameters the callable takes at once. It may be curried; 0 if it cannot fit."""
    try:
        signature = inspect.signature(callee)
    except (TypeError, ValueError):
        return most
    for size in range(most, 0, -1):
        try:
            signature.bind(*[None] * size)
        except TypeError:
            continue
        return size
    return 0


def _ordered(value: Any) -> Value:
    """What a foreign value is compared by: itself if it is a number or a string, its parts if it is a sequence."""
    if isinstance(value, (list, tuple)):
        return listed([_ordered(each) for each in value])
    return () if value is None else value if isinstance(value, (int, float, str)) else _ordered


def _misfit(value: Any, type_: Type, role: Role, reason: str = "") -> AspectFunError:
    if type_ == UNIT and not isinstance(value, (int, float, str, list, tuple, Mapping)):
        return AspectFunError(
            "type", f"{role.text} has {reprlib.repr(value)}, which is no value of this program", role.span
        )
    found = f"{reprlib.repr(value)} where `{show_type(type_).replace('[Char]', 'String')}` is needed"
    return AspectFunError("type", f"{role.text} has {found}{reason}", role.span)


def _cannot_cross(what: str, role: Role) -> AspectFunError:
    return AspectFunError("type", f"{what} has no Python value, and is in {role.text}", role.span)
