"""Values that can cross between Python and a program, each made twice: as a Python value and as source text."""

from __future__ import annotations

from collections.abc import Callable
from types import GenericAlias
from typing import Any, NamedTuple

from hypothesis.strategies import SearchStrategy

from aspectfun.backends.python.interop.data import Data
from aspectfun.properties.strategies.draws import Drawn, Draws

DECLARATIONS = """\
data Hue = Red | Green
data Shape a = Dot | Line a Hue | Many [Shape a]
data Hidden = forall b. Hidden b
"""
_SCALARS: dict[str, list[tuple[Any, str]]] = {
    "Int": [(0, "0"), (-3, "(-3)"), (2**70, str(2**70))],
    "Double": [(0.5, "0.5"), (-2.0, "(-2.0)")],
    "Bool": [(False, "False"), (True, "True")],
    "String": [("ab", '"ab"'), ("é\n", '"é\\n"')],
    "()": [(None, "()")],
    "Hue": [(Data("Red"), "Red"), (Data("Green"), "Green")],
    "Char": [("c", "'c'")],
}
_ANNOTATIONS: dict[str, Any] = {"Int": int, "Double": float, "Bool": bool, "String": str, "()": None}


class Crossing(NamedTuple):
    """A value of a type. It is `telling` if it shows all of that type; `annotation` is Python's for it, if any."""

    type: str
    value: Any
    text: str
    telling: bool = True
    annotation: Any = ...

    def __str__(self) -> str:
        return f"{self.text} :: {self.type}"


def crossings() -> SearchStrategy[Crossing]:
    return Drawn(lambda draws: _maker(draws, 2)())


def _generic(origin: type, *parts: Any) -> Any:
    return ... if ... in parts else GenericAlias(origin, parts)


def _maker(draws: Draws, depth: int) -> Callable[[], Crossing]:
    """What makes values of one type."""
    kind = draws.pick(["scalar", "scalar", *["list", "pair", "Maybe", "Either", "Shape", "map"] * bool(depth)])
    if kind == "scalar":
        name = draws.pick(list(_SCALARS))
        return lambda: Crossing(name, *draws.pick(_SCALARS[name]), name != "Char", _ANNOTATIONS.get(name, ...))
    inner, other = _maker(draws, depth - 1), _maker(draws, depth - 1)
    key = draws.pick([("Int", 1, "1"), ("(Int, [Int])", (1, (2,)), "(1, [2])")])

    def make() -> Crossing:
        a, b, empty = inner(), other(), draws.chance(0.12)
        match kind:
            case "pair":
                both = _generic(tuple, a.annotation, b.annotation)
                text, telling = f"({a.text}, {b.text})", a.telling and b.telling
                return Crossing(f"({a.type}, {b.type})", (a.value, b.value), text, telling, both)
            case "list":
                parts = [] if empty else [a, *draws.several(0, 2, 0.5, inner)]
                values, text = [part.value for part in parts], f"[{', '.join([part.text for part in parts])}]"
                listed = _generic(list, a.annotation)
                return Crossing(
                    f"[{a.type}]",
                    "".join(values) if a.type == "Char" else values,
                    text,
                    a.telling and not empty,
                    listed,
                )
            case "map":
                entries = not empty
                mapped = _generic(dict, int if key[0] == "Int" else ..., a.annotation)
                text = f"(Map.singleton {key[2]} {a.text})" if entries else "Map.empty"
                telling = a.telling and entries and key[0] == "Int"
                return Crossing(
                    f"(Map.Map {key[0]} {a.type})", {key[1]: a.value} if entries else {}, text, telling, mapped
                )
            case "Either":
                side, held = draws.pick([("Left", a), ("Right", b)])
                return Crossing(f"(Either {a.type} {b.type})", Data(side, held.value), f"({side} {held.text})", False)
            case "Maybe":
                value, text = (Data("Nothing"), "Nothing") if empty else (Data("Just", a.value), f"(Just {a.text})")
            case _:
                line = Data("Many", [Data("Dot"), Data("Line", a.value, Data("Green"))])
                value, text = (Data("Dot"), "Dot") if empty else (line, f"(Many [Dot, Line {a.text} Green])")
        return Crossing(f"({kind} {a.type})", value, text, a.telling and not empty)

    return make
