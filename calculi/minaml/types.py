"""Simple types and their unification, for MinAML and the λ2-calculus alike."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.limits import TYPE_SIZE


class Unknown:
    """A type that inference has yet to find."""

    solution: Type | None = None


class Known(NamedTuple):
    """A base type, or `->`, `*` or `+` with its two arguments."""

    name: str
    arguments: tuple[Type, ...] = ()


Type: TypeAlias = Unknown | Known

INT, BOOL, STRING, UNIT = Known("Int"), Known("Bool"), Known("String"), Known("Unit")
BASE_TYPES = {base.name: base for base in (INT, BOOL, STRING, UNIT)}
_PRECEDENCE = {"->": 0, "+": 1, "*": 2}


def arrow(first: Type, *rest: Type) -> Type:
    """The curried function type whose result is the last argument."""
    return Known("->", (first, arrow(*rest))) if rest else first


def product(left: Type, right: Type) -> Known:
    return Known("*", (left, right))


def either(left: Type, right: Type) -> Known:
    return Known("+", (left, right))


def type_of_literal(value: object) -> Known:
    return {bool: BOOL, int: INT, str: STRING}.get(type(value), UNIT)


def head(type_: Type) -> Type:
    """The type with its outermost solved unknowns looked through."""
    found = type_
    while isinstance(found, Unknown) and found.solution is not None:
        found = found.solution
    while isinstance(type_, Unknown) and type_.solution is not None:
        type_.solution, type_ = found, type_.solution
    return found


def is_function(type_: Type) -> bool:
    found = head(type_)
    return isinstance(found, Known) and found.name == "->"


def parts(type_: Type) -> Iterator[Type]:
    """Every node of a type, from left to right."""
    pending = [type_]
    for _ in range(TYPE_SIZE):
        part = head(pending.pop())
        yield part
        if isinstance(part, Known):
            pending += reversed(part.arguments)
        if not pending:
            return
    raise _too_large()


def unify(left: Type, right: Type) -> bool:
    """Whether the two types can be made equal, which they then are."""
    pending = [(left, right)]
    for _ in range(TYPE_SIZE):
        a, b = map(head, pending.pop())
        if isinstance(b, Unknown):
            a, b = b, a
        if a is b:
            pass
        elif isinstance(a, Unknown):
            if any(part is a for part in parts(b)):
                return False
            a.solution = b
        elif isinstance(b, Known) and a.name == b.name:
            pending += zip(a.arguments, b.arguments, strict=True)
        else:
            return False
        if not pending:
            return True
    raise _too_large()


def freeze(*types: Type) -> None:
    """Turns the unknowns left in these types into the base types `'a`, `'b`, ..."""
    count = 0
    for type_ in types:
        for part in parts(type_):
            if isinstance(part, Unknown):
                part.solution = Known(f"'{chr(ord('a') + count % 26)}{count // 26 or ''}")
                count += 1


def show_type(type_: Type, context: int = 0) -> str:
    """A type as it is written. An unknown that is not frozen shows as `_`."""
    match head(type_):
        case Known(name, (left, right)):
            own = _PRECEDENCE[name]
            text = f"{show_type(left, own + 1)} {name} {show_type(right, own)}"
            return f"({text})" if context > own else text
        case Known(name):
            return name
        case _:
            return "_"


def _too_large() -> AspectFunError:
    return AspectFunError("limit", f"a type has more than {TYPE_SIZE} parts")
