"""The table of primitives. The rest of the scripts' prelude and of the modules' library is written in the language.

A name that starts with `prim` is visible to those two alone.
"""

from __future__ import annotations

from typing import NamedTuple

from aspectfun.core.types import (
    BOOL,
    CHAR,
    DOUBLE,
    FLOAT,
    INT,
    INT64,
    INTEGER,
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
    rep,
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
        # What advice on calls can use. The first two are of the stack, so they are gone from expanded code.
        *_rows("primCaller", "", INT),
        *_rows("primWithin", "SL", INT, _A, _A),
        *_rows("primTally", "SD", INT, STRING, INT, effectful=True),
        *_rows("primTallyUnneeded", "SSL", INT, INT, _A, UNIT, typed=True, effectful=True),
        *_rows("primGlimpse", "SSL", INT, INT, _A, STRING, typed=True, effectful=True),
        *_rows("primSetMsg", "DSD", STRING, INT, STRING, UNIT, effectful=True),
        # The name with its type. The number is 1 once each function takes a stack, which is then not shown.
        Primitive("primSignature", Scheme(("a",), function(INT, STRING, STRING)), "SD", typed=True, effectful=True),
    ]
}

OF_CALLS = frozenset(
    ["primCaller", "primWithin", "primTally", "primTallyUnneeded", "primGlimpse", "primSetMsg", "primSignature"]
)
"""The primitives that only advice on calls can use."""

OBSERVING = frozenset(["showLazy", "primGlimpse", "primTallyUnneeded"])
"""The primitives that can see whether a cell has been evaluated."""


def _family(stem: str, operations: str, strictness: str, *types: Type) -> list[Primitive]:
    return _rows(" ".join([f"prim{stem}{operation}" for operation in operations.split()]), strictness, *types)


_SCALARS = {"Int": INT64, "Integer": INTEGER, "Double": DOUBLE, "Char": CHAR}
_CELLS = TCon("Cells%Prelude", (_A,))


def _scalar_rows(stem: str, scalar: Type) -> list[Primitive]:
    """What the scalar types have in common. `Show` puts the text of a number in front of a string, which stays lazy."""
    rows = _family(stem, "Eq NotEq Less LessEq Greater GreaterEq", "SS", scalar, scalar, BOOL)
    if scalar != CHAR:
        rows += _family(stem, "Add Sub Mul", "SS", scalar, scalar, scalar)
        rows += _family(stem, "Negate Abs", "S", scalar, scalar)
        rows += _family(stem, "Show", "SL", scalar, STRING, STRING)
    if scalar in (INT64, INTEGER):
        # A zero divisor fails as in a script, and `Quot` and `Div` of the least `Int` by -1 with "arithmetic overflow".
        rows += _family(stem, "Quot Rem Div Mod And Or Xor", "SS", scalar, scalar, scalar)
        # The count is never negative, and for an `Int` it is below 64. A shift to the right keeps the sign.
        rows += _family(stem, "ShiftLeft ShiftRight", "SS", scalar, INT64, scalar)
    return rows


MODULE_PRIMITIVES: dict[str, Primitive] = {
    primitive.name: primitive
    for primitive in [
        *[row for stem, scalar in _SCALARS.items() for row in _scalar_rows(stem, scalar)],
        *_rows("primIntegerGcd", "SS", INTEGER, INTEGER, INTEGER),  # never negative
        *_rows("primIntToInteger", "S", INT64, INTEGER),
        *_rows("primIntegerToInt", "S", INTEGER, INT64),  # wraps
        *_rows("primIntegerToDouble", "S", INTEGER, DOUBLE),  # nearest within `Int`, else towards 0, as GHC 9.0
        *_rows("primDoubleFromRatio", "SS", INTEGER, INTEGER, DOUBLE),  # the nearest; the denominator is positive
        *_family("Double", "Floor Ceiling Round Truncate", "S", DOUBLE, INTEGER),  # as in a script
        *_rows("primDoubleMantissa", "S", DOUBLE, INTEGER),  # this and the next are `decodeFloat`
        *_rows("primDoubleExponent", "S", DOUBLE, INT64),
        *_rows("primDoubleEncode", "SS", INTEGER, INT64, DOUBLE),  # `encodeFloat`: it may give zero or an infinity
        # A `Float` is computed as a `Double`, and then rounded to the nearest of 32 bits, or to an infinity.
        *_rows("primDoubleToFloat", "S", DOUBLE, FLOAT),
        *_rows("primFloatToDouble", "S", FLOAT, DOUBLE),
        *_rows("primFloatShow", "SL", FLOAT, STRING, STRING),
        *_rows("primCharToInt primCharCategory", "S", CHAR, INT64),  # `ord` and `primCategory`
        *_rows("primIntToChar", "S", INT64, CHAR),  # the library has checked the range, as it has every index below
        # Arrays of lazy elements, counted from 0. `primArrayIndex` is used only on one that is written no more.
        *_rows("primArrayNew", "LL", INT64, _A, io(_CELLS)),
        *_rows("primArrayRead", "LL", _CELLS, INT64, io(_A)),
        *_rows("primArrayWrite", "LLL", _CELLS, INT64, _A, io(UNIT)),
        *_rows("primArrayCopy", "L", _CELLS, io(_CELLS)),
        *_rows("primArrayIndex", "SS", _CELLS, INT64, _A),
        *_rows("primCoerce", "S", _A, _B),  # the same value, at a type that has the same form
        # For instances that are looked up at run time. `Head` drops a type's last argument, and `Last` is that one.
        # `Is` compares constructors alone, but a second type whose constructor is `APPLY` asks for any with arguments.
        *_family("Type", "Eq Is", "SS", rep(_A), rep(_B), BOOL),
        *_family("Type", "Head Last", "S", rep(_A), rep(_B)),
        *_rows("primSame", "SS", _A, _A, BOOL),  # whether two arrays, or two references, are one
        *_rows("primRunIO", "S", io(_A), _A, effectful=True),  # performs the action, and evaluates its result
        # The library throws values of one type, and `Prelude.primMain` catches them all. A value whose evaluation was
        # cut short by an exception throws it again when it is next needed.
        *_rows("primThrow", "S", _B, _A),
        *_rows("primCatch", "LL", io(_A), function(_B, io(_A)), io(_A)),  # what `primThrow` throws, and no more
        # Catches `runtime` errors, and no more. The handler is told whether `error` raised it, and its message.
        *_rows("primCatchError", "LL", io(_A), function(BOOL, STRING, io(_A)), io(_A)),
        *_rows("primExit", "L", INT64, io(_A)),  # ends the run with this exit code; nothing catches it
        *_rows("primArguments", "", io(list_of(STRING))),  # the program's name, and then its arguments
        *_rows("primEnvironment", "", io(list_of(STRING))),  # each is NAME=VALUE
        *_rows("primCPUTime", "", io(INTEGER)),  # in picoseconds
        # A stream is a number: 0, 1 and 2 are the standard ones. Its text is UTF-8 until it is made binary, and then a
        # character is a byte. The library uses a stream only while it is open, and only as its mode allows.
        *_rows("primOpen", "LL", STRING, INT64, io(INT64)),  # to read, write, append or update; or minus `errno`
        *_rows("primRead", "L", INT64, io(STRING)),  # a line with its newline; empty at the end
        *_rows("primWrite", "LL", INT64, STRING, io(UNIT)),  # as `putStr`, which is this on stream 1
        # The stream, an operation and its argument: 0 closes, 1 flushes, 2 makes it binary or (for 0) text, 3 moves to
        # a byte, 4 gives the position, 5 gives the size, 6 sets the size. It gives 0 otherwise, or minus `errno`.
        *_rows("primControl", "LLL", INT64, INT64, INT64, io(INT64)),
    ]
}
"""The primitives that only modules use. An `Int` wraps at 64 bits."""

PRIMITIVES.update(MODULE_PRIMITIVES)

_RENAMED = {
    "primError": "error", "primShowAny": "show", "primReturn": "return", "primBind": ">>=",
    "primEq": "==", "primLess": "<", "primLessEq": "<=", "primCompare": "compare",
    "primDoubleDivide": "/", "primDoublePower": "**",
}  # fmt: skip
_CAPITALISED = (
    "sqrt exp log sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh atan2 isNaN isInfinite toUpper toLower "
    "showLazy cast println putMsg putStr newIORef readIORef writeIORef"
)

LIBRARY_PRIMITIVES: dict[str, Primitive] = {
    **MODULE_PRIMITIVES,
    **{alias: PRIMITIVES[name] for alias, name in _RENAMED.items()},
    **{f"prim{name[0].upper()}{name[1:]}": PRIMITIVES[name] for name in _CAPITALISED.split()},
}
"""What a library module has in scope. It has names such as `>>=` of its own, so it calls that primitive `primBind`."""
