"""The table of primitives. The rest of the prelude is written in AspectFun.

A name that starts with `prim` is visible to the prelude alone.
"""

from __future__ import annotations

from typing import NamedTuple

from aspectfun.core.types import (
    BOOL,
    CHAR,
    DOUBLE,
    INT,
    ORDERING,
    STRING,
    UNIT,
    Scheme,
    TCon,
    TVar,
    Type,
    function,
    io,
    list_of,
    tuple_of,
    variables,
)  # fmt: skip


class Primitive(NamedTuple):
    """A primitive's type and behaviour.

    `strictness` has a letter for each argument, and they are evaluated left to right: `L` not at all, `S` to weak
    head normal form, `D` fully. `numeric`: its type variable is `Int` or `Double`. `typed`: it needs its type
    arguments at run time. `effectful`: evaluating it writes something or observes the heap.
    """

    name: str
    scheme: Scheme
    strictness: str
    numeric: bool = False
    typed: bool = False
    effectful: bool = False


def _rows(names: str, strictness: str, *types: Type, **flags: bool) -> list[Primitive]:
    type_ = function(*types)
    return [Primitive(name, Scheme(variables(type_), type_), strictness, **flags) for name in names.split()]


_A, _B = TVar("a"), TVar("b")
_MAP, _REF = TCon("Map.Map", (_A, _B)), TCon("IORef", (_A,))

PRIMITIVES: dict[str, Primitive] = {
    primitive.name: primitive
    for primitive in [
        *_rows("+ - *", "SS", _A, _A, _A, numeric=True),
        *_rows("^", "SS", _A, INT, _A, numeric=True),
        *_rows("negate abs signum", "S", _A, _A, numeric=True),
        *_rows("fromIntegral", "S", INT, _A, numeric=True, typed=True),
        *_rows("div mod quot rem", "SS", INT, INT, INT),
        *_rows("/ ** atan2", "SS", DOUBLE, DOUBLE, DOUBLE),
        *_rows("sqrt exp log sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh", "S", DOUBLE, DOUBLE),
        *_rows("floor ceiling round truncate", "S", DOUBLE, INT),
        *_rows("isNaN isInfinite", "S", DOUBLE, BOOL),
        # Comparison goes on into the fields, left to right, as far as the first difference.
        *_rows("== /= < <= > >=", "SS", _A, _A, BOOL),
        *_rows("compare", "SS", _A, _A, ORDERING),
        *_rows("ord", "S", CHAR, INT),
        *_rows("chr", "S", INT, CHAR),
        *_rows("toUpper toLower", "S", CHAR, CHAR),
        *_rows("primCategory", "S", CHAR, INT),  # the position in Haskell's GeneralCategory
        *_rows("primForce", "D", _A, _A),
        *_rows("error", "D", STRING, _A),
        *_rows("show", "L", _A, STRING, typed=True),  # a lazy string, as in Haskell
        *_rows("showLazy", "L", _A, STRING, typed=True, effectful=True),
        *_rows("cast", "L", _A, TCon("Maybe", (_B,)), typed=True),
        *_rows("print println", "D", STRING, UNIT, effectful=True),
        *_rows("putMsg", "DD", STRING, STRING, UNIT, effectful=True),
        # An action is a value: it evaluates its arguments only when it is run, under the stack where it was made.
        *_rows("return", "L", _A, io(_A)),
        *_rows(">>=", "LL", io(_A), function(_A, io(_B)), io(_B)),
        *_rows("putStr", "L", STRING, io(UNIT)),  # writes each line once all of that line is evaluated
        *_rows("primReadLine", "", io(STRING)),  # with its newline; empty at the end of the input
        *_rows("newIORef", "L", _A, io(_REF)),
        *_rows("readIORef", "L", _REF, io(_A)),
        *_rows("writeIORef", "LL", _REF, _A, io(UNIT)),
        *_rows("Map.empty", "", _MAP),
        *_rows("Map.insert", "DDS", _A, _B, _MAP, _MAP),
        *_rows("Map.delete", "DS", _A, _MAP, _MAP),
        *_rows("Map.lookup", "DS", _A, _MAP, TCon("Maybe", (_B,))),
        *_rows("Map.size", "S", _MAP, INT),
        *_rows("Map.toList", "S", _MAP, list_of(tuple_of(_A, _B))),  # ascending, and fully evaluated
        *_rows("Map.lookupMin Map.lookupMax", "S", _MAP, TCon("Maybe", (tuple_of(_A, _B),))),
        # The cflow stack of expanded code, a set of bits: whether any of a mask's are set, and setting them.
        *_rows("primOnStack", "SS", INT, INT, BOOL),
        *_rows("primPush", "SS", INT, INT, INT),
    ]
}
