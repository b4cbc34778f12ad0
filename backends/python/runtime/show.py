"""`show`, a piece at a time, and `showLazy`.

A type is `(name, arguments)`. In a declared field's type, a number stands for the data type's argument at that
position, and after those for the types that the constructor hides.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeAlias

from aspectfun.backends.python.runtime.cells import Lazy, Value, fail, force, listed, running
from aspectfun.backends.python.runtime.maps import map_entries
from aspectfun.core.diagnostics import Span
from aspectfun.core.runtime.errors import INSPECT_PLACEHOLDER
from aspectfun.core.runtime.literals import escape, show_char, show_number, show_single, show_string
from aspectfun.core.runtime.values import Placeholder

Rep: TypeAlias = Any
Declarations: TypeAlias = Mapping[str, tuple[str, tuple[tuple[str, int | None, int, tuple[Rep, ...]], ...]]]
"""For each data type, its layout and constructors: name, precedence if infix, number of hidden types, and fields."""
Piece: TypeAlias = Any
"""Text, or `(lazy, type, context)`. The context is the precedence; for the rest of a list, whose `type` is then the
elements', it is the character before or `""`; and for a character in a string it is that and the rest."""

OPAQUE = {"->": "<function>", "=>": "<function>", "IO": "<action>", "IORef": "<ref>", "Cells%Base": "<array>"}
APPLY = "%Apply"


def instance(declared: Rep, arguments: tuple[Rep, ...]) -> Rep:
    if type(declared) is int:
        return arguments[declared]
    if declared[0] == APPLY:
        return type_applied(instance(declared[1][0], arguments), instance(declared[1][1], arguments))
    return (declared[0], tuple([instance(part, arguments) for part in declared[1]])) if declared[1] else declared


def type_applied(head: Rep, last: Rep) -> Rep:
    return head[0], (*head[1], last)


def type_head(type_: Rep) -> Rep:
    return type_[0], type_[1][:-1]


def type_is(type_: Rep, pattern: Rep) -> bool:
    return bool(type_[1] if pattern[0] == APPLY else type_[0] == pattern[0])


def separated(separator: str, fields: list[Piece]) -> list[Piece]:
    return [piece for field in fields for piece in (separator, field)][1:]


def bracketed(needed: bool, pieces: list[Piece]) -> list[Piece]:
    return ["(", *pieces, ")"] if needed else pieces


def pieces_of(value: Value, type_: Rep, context: Any, types: Declarations, place: Span | None) -> list[Piece]:
    """What a piece becomes, given its value."""
    name, arguments = type_
    if type(value) is Placeholder:
        fail(INSPECT_PLACEHOLDER, place)
    if type(context) is str:
        if name == "Char":
            return [(value[0], type_, (context, value[1]))] if value else ['"']
        return [",", (value[0], type_, 0), (value[1], type_, "")] if value else ["]"]
    if type(context) is tuple:
        return [escape(value, '"', context[0]), (context[1], type_, value)]
    match name:
        case "Int" | "Double" | "%Int" | "Integer" if name not in types:
            return [show_number(value, context)]
        case "Float" if name not in types:
            return [show_single(value, context)]
        case "Char":
            return [show_char(value)]
        case "[]":
            rest = pieces_of(value, arguments[0], "", types, place)
            return ['"', *rest] if arguments[0][0] == "Char" else ["[", *rest[1:]] if value else ["[]"]
        case "Map.Map":
            pairs = (listed(map_entries(value)), ("[]", (("(,)", arguments),)), 0)
            return bracketed(context > 10, ["fromList ", pairs])
        case _ if name in OPAQUE:
            return [OPAQUE[name]]
        case _ if name[0] == "(":
            return ["(", *separated(",", [(*part, 0) for part in zip(value, arguments, strict=True)]), ")"]
        case _:
            return constructed(value, types[name], arguments, context)


def constructed(value: Value, declaration: Any, arguments: tuple[Rep, ...], context: int) -> list[Piece]:
    """The pieces of a constructor with its fields."""
    layout, constructors = declaration
    cells: Value
    if layout == "newtype":
        tag, cells = 0, (value,)
    elif layout == "bare":
        tag, cells = -1 if value else 0, value
    else:
        tag, cells = (int(value[0]), value[1:]) if layout == "tagged" else (value, ())
    name, infix, hidden, declared = constructors[tag]
    arguments += tuple([force(cell) for cell in cells[:hidden]])
    precedence = 10 if infix is None else infix
    fields = [(cell, instance(t, arguments), precedence + 1) for cell, t in zip(cells[hidden:], declared, strict=True)]
    if infix is not None:
        pieces = separated(f" {name} " if name[0] == ":" else f" `{name}` ", fields)
    else:
        pieces = [(f"({name})" if name[0] == ":" else name) + " " * bool(fields), *separated(" ", fields)]
    return bracketed(bool(fields) and context > precedence, pieces)


def show(lazy: Lazy, type_: Rep, types: Declarations, place: Span | None) -> Value:
    """The lazy string `show lazy`."""
    return show_more([None, [(lazy, type_, 0)], types, place])


def show_more(thunk: Lazy) -> Value:
    """The code of the rest of such a string. The text up to the next value that it needs is there at once."""
    _, pending, types, place = thunk
    thunk[0] = running
    text = ""
    while pending:
        if type(pending[-1]) is str:
            text += pending.pop()
        elif text:
            break
        else:
            lazy, type_, context = pending.pop()
            pending += reversed(pieces_of(force(lazy), type_, context, types, place))
    thunk[:] = None, listed(text, [show_more, pending, types, place] if pending else ())
    return thunk[1]


def shown(value: Value, type_: Rep, types: Declarations) -> str:
    """All of `show value`, for a value that is fully evaluated."""
    parts = []
    pending: list[Piece] = [(value, type_, 0)]
    while pending:
        piece = pending.pop()
        if type(piece) is str:
            parts.append(piece)
        else:
            pending += reversed(pieces_of(piece[0], piece[1], piece[2], types, None))
    return "".join(parts)


def known(lazy: Lazy) -> Value | None:
    """The value if it has been evaluated. A placeholder counts as not evaluated."""
    value = lazy if type(lazy) is not list else lazy[1] if lazy[0] is None else None
    return None if type(value) is Placeholder else value


def so_far(piece: Piece, types: Declarations, above: set[int], parts: list[str]) -> None:
    """Adds to `parts` the text of a piece as far as it is evaluated. `above` holds the values that it lies within."""
    if type(piece) is str:
        return parts.append(piece)
    lazy, type_, context = piece
    value = known(lazy)
    if type_[0] in ("->", "=>", "IO"):
        return parts.append(OPAQUE[type_[0]])
    if value is None or id(value) in above:
        return parts.append("<thunk>" if value is None else "...")
    if types.get(type_[0], "?")[0] != "newtype":  # whose field is this very value
        above.add(id(value))
    whole = type_[0] == "[]"
    for each in list_so_far(value, type_[1][0], context) if whole else pieces_of(value, type_, context, types, None):
        so_far(each, types, above, parts)
    return above.discard(id(value))


def list_so_far(rest: Value, element: Rep, context: int) -> list[Piece]:
    """A list in brackets or quotes if its end is known, and otherwise written with `:`."""
    heads: dict[int, Lazy] = {}
    while rest and id(rest) not in heads:
        heads[id(rest)] = rest[0]
        rest = known(rest[1])
    if rest is None or rest:
        start = separated(" : ", [(head, element, 6) for head in heads.values()])
        return bracketed(context > 5, [*start, " : ", "..." if rest else "<thunk>"])
    letters = [known(head) for head in heads.values()]
    if element[0] == "Char" and None not in letters:
        return [show_string("".join(map(str, letters)))]
    return ["[", *separated(",", [(head, element, 0) for head in heads.values()]), "]"]


class Unfinished:
    """What a placeholder stands for: a value whose text is made only when it is written out."""

    def __init__(self, lazy: Lazy, type_: Rep, types: Declarations) -> None:
        self.piece, self.types = (lazy, type_, 0), types

    def __str__(self) -> str:
        parts: list[str] = []
        so_far(self.piece, self.types, set(), parts)
        return "".join(parts)


def show_lazy(lazy: Lazy, type_: Rep, types: Declarations) -> Value:
    """The string of one placeholder."""
    return (Placeholder(Unfinished(lazy, type_, types), type_), ())
