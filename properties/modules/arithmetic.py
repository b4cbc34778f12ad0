"""Modules that compute with numbers at the edges of their types, where a back end's ranges and short cuts can err."""

from __future__ import annotations

from hypothesis.strategies import SearchStrategy

from aspectfun.properties.modules.files import Files
from aspectfun.properties.strategies.draws import Drawn, Draws
from aspectfun.properties.strategies.templates import Grammar, Known, Writer

_NAMES = {"I": "Int", "N": "Integer", "D": "Double", "F": "Float"}
_VALUES = {
    "I": ["1", "0", "-1", "7", "-6", "maxBound", "minBound", "maxBound - 1", "4294967296", "-3037000500"],
    "N": ["1", "0", "-1", "-7", "9223372036854775807", "-9223372036854775808", "18446744073709551615", "2 ^ 53 + 1"],
    "D": ["1", "0", "-0.0", "0.1", "-2.5", "1.0e15", "5.0e-324"],
    "F": ["1", "0.1", "-2.5", "16777217", "1 / 3"],
}
_SMALL = ["1", "2", "3", "(-1)", "(-2)", "7", "255", "(-256)"]
_ANY = [
    *[f"{{*}} {sign} {{*}}" for sign in "++--**"], "negate {*}", "abs {*}", "signum {*}", "max {*} {*}", "min {*} {*}",
    "if {?} ~= {?} then {*} else {*}", "let $a = {?} in if $a ~= {? a:?} then {* a:?} else {* a:?}",
    "case {?} of { 0 -> {*}; -1 -> {*}; $a -> {* a:?} }", "let $a = {*} in if $a ~= {*} then $a + 1 else $a - 1",
    "fromIntegral {I}", "fromInteger {N}",
]  # fmt: skip
_DIVISIONS = ("quot", "rem", "div", "mod")
_WHOLE = [
    *[f"{name} {{*}} {{small}}" for name in _DIVISIONS],
    *[f"let $d = {{*}} in if $d == 0 || $d == -1 then 0 else {name} {{*}} $d" for name in _DIVISIONS],
    *[f"{name} (abs (rem {{*}} 1000)) (mod {{*}} 9 + 1)" for name in _DIVISIONS],
    *[f"{{*}} {sign} {{*}}" for sign in (".&.", ".|.", "`xor`")], "{*} .&. {small}", "complement {*}",
    *[f"{name} {{*}} {count}" for name in ("shiftL", "shiftR") for count in ("{count}", "(mod {I} 70)")],
    "if rem {*} {small} == 0 then {*} else {*}", "gcd {*} {*}", "{*} ^ 3",
    *[f"fromInteger ({name} {{D}})" for name in ("truncate", "round", "floor", "ceiling")],
]  # fmt: skip
_REAL = ["{*} / {small}", "{small} / (abs {*} + 3)", "sqrt (abs {*})", "fromRational (toRational {*} / {small})"]
_CONVERTED = ["realToFrac (signum {D} + 0.1)", "realToFrac (signum {F} / 3)", "fromIntegral (rem {I} 100000000)"]
_GRAMMAR = Grammar(
    {letter: [f"({value} :: {_NAMES[letter]})" for value in values] for letter, values in _VALUES.items()},
    {
        "I": [f"({form}) :: Int" for form in _ANY + _WHOLE * 2],
        "N": [f"({form}) :: Integer" for form in _ANY + _WHOLE],
        "D": [f"({form}) :: Double" for form in _ANY + _REAL + _CONVERTED],
        "F": [f"({form}) :: Float" for form in _ANY[:3] + _ANY[6:-2] + _REAL + _CONVERTED],
    },
    ["{*} + {*}", "{*} - {*}"],
    _NAMES,
)


def arithmetic_modules() -> SearchStrategy[Files]:
    return Drawn(_module)


def _module(draws: Draws) -> Files:
    """Each expression is mapped over a list of operands, so that no optimiser knows them."""
    writer = Writer(draws, _GRAMMAR)
    writer.special["small"] = lambda *_: draws.pick(_SMALL)
    writer.special["count"] = lambda *_: str(draws.pick((1, 0, 3, 31, 62, 63, 64)))

    def statement() -> str:
        letter = draws.pick("IIIINNDF")
        body = writer.operation(letter, [Known("x", letter), Known("y", letter)], draws.between(2, 3))
        operands = f"{_NAMES[letter].lower()}s"
        return f"  print [{body} | x <- {operands}, y <- every {draws.between(2, 4)} (reverse {operands})]"

    operands = [f"{name.lower()}s = [{', '.join(_VALUES[letter])}] :: [{name}]" for letter, name in _NAMES.items()]
    every = "every n xs = if null xs then [] else head xs : every n (drop n xs)"
    return Files(
        "\n".join(["import Data.Bits", *operands, every, "main = do", *draws.several(3, 5, 0.7, statement), ""])
    )
