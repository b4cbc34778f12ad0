"""The Haskell that each of the optimiser's operators becomes."""

from __future__ import annotations

from typing import Literal, NamedTuple, TypeAlias

Kind: TypeAlias = Literal["i", "d", "v"]
"""How an evaluated value is held: as an `Int#`, as a `Double#`, or boxed."""


class Operator(NamedTuple):
    """`code` is applied to the operands, or has a `{}` for each if it is infix. A `placed` one takes its place first.

    `operands` has a letter for each: a `Kind`, `l` if it is lazy, `s` for a state variable, `t` for a tallied name.
    An `i` is given only where the type is one whose every value is a machine word.
    """

    code: str
    operands: str
    result: Kind
    placed: bool = False


def _rows(operands: str, result: Kind, rows: str, placed: bool = False) -> dict[str, Operator]:
    """Operators of one signature, from lines or `;`-separated pairs `name -> code`."""
    pairs = [row.strip().split(" -> ") for row in rows.split(";")]
    return {name: Operator(code, operands, result, placed) for name, code in pairs}


_RELATIONS = {"==": "Eq", "/=": "NotEq", "<": "Less", "<=": "LessEq", ">": "Greater", ">=": "GreaterEq"}
_REAL = "sqrt exp log sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh"
_ROUNDINGS = ("floor", "ceiling", "round", "truncate")
_DIVISIONS = ("quot", "rem", "div", "mod")
_BITS = ("And", "Or", "Xor")

_SCALARS = {
    **{f"primInt{word}": Operator(f"{{}} {sign}# {{}}", "ii", "i") for sign, word in _RELATIONS.items()},
    **{f"primChar{word}": Operator(f"{{}} {sign}# {{}}", "ii", "i") for sign, word in _RELATIONS.items()},
    **{f"primDouble{word}": Operator(f"{{}} {sign}## {{}}", "dd", "i") for sign, word in _RELATIONS.items()},
    **{f"primInteger{word}": Operator(f"is{word}", "vv", "i") for word in _RELATIONS.values()},
    **_rows("ii", "i", "primIntAdd -> {} +# {}; primIntSub -> {} -# {}; primIntMul -> {} *# {}"),
    **_rows("ii", "i", "primIntShiftLeft -> uncheckedIShiftL#; primIntShiftRight -> uncheckedIShiftRA#"),
    **{f"primInt{word}": Operator(f"{word.lower()}I#", "ii", "i") for word in _BITS},
    **{f"primInt{name.title()}": Operator(f"{name}Word", "ii", "i", placed=True) for name in _DIVISIONS},
    **_rows("i", "i", "primIntNegate -> negateInt#; primIntAbs -> absWord; primCharCategory -> category"),
    **_rows("i", "i", "primCharToInt -> {}; primIntToChar -> {}; primIntToInteger -> {}"),
    **_rows("vv", "v", "primIntegerAdd -> plus; primIntegerSub -> minus; primIntegerMul -> times"),
    **_rows("vv", "v", "primIntegerGcd -> onWholes gcd"),
    **{f"primInteger{word}": Operator(f"bitwise{word}", "vv", "v") for word in _BITS},
    **{f"primInteger{name.title()}": Operator(f"{name}Whole", "vv", "v", placed=True) for name in _DIVISIONS},
    **_rows("v", "v", "primIntegerNegate -> negated; primIntegerAbs -> magnitude"),
    **_rows("vi", "v", "primIntegerShiftLeft -> shiftedLeft", placed=True),
    **_rows("vi", "v", "primIntegerShiftRight -> shiftedRight"),
    **_rows("v", "i", "primIntegerToInt -> wrapped"),
    **_rows("v", "d", "primIntegerToDouble -> chopped"),
    **_rows("dd", "d", "primDoubleAdd -> {} +## {}; primDoubleSub -> {} -## {}; primDoubleMul -> {} *## {}"),
    **_rows("dd", "d", "real * -> {} *## {}; / -> {} /## {}; ** -> {} **## {}; atan2 -> exactAtan2"),
    **_rows("d", "d", "primDoubleNegate -> negateDouble#; primDoubleAbs -> fabsDouble#; primFloatToDouble -> {}"),
    **_rows("d", "d", "primDoubleToFloat -> single"),
    **{name: Operator(f"onReal {name}", "d", "d") for name in _REAL.split()},
    **{name: Operator(f"rounded {name} {name}", "d", "v") for name in _ROUNDINGS},
    **{f"primDouble{name.title()}": Operator(f"rounded {name} {name}", "d", "v") for name in _ROUNDINGS},
    **_rows("d", "i", "isNaN -> testReal isNaN; isInfinite -> testReal isInfinite; primDoubleExponent -> binaryPlace"),
    **_rows("d", "v", "primDoubleMantissa -> mantissa"),
    **_rows("vv", "d", "primDoubleFromRatio -> fromRatio"),
    **_rows("vi", "d", "primDoubleEncode -> encoded"),
    **_rows("vl", "v", "primIntShow -> digitsBefore; primIntegerShow -> digitsBefore; primDoubleShow -> digitsBefore"),
    **_rows("dl", "v", "primFloatShow -> floatBefore"),
    **_rows("i", "i", "ord -> {}; toUpper -> onChar toUpper; toLower -> onChar toLower; primCategory -> category"),
}

_SCRIPTS = {
    **{sign: Operator(f"is{word}", "vv", "i") for sign, word in _RELATIONS.items()},
    **_rows("vv", "v", "+ -> plus; - -> minus; * -> times; fromIntegral -> converted; primPush -> bitwiseOr"),
    **_rows("v", "v", "negate -> negated; abs -> magnitude; signum -> signOf; digits -> digits; listed -> {}"),
    **{name: Operator(f"{name}Whole", "vv", "v", placed=True) for name in _DIVISIONS},
    **_rows("vv", "v", "^ -> power; Map.lookup -> mapLookup; Map.delete -> mapDelete", placed=True),
    **_rows("v", "i", "chr -> fromCode; inspected -> inspected", placed=True),
    **_rows("vv", "i", "compare -> compared; primOnStack -> onStack"),
    **{f"structural {sign}": Operator(f"related ({sign})", "vv", "i", placed=True) for sign in _RELATIONS},
    **_rows("vv", "i", "structural compare -> ordered", placed=True),
    **_rows("v", "v", "normal -> normal; rank -> normal; characters -> normal"),
    **_rows("", "v", "Map.empty -> mapEmpty"),
    **_rows("v", "i", "Map.size -> mapSize"),
    **_rows("v", "v", "Map.toList -> mapToList; Map.lookupMin -> mapLeast; Map.lookupMax -> mapGreatest"),
    **_rows("vvv", "v", "Map.insert -> mapInsert; structural Map.insert -> mapInsert", placed=True),
}

_EFFECTS = {
    **_rows("v", "v", "error -> raise", placed=True),
    **_rows("vl", "v", "show -> showValue", placed=True),
    **_rows("vl", "v", "showLazy -> showLazy"),
    **_rows("v", "v", "print -> printText; println -> printLine; primThrow -> throwValue"),
    **_rows("vv", "v", "putMsg -> putMessage"),
    **_rows("vt", "v", "primTally -> tally"),
    **_rows("vvvl", "v", "primTallyUnneeded -> tallyUnneeded; primGlimpse -> glimpse"),
    **_rows("vvv", "v", "primSetMsg -> setMessage; signature -> signature"),
    **_rows("s", "i", "stored -> isStored"),
    **_rows("s", "v", "load -> load"),
    **_rows("sv", "v", "store -> store"),
    **_rows("sii", "v", "count -> count"),
    **_rows("vv", "i", "primTypeEq -> sameType; primTypeIs -> sameConstructor; primSame -> sameObject"),
    **_rows("v", "v", "primTypeHead -> typeHead; primTypeLast -> typeLast"),
    **_rows("vv", "v", "rep apply -> typeApplied"),
    **_rows("vi", "v", "primArrayIndex -> arrayIndex"),
}

_ACTIONS = {
    **_rows("", "v", "READ_LINE -> readStream 0#; primArguments -> arguments (); primEnvironment -> environment ()"),
    **_rows("", "v", "primCPUTime -> processorTime ()"),
    **_rows("v", "v", "PUT_STR -> writeStream 1#; READ_REF -> readReference; primArrayCopy -> arrayCopy"),
    **_rows("l", "v", "NEW_REF -> newReference"),
    **_rows("vl", "v", "WRITE_REF -> writeReference; primCatch -> catchValue; primCatchError -> catchError"),
    **_rows("il", "v", "primArrayNew -> arrayNew"),
    **_rows("vi", "v", "primArrayRead -> arrayRead; primOpen -> openStream"),
    **_rows("vil", "v", "primArrayWrite -> arrayWrite"),
    **_rows("i", "v", "primExit -> exitCode; primRead -> readStream"),
    **_rows("iv", "v", "primWrite -> writeStream"),
    **_rows("iii", "v", "primControl -> controlStream"),
}

OPERATORS = _SCALARS | _SCRIPTS | _EFFECTS | {f"do {name}": operator for name, operator in _ACTIONS.items()}
"""Every operator but `rep`, which takes any number of operands."""

_ARITHMETIC = {"+": "Add", "-": "Sub", "*": "Mul", "negate": "Negate", "abs": "Abs"}
ON_REALS = {name: OPERATORS[f"primDouble{word}"] for name, word in (_RELATIONS | _ARITHMETIC).items()}
"""What an operator of the scripts is when one operand is known to be a `Double`."""

ON_WORDS = {sign: OPERATORS[f"primInt{word}"] for sign, word in _RELATIONS.items()}
"""What it is when every operand is known to be a machine word."""

REFINING = ("primTypeEq", "primTypeIs")
"""After these tests a value may be used at a type that it has only then."""
