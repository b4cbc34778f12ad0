"""Programs that an optimiser can get wrong: loops and list pipelines, with effects and errors deep in their arguments.

A form is source text with holes. `{I}` is an `Int`, `{L}` a list of them, `{B}` a `Bool`, `{F}` a function on `Int`,
`{P}` a pair, `{S}` a `Step`, and `{*}` has the type of the whole. `{I a:L}` has the list `$a` in scope, and
`~` is any comparison.
"""

from __future__ import annotations

import re
from itertools import count
from typing import NamedTuple

from hypothesis.strategies import SearchStrategy

from aspectfun.core.diagnostics import Source
from aspectfun.core.syntax.parser import parse
from aspectfun.properties.strategies.case import Case
from aspectfun.properties.strategies.draws import Drawn, Draws

_LEAVES = {
    "I": ["0", "1", "2", "7"], "L": ["[]", "[1, 2]", "[0 .. 3]"], "B": ["True", "False"],
    "F": ["id", "(+ 1)", "negate"], "P": ["(1, [2])"], "S": ["Stop", "(Skip 1)"],
}  # fmt: skip
_FORMS = {
    "I": [
        "{I} + {I}", "{I} - {I}", "{I} * {I}", "{I} + {I}", "mod {I} 3", "quot {I} (-2)", "max {I} {I}", "{F} {I}",
        "sum {L}", "length {L}", "fst {P}", "foldl (\\$a $b -> {I a:I b:I}) {I} {L}", "foldl' (-) {I} {L}",
        "Map.findWithDefault {I} {I} (Map.fromList (zip {L} {L}))",
    ],
    "L": [
        "{I} : {L}", "{I} : {L}", "[{I}]", "[{I}, {I}]", "{L} ++ {L}", "map {F} {L}", "filter (\\$a -> {B a:I}) {L}",
        "take {I} {L}", "drop 1 {L}", "zipWith (-) {L} {L}", "take 3 (iterate {F} {I})", "[mod {I} 3 .. 3]", "snd {P}",
        "[{I a:I} | $a <- {L}, {B a:I}]", "concatMap (\\$a -> {L a:I}) {L}", "reverse {L}", "sort {L}",
        "let $a = {I} : map {F} $a in take 3 $a",
    ],
    "B": [
        "{I} ~ {I}", "{I} ~ {I}", "even {I}", "null {L}", "{B} && {B}", "{B} || {B}", "{L} ~ {L}", "{S} ~ {S}",
        "{P} ~ {P}", "let $a = {L} in $a ~ {L a:L}",
    ],
    "F": ["\\$a -> {I a:I}", "\\$a -> {I a:I}", "(+) {I}", "{F} . {F}", "const {I}"],
    "P": ["({I}, {L})"],
    "S": ["Skip {I}", "Yield {I} {L}"],
}  # fmt: skip
_ANY = [
    "if {B} then {*} else {*}", "if {B} then {*} else {*}", "let $a = {I} in {* a:I a:I}", "let $a = {L} in {* a:L}",
    "let $a = {F} in {* a:F}", "let! $a = {I} in {* a:I}", "seq {I} {*}",
    "seq {L} {*}", "let ($a, $b) = {P} in {* a:I b:L}",
    "case {L} of <[] -> {*}; $a : $b -> {* a:I b:L}>", "foldr (\\$a $b -> {* a:I b:*}) {*} {L}",
    "case {S} of <Yield 0 $b -> {* b:L}; Skip $a | {B a:I} -> {* a:I}; _ -> {*}>",
    "case ({I}, {L}) of <(0, []) -> {*}; ($a, _ : $b) | {B a:I} -> {* b:L}; _ -> {*}>",
]  # fmt: skip
_EFFECTS = ['print "$a"; {*}', 'say "$a" {*}'] * 2 + [
    "print (show {I}); {*}",
    "setTotal (getTotal + {I}); print (show getTotal); {*}",
]
_ERRORS = [
    'if {B} then {*} else error "$a"', "seq (div 1 {I}) {*}", "let $a = 1 + div 1 {I} in {* a:I}",
    "let $a = mod 7 {I} in if {B} then {* a:I a:I} else {* a:I a:I}",
]  # fmt: skip
_PROBES = ["let $a = {L} in (println (showLazy $a); putMsg [] (showLazy $a); {* a:L a:L})"] * 3
_COMPARISONS = ["<", "==", "<=", ">", ">=", "/="]
_HOLE = re.compile(r"\{([A-Z*])((?: \w:[A-Z*])*)\}")
_HEADER = {
    "Skip|Stop|Yield": "data Step = Stop | Skip Int | Yield Int [Int]\n",
    "Total": "var total :: Int\n",
    "say": "say text x = print text; x\n",
}


class _Name(NamedTuple):
    """A variable, or a call that lacks arguments of these types."""

    text: str
    type: str
    parameters: str = ""


def loop_programs(*, effects: bool = True) -> SearchStrategy[Case]:
    """Up to three functions that recurse on a number or along a list, and a main expression that calls one."""
    return Drawn(lambda draws: _Writer(draws, effects).program())


def wide_programs() -> SearchStrategy[Case]:
    """Many small expressions side by side, so that every operation's result shows."""
    return Drawn(lambda draws: _Writer(draws, effects=False).wide())


class _Writer:
    def __init__(self, draws: Draws, effects: bool) -> None:
        self.draws, self.numbers = draws, count()
        self.noise = _EFFECTS + _ERRORS * draws.chance(0.4) + _PROBES * draws.chance(0.15) if effects else _ERRORS
        self.noisiness = 0.0

    def program(self) -> Case:
        draws = self.draws
        shared = draws.pick("IL")
        shapes = draws.several(1, 3, 0.6, lambda: self.shape(shared))
        functions = [_Name(f"f{index}", *shape) for index, shape in enumerate(shapes)]
        lines = [self.definition(function, functions) for function in functions]
        self.noisiness = 0.3
        calls = [function._replace(text=f"{function.text} {draws.between(1, 3)}") for function in functions]
        called = draws.pick(calls)
        forms = [draws.pick(["{*}", *self.noise]) for _ in called.parameters]
        arguments = [self.filled(form, type_, calls, 3) for form, type_ in zip(forms, called.parameters, strict=True)]
        lines.append(" ".join([called.text, *arguments]))
        return self.whole(lines)

    def wide(self) -> Case:
        def column(type_: str) -> str:
            return ", ".join(self.draws.several(1, 12, 0.9, lambda: self.operation(type_, [], 1)))

        return self.whole(["([{}], [{}], [{}])".format(*map(column, "BIL"))])

    def whole(self, lines: list[str]) -> Case:
        text = "\n".join(lines) + "\n"
        header = "".join([line for used, line in _HEADER.items() if re.search(used, text)])
        return Case(parse([Source("case.af", header + text)]))

    def shape(self, shared: str) -> tuple[str, str]:
        """A result, which is often the same for all so that they can call each other last, and the parameters."""
        parameters = self.draws.several(1, 3, 0.8, lambda: self.draws.pick("IIIILLF"))
        return self.draws.pick([shared, shared, "I", "L"]), "".join(parameters)

    def definition(self, function: _Name, functions: list[_Name]) -> str:
        draws = self.draws
        self.noisiness = draws.pick([0.0, 0.15])
        scope = [_Name(name, type_) for name, type_ in zip("xyz", function.parameters, strict=False)]
        head = " ".join([function.text, "n", *[name.text for name in scope], "="])
        if scope[0].type == "L" and draws.chance(0.7):
            again = f"{function.text} n rest" if function.parameters[1:] else f"({function.text} n rest)"
            calls = [_Name(again, function.type, function.parameters[1:])]
            scope, more = scope[1:], [_Name("first", "I")]
            form = "case x of {{[] -> {}; first : rest -> {}}}"
        else:
            calls = [each._replace(text=f"{each.text} (n - 1)") for each in functions]
            more, form = [_Name("n", "I")], "if n <= 0 then {} else {}"
        base = self.expression(function.type, scope, 2)
        scope += more + calls
        call = draws.pick([each for each in calls if each.type == function.type])
        ways = ["{R}", "{R}", "if {B} then {R} else {*}", "{I} + {R}" if function.type == "I" else "{I} : {R}", "{*}"]
        step = self.filled(draws.pick(ways), function.type, scope, 3, call)
        return f"{head} {form.format(base, step)}"

    def expression(self, type_: str, scope: list[_Name], depth: int) -> str:
        return self.draws.part(lambda: self.choose(type_, scope, depth))

    def choose(self, type_: str, scope: list[_Name], depth: int) -> str:
        draws = self.draws
        names = [name for name in scope if name.type == type_]
        if self.noisiness and depth >= 0 and draws.chance(self.noisiness):
            return self.filled(draws.pick(self.noise), type_, scope, depth)
        variables, calls = [name.text for name in names if not name.parameters], [n for n in names if n.parameters]
        deep = depth > 0
        weights = [(2, "leaf"), (8 * bool(variables), "variable"), (8 * deep, "own"), (3 * deep, "any")]
        match draws.weighted(*weights, (2 * (deep and bool(calls)), "call")):
            case "leaf":
                return draws.pick(_LEAVES[type_])
            case "variable":
                return draws.pick(variables[::-1])
            case "call":
                return self.call(draws.pick(calls), scope, depth)
            case "own":
                return self.operation(type_, scope, depth)
            case _:
                return self.filled(draws.pick(_ANY), type_, scope, depth)

    def operation(self, type_: str, scope: list[_Name], depth: int) -> str:
        form = self.draws.pick(_FORMS[type_])
        return self.filled(
            form.replace("~", self.draws.pick(_COMPARISONS)) if "~" in form else form, type_, scope, depth
        )

    def call(self, function: _Name, scope: list[_Name], depth: int) -> str:
        arguments = [self.expression(type_, scope, depth - 1) for type_ in function.parameters]
        return f"({' '.join([function.text, *arguments])})"

    def filled(self, form: str, type_: str, scope: list[_Name], depth: int, call: _Name | None = None) -> str:
        """The form with its holes filled. `{R}` is the call."""
        number = next(self.numbers)

        def fill(hole: re.Match[str]) -> str:
            if call and hole[1] == "R":
                return self.call(call, scope, depth)
            bound = [_Name(f"{each[0]}{number}", each[2].replace("*", type_)) for each in hole[2].split()]
            return self.expression(hole[1].replace("*", type_), scope + bound, depth - 1)

        form = re.sub(r"\$(\w)", rf"\g<1>{number}", form)
        text = _HOLE.sub(fill, re.sub(r"of <(.*)>$", r"of { \1 }", form))
        return f"({text})"
