"""The modules' primitives as operators. They keep their names, which say the types of their scalars.

`primCoerce` is dropped. `rep apply f a` is the representation of `f a`.
"""

from __future__ import annotations

from aspectfun.core.primitives import MODULE_PRIMITIVES
from aspectfun.core.types import arrows

_RELATIONS = {"Eq": "==", "NotEq": "/=", "Less": "<", "LessEq": "<=", "Greater": ">", "GreaterEq": ">="}
_RING = {"Add": "+", "Sub": "-", "Mul": "*", "Negate": "negate", "Abs": "abs"}

TWINS = {
    **{
        f"prim{scalar}{name}": twin
        for scalar in ("Int", "Integer", "Double", "Char")
        for name, twin in _RELATIONS.items()
    },
    **{f"prim{scalar}{name}": twin for scalar in ("Integer", "Double") for name, twin in _RING.items()},
    "primDoubleMul": "real *",
    **{f"primInteger{name}": name.lower() for name in ("Quot", "Rem", "Div", "Mod")},
    **{f"primInt{name}": name.lower() for name in ("Rem", "Mod")},
    **{f"primDouble{name}": name.lower() for name in ("Floor", "Ceiling", "Round", "Truncate")},
    "primCharToInt": "ord",
    "primCharCategory": "primCategory",
}
"""The scripts' operator that gives the same on the same arguments."""

ACTIONS = tuple([name for name, row in MODULE_PRIMITIVES.items() if arrows(row.scheme.body)[1].name == "IO"])
SHOWS = ("primIntShow", "primIntegerShow", "primDoubleShow", "primFloatShow")
"""Their last argument is lazy, and becomes the tail of a list."""

INT_DIVISIONS = ("primIntQuot", "primIntDiv")
TOTALS = (*SHOWS, "primIntegerGcd", "primDoubleFromRatio", "primDoubleEncode")
_SHIFTS = [f"prim{scalar}Shift{way}" for scalar in ("Int", "Integer") for way in ("Left", "Right")]
NOISES = (*INT_DIVISIONS, *_SHIFTS, "primIntToChar", "primArrayIndex", "primRunIO", "primThrow")
"""Those that can fail, or have an effect, or must stay behind the library's test of their arguments."""
