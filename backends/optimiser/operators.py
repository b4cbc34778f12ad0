"""The operators of the optimiser's language: what each can do, and which arguments it evaluates.

Each back end has a table of its own for what they become. An operator with a primitive's name is that primitive on
arguments in weak head normal form, where a relation takes only scalars. The others:

    structural R   the relation R, or `compare`, on any type; `structural Map.insert` has a key that is no scalar
    real *         `*` on `Double`
    normal x       x, fully evaluated
    rank x         the fully evaluated x, as the key of a map
    characters s   the fully evaluated string, as a text that `print`, `println`, `putMsg` and `error` take
    digits n       the text of a number; `listed` makes a string of it
    inspected c    the character, which must not be a placeholder
    rep name ts    the representation of a type
    stored v       whether the state variable has been written; `load` reads it and `store` writes it
    signature t s n  the text of `primSignature`, given that of the name. `primTally` and `primSetMsg` take texts too
    count v i n    adds the number n to a state variable, whose initial value is i
    do A           performs the primitive action A (see `actions`); it is noisy, and is not in the table

`module_operators` has those of modules. A target whose integers have no bound can put these in their place:

    wrap n         n in 64 bits; `wrap above` and `wrap below` know on which side it may be too large
    bounded *      `*` whose product is wrapped
    fitting n      the quotient n, which must fit in 64 bits
    prefixed t c   the text t before the tail of the list cell c; `single digits` is the text of a `Float`
"""

from __future__ import annotations

from aspectfun.backends.optimiser import ir
from aspectfun.backends.optimiser.actions import WITHIN
from aspectfun.backends.optimiser.module_operators import ACTIONS, INT_DIVISIONS, NOISES, SHOWS, TOTALS, TWINS
from aspectfun.core.primitives import MODULE_PRIMITIVES

CHEAP, TOTAL, QUIET, NOISY = range(4)
"""What evaluating something can do, beyond evaluating its arguments.

CHEAP: give a value, in less time than making a thunk would take.
TOTAL: give a value.
QUIET: give a value or never end, and perhaps `count` or tally.
NOISY: also fail, or have an effect.
"""

RELATIONS = ("==", "/=", "<", "<=", ">", ">=", "compare")
DIVISIONS = ("div", "mod", "quot", "rem")
ARITHMETIC = (*DIVISIONS, "*", "^")
"""The operators on numbers that are not always cheap."""

EFFECTS = (
    "print",
    "println",
    "putMsg",
    "stored",
    "load",
    "store",
    "showLazy",
    "primRunIO",
    "primGlimpse",
    "primSetMsg",
)
"""The operators that change or observe something."""

_FUNCTIONS = (
    "negate abs signum ** atan2 sqrt exp log sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh "
    "floor ceiling round truncate fromIntegral isNaN isInfinite ord toUpper toLower primCategory"
)

COSTS: dict[str, int] = {
    **dict.fromkeys(["+", "-", "real *", "/", *_FUNCTIONS.split(), *RELATIONS], CHEAP),
    **dict.fromkeys(["primOnStack", "primPush", "rep", "Map.empty", "Map.size"], CHEAP),
    **dict.fromkeys(["*", "digits", "listed"], TOTAL),  # squaring again and again is not cheap
    **dict.fromkeys(["Map.lookup", "Map.delete", "Map.insert", "Map.toList", "Map.lookupMin", "Map.lookupMax"], TOTAL),
    **dict.fromkeys([*DIVISIONS, "^", "chr", "inspected", "error"], NOISY),
    **dict.fromkeys([f"structural {name}" for name in (*RELATIONS, "Map.insert")], NOISY),
    **dict.fromkeys(["normal", "rank", "characters", "show", *EFFECTS], NOISY),
    **dict.fromkeys(["count", "primTally", "primTallyUnneeded"], QUIET),
    "signature": TOTAL,
    **{name: CHEAP for name in MODULE_PRIMITIVES if name not in ACTIONS},
    **dict.fromkeys(["rep apply", "wrap", "wrap above", "wrap below", "bounded *"], CHEAP),
    **dict.fromkeys([*TOTALS, "prefixed", "single digits"], TOTAL),
    **dict.fromkeys([*NOISES, "fitting"], NOISY),
}
"""Every operator, with what it costs on any arguments."""
COSTS |= {name: COSTS[twin] for name, twin in TWINS.items()}

_STORING = ("NEW_REF", "WRITE_REF", "primArrayNew", "primArrayWrite", "primCatch", "primCatchError")
_LAZY = ("show", "showLazy", "primGlimpse", "primTallyUnneeded", *SHOWS, *[f"do {name}" for name in _STORING])
_BY_A_COUNT = (*INT_DIVISIONS, "primIntShiftLeft", "primIntShiftRight", "primIntegerShiftRight")


def cost(prim: ir.Prim) -> int:
    """The cost of this use of an operator, which a constant argument can lower."""
    name, args = TWINS.get(prim.name, prim.name), prim.args
    if name in _BY_A_COUNT and isinstance(args[1], ir.Const) and isinstance(count := args[1].value, int):
        return CHEAP if count > 0 and (count < 64 or name in INT_DIVISIONS) else COSTS[name]
    if name == "*" and any(isinstance(arg, ir.Const) for arg in args):
        return CHEAP
    if name in (*DIVISIONS, "^") and isinstance(args[1], ir.Const) and isinstance(value := args[1].value, int):
        if name != "^":
            return CHEAP if value else NOISY
        return QUIET if value >= 0 else NOISY
    return NOISY if name.startswith("do ") else COSTS[name]


def strict_arguments(prim: ir.Prim) -> tuple[ir.Expr, ...]:
    """The arguments that the operator evaluates, in order. One more may follow, which is lazy."""
    if prim.name.startswith(WITHIN):
        return ()
    return prim.args[:-1] if prim.name in _LAZY else prim.args
