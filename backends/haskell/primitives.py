"""What each primitive is called in Haskell, and what it needs there."""

from __future__ import annotations

from typing import Literal, NamedTuple, TypeAlias

from aspectfun.core.monadic import ADD_TO_CACHE, CACHED, CONSTANT, NEW_LOCATION
from aspectfun.core.terms import Prim
from aspectfun.core.types import CHAR, DOUBLE, INT

Class: TypeAlias = Literal["Value", "Number"]
"""`Value` compares, shows and evaluates fully. `Number` adds arithmetic."""


class Spelt(NamedTuple):
    """A primitive's function in the runtime.

    It asks for these `classes` of its first type arguments, which a use spells out if they are `explicit`. If it is
    `placed` it takes the place of its failure first. Monadic code lifts one that is `pure` with `liftMn`.
    """

    function: str
    classes: tuple[Class, ...] = ()
    explicit: bool = True
    placed: bool = False
    pure: bool = False


_RELATIONS = {"==": "equal", "/=": "unequal", "<": "less", "<=": "atMost", ">": "greater", ">=": "atLeast"}
_CIRCULAR = ("sin", "cos", "tan", "asin", "acos", "atan")
_REAL = ("sqrt", "exp", "log", *_CIRCULAR, *[f"{name}h" for name in _CIRCULAR])

_SPELT: dict[str, Spelt] = {
    **{name: Spelt(name, ("Number",), explicit=False, pure=True) for name in ("+", "-", "*")},
    **{name: Spelt(f"H.{name}", ("Number",), explicit=False, pure=True) for name in ("negate", "abs", "signum")},
    "^": Spelt("power", ("Number",), placed=True, pure=True),
    "fromIntegral": Spelt("fromIntegral", ("Number",), explicit=False, pure=True),
    **{name: Spelt(name, placed=True, pure=True) for name in ("div", "mod", "quot", "rem")},
    **{name: Spelt(name, pure=True) for name in ("/", "**", "atan2")},
    **{name: Spelt(f"H.{name} @Double", pure=True) for name in (*_REAL, "isNaN", "isInfinite")},
    **{name: Spelt(f"rounded H.{name}", pure=True) for name in ("floor", "ceiling", "round", "truncate")},
    **{name: Spelt(word, ("Value",), placed=True) for name, word in _RELATIONS.items()},
    "compare": Spelt("compare", ("Value",), placed=True),
    **{name: Spelt(name, placed=True, pure=True) for name in ("ord", "chr", "toUpper", "toLower")},
    "primCategory": Spelt("generalCategory", placed=True, pure=True),
    "primForce": Spelt("force", ("Value",)),
    "error": Spelt("error", placed=True),
    "show": Spelt("show", ("Value",), explicit=False, placed=True),
    "showLazy": Spelt("showLazy", ("Value",), explicit=False),
    "cast": Spelt("cast", ("Value", "Value"), explicit=False),
    **{name: Spelt(name) for name in ("print", "println", "putMsg", "putStr", "newIORef", "readIORef", "writeIORef")},
    "return": Spelt("returnIO"),
    ">>=": Spelt("bindIO"),
    "primReadLine": Spelt("readLine"),
    "Map.insert": Spelt("mapInsert", ("Value", "Value"), placed=True),
    "Map.delete": Spelt("mapDelete", ("Value",), placed=True),
    "Map.lookup": Spelt("mapLookup", ("Value",), placed=True),
    "Map.empty": Spelt("mapEmpty", pure=True),
    "Map.size": Spelt("mapSize", pure=True),
    "Map.toList": Spelt("mapToList", pure=True),
    "Map.lookupMin": Spelt("mapLookupMin", pure=True),
    "Map.lookupMax": Spelt("mapLookupMax", pure=True),
    "primOnStack": Spelt("onStack", pure=True),
    "primPush": Spelt("pushFrame", pure=True),
    ADD_TO_CACHE: Spelt("add2Cache"),
    NEW_LOCATION: Spelt("newLocation"),
    CACHED: Spelt("cached"),
    CONSTANT: Spelt("constant"),
}


def spelt(term: Prim, monadic: bool) -> Spelt:
    """The function for this use of a primitive or a cache operation. A monadic character may be a placeholder."""
    if term.name in _RELATIONS and (term.types[0] in (INT, DOUBLE) or (term.types[0] == CHAR and not monadic)):
        return Spelt(term.name, pure=True)
    return _SPELT[term.name]
