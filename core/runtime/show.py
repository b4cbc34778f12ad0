"""`show`, a step at a time, and `showLazy`."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import NamedTuple, TypeAlias

from aspectfun.core.runtime.glimpse import Glimpse
from aspectfun.core.runtime.literals import escape, show_char, show_number, show_single, show_string
from aspectfun.core.runtime.maps import entries
from aspectfun.core.runtime.reps import direct
from aspectfun.core.runtime.scalars import inspected
from aspectfun.core.runtime.values import NIL, Cell, Data, Deferred, Lazy, Placeholder, Steps, Value, listed, whnf
from aspectfun.core.terms import DataType
from aspectfun.core.types import CHAR, Type, list_of, substitute, tuple_of, written

OPAQUE = {"->": "<function>", "=>": "<function>", "IO": "<action>", "IORef": "<ref>", "Cells%Base": "<array>"}
UNEVALUATED = "<thunk>"
CYCLE = "..."


class Field(NamedTuple):
    """A value that is still to be shown, as `showsPrec precedence` would."""

    lazy: Lazy
    type: Type
    precedence: int = 0


class _Rest(NamedTuple):
    """The tail of a list. In a string, `previous` is the character before it."""

    lazy: Lazy
    element: Type
    previous: str = ""


class _Letter(NamedTuple):
    """A character of a string, and the tail after it."""

    lazy: Lazy
    rest: Lazy
    previous: str


class _Hiding(NamedTuple):
    """The type at `lazy`, which a constructor hides, after the `hidden` ones that are already known."""

    lazy: Lazy
    data: Data
    shown: Field
    hidden: tuple[Type, ...]


Piece: TypeAlias = str | Field | _Rest | _Letter | _Hiding
_Pending: TypeAlias = "tuple[Piece, _Pending] | None"


def _bracketed(needed: bool, pieces: list[Piece]) -> list[Piece]:
    return ["(", *pieces, ")"] if needed else pieces


def _separated(separator: str, fields: Iterable[Field]) -> list[Piece]:
    pieces: list[Piece] = []
    for field in fields:
        pieces += (separator, field)
    return pieces[1:]


class Shower:
    """Shows the values of one program's data types."""

    def __init__(self, data_types: Collection[DataType]) -> None:
        self._constructors = {c.name: (c, each.parameters) for each in data_types for c in each.constructors}
        self._newtypes = {each.name: each.constructors[0].name for each in data_types if each.newtype}

    def show(self, lazy: Lazy, type_: Type) -> Steps:
        """The first cell of the lazy string `show lazy`."""
        return self._string((Field(lazy, type_), None))

    def text(self, value: Value, type_: Type) -> str:
        """`show` of a fully evaluated value."""
        parts = []
        pending: list[Piece] = [Field(value, type_)]
        while pending:
            piece = pending.pop()
            if isinstance(piece, str):
                parts.append(piece)
            else:
                pending += reversed(self.step(piece, piece.lazy))
        return "".join(parts)

    def _string(self, pending: _Pending) -> Steps:
        """The string of the pending pieces. The text up to the next value that it needs is there at once."""
        text = ""
        while pending is not None:
            piece, rest = pending
            if isinstance(piece, str):
                text += piece
            elif text:
                return listed(text, Deferred(lambda: self._string(pending)))  # noqa: B023  (the loop ends here)
            else:
                for new in reversed(self.step(piece, (yield from whnf(piece.lazy)))):
                    rest = (new, rest)
            pending = rest
        return listed(text, NIL)

    def step(self, piece: Field | _Rest | _Letter | _Hiding, value: Value) -> list[Piece]:
        """What a piece becomes, given the value of its cell."""
        match piece:
            case Field():
                return self._field(piece, value)
            case _Rest(_, element, previous):
                if element == CHAR:
                    return [_Letter(value.fields[0], value.fields[1], previous) if value.fields else '"']
                return (
                    [",", Field(value.fields[0], element), _Rest(value.fields[1], element)] if value.fields else ["]"]
                )
            case _Letter(_, rest, previous):
                return [escape(inspected(value), '"', previous), _Rest(rest, CHAR, value)]
            case _Hiding(_, data, shown, hidden):
                return self._constructed(data, shown, (*hidden, value))

    def _field(self, field: Field, value: Value) -> list[Piece]:
        name, arguments = direct(field.type)
        match name:
            case "Int" | "Double" | "%Int" | "Integer" if not isinstance(value, Data):
                return [show_number(value, field.precedence)]
            case "Float" if isinstance(value, float):
                return [show_single(value, field.precedence)]
            case _ if name in self._newtypes:
                return self._constructed(Data(self._newtypes[name], (value,)), field, ())
            case "Char":
                return [show_char(inspected(value))]
            case "[]":
                element = direct(arguments[0])
                if element == CHAR:
                    return ['"', *self.step(_Rest(value, CHAR), value)]
                return ["[", *self.step(_Rest(value, element), value)[1:]] if value.fields else ["[]"]
            case "Map.Map":
                pairs = Field(listed(entries(value)), list_of(tuple_of(*arguments)))
                return _bracketed(field.precedence > 10, ["fromList ", pairs])
            case _ if name in OPAQUE:
                return [OPAQUE[name]]
            case _ if name.startswith("("):
                return ["(", *_separated(",", map(Field, value.fields, arguments)), ")"]
            case _:
                return self._constructed(value, field, ())

    def _constructed(self, data: Data, shown: Field, hidden: tuple[Type, ...]) -> list[Piece]:
        constructor, parameters = self._constructors[data.name]
        if len(hidden) < len(constructor.hidden):
            return [_Hiding(data.fields[len(hidden)], data, shown, hidden)]
        types = dict(zip(parameters + constructor.hidden, direct(shown.type).args + hidden, strict=True))
        cells = data.fields[len(hidden) :]
        declared = constructor.fields[len(constructor.fields) - len(cells) :]
        precedence = 10 if constructor.infix is None else constructor.infix
        fields = [Field(cell, substitute(t, types), precedence + 1) for cell, t in zip(cells, declared, strict=True)]
        name = written(data.name)
        symbolic = name.startswith(":")
        if constructor.infix is not None:
            pieces = _separated(f" {name} " if symbolic else f" `{name}` ", fields)
        else:
            pieces = [(f"({name})" if symbolic else name) + " " * bool(fields), *_separated(" ", fields)]
        return _bracketed(bool(fields) and shown.precedence > precedence, pieces)

    def so_far(self, placeholder: Placeholder) -> str:
        """The placeholder's value as far as it has been evaluated."""
        if isinstance(placeholder.shown, Glimpse):
            return str(placeholder.shown)
        parts: list[str] = []
        self._peek(Field(placeholder.shown, placeholder.type), set(), parts)
        return "".join(parts)

    def _peek(self, piece: Piece, above: set[int], parts: list[str]) -> None:
        """Adds a piece's text to `parts`. `above` holds the values that it lies within."""
        if isinstance(piece, str):
            return parts.append(piece)
        value = _known(piece.lazy)
        type_ = direct(piece.type) if isinstance(piece, Field) else None
        if type_ and type_.name in ("->", "=>", "IO"):
            return parts.append(OPAQUE[type_.name])
        if value is None or id(value) in above:
            return parts.append(UNEVALUATED if value is None else CYCLE)
        if isinstance(piece, Field) and type_ and type_.name == "[]":
            pieces = _list_so_far(value, piece)
        else:
            pieces = self.step(piece, value)
        if not (type_ and type_.name in self._newtypes):  # whose field is this very value
            above.add(id(value))
        for each in pieces:
            self._peek(each, above, parts)
        return above.discard(id(value))


def _known(lazy: Lazy) -> Value | None:
    """The value if it has been evaluated. Another placeholder counts as not evaluated."""
    value = lazy.value if isinstance(lazy, Cell) else lazy
    return None if isinstance(value, Placeholder) else value


def _list_so_far(list_: Data | None, shown: Field) -> list[Piece]:
    """A list in brackets or quotes if its end is known, and otherwise written with `:`."""
    element = direct(direct(shown.type).args[0])
    cells: dict[int, Lazy] = {}
    while list_ is not None and list_.fields and id(list_) not in cells:
        cells[id(list_)] = list_.fields[0]
        list_ = _known(list_.fields[1])
    if list_ is None or list_.fields:
        known = _separated(" : ", [Field(cell, element, 6) for cell in cells.values()])
        return _bracketed(shown.precedence > 5, [*known, " : ", UNEVALUATED if list_ is None else CYCLE])
    if element == CHAR and all(_known(cell) is not None for cell in cells.values()):
        return [show_string("".join([str(_known(cell)) for cell in cells.values()]))]
    return ["[", *_separated(",", [Field(cell, element) for cell in cells.values()]), "]"]
