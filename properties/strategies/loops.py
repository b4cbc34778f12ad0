"""Programs that an optimiser can get wrong: loops and list pipelines, with effects and errors deep in their arguments.

`I` is `Int`, `L` a list of them, `B` `Bool`, `F` a function on `Int`, `P` a pair and `S` a `Step`.
"""

from __future__ import annotations

from hypothesis.strategies import SearchStrategy

from aspectfun.properties.strategies.case import Written
from aspectfun.properties.strategies.draws import Drawn, Draws
from aspectfun.properties.strategies.templates import Grammar, Known, Writer, atom, with_declarations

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
        "{I} ~= {I}", "{I} ~= {I}", "even {I}", "null {L}", "{B} && {B}", "{B} || {B}", "{L} ~= {L}", "{S} ~= {S}",
        "{P} ~= {P}", "let $a = {L} in $a ~= {L a:L}",
    ],
    "F": ["\\$a -> {I a:I}", "\\$a -> {I a:I}", "(+) {I}", "{F} . {F}", "const {I}"],
    "P": ["({I}, {L})"],
    "S": ["Skip {I}", "Yield {I} {L}"],
}  # fmt: skip
_ANY = [
    "if {B} then {*} else {*}", "if {B} then {*} else {*}", "let $a = {I} in {* a:I a:I}", "let $a = {L} in {* a:L}",
    "let $a = {F} in {* a:F}", "let! $a = {I} in {* a:I}", "seq {I} {*}",
    "seq {L} {*}", "let ($a, $b) = {P} in {* a:I b:L}",
    "case {L} of { [] -> {*}; $a : $b -> {* a:I b:L} }", "foldr (\\$a $b -> {* a:I b:*}) {*} {L}",
    "case {S} of { Yield 0 $b -> {* b:L}; Skip $a | {B a:I} -> {* a:I}; _ -> {*} }",
    "case ({I}, {L}) of { (0, []) -> {*}; ($a, _ : $b) | {B a:I} -> {* b:L}; _ -> {*} }",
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
_ORDERS = {
    "I": [
        "{I} + {I}", "{I} - {I}", "{I} + {I}", "loud {I}", "quiet {I}", "if {B} then {I} else {I}", "seq {I} {I}",
        "let $a = {I} in {I} + $a * $a", "let $a = {I} in {I a:I} - $a + {I a:I}",
        "let $a = quiet {I} in {I} + $a + $a",
    ],
    "B": ["{I} ~= {I}", "{I} ~= 1", "{B} && {B}", "{B} || {B}"],
}  # fmt: skip
_BINDINGS = ["let $a = {I} in {* a:I a:I}", "case {I} of { 0 -> {*}; $a | {B a:I} -> {* a:I}; _ -> {*} }"]
_HELPERS = {
    "loud": 'loud n = if n > 9 then loud (mod n 7) else (print "!"; n)',
    "quiet": "quiet n = if n > 9 then quiet (mod n 7) else n + 1",
}
_HEADER = {
    "Skip|Stop|Yield": "data Step = Stop | Skip Int | Yield Int [Int]",
    "Total": "var total :: Int",
    "say": "say text x = print text; x",
}


def loop_programs(*, effects: bool = True) -> SearchStrategy[Written]:
    """Up to three functions that recurse on a number or along a list, and a main expression that calls one."""
    return Drawn(lambda draws: _Loops(draws, effects).program())


def order_programs() -> SearchStrategy[Written]:
    """Functions on numbers alone, whose arguments all print, so that the order in which they are needed shows."""
    return Drawn(_orders)


def _orders(draws: Draws) -> Written:
    writer, lines = Writer(draws, Grammar({"I": ["1"], "B": ["True"]}, _ORDERS, _BINDINGS)), []
    scope = [Known(name, "I") for name in "xyz"]
    for name in "fgh":
        step = draws.pick(["x y z", "y x z", "(x + y) z x", "z (loud y) x"])
        lines.append(f"{name} n x y z = if n > 0 then {name} (n - 1) {step} else {writer.operation('I', scope, 3)}")
        scope.append(Known(f"{name} 0", "I", "III"))
    calls = [f'{name} {n} (print "x"; {n}) (print "y"; 2) (print "z"; 1 - {n})' for name in "fgh" for n in (0, 1)]
    return Written(with_declarations(_HELPERS, "\n".join([*lines, f"[{', '.join(calls)}]\n"])))


def wide_programs() -> SearchStrategy[Written]:
    """Many small expressions side by side, so that every operation's result shows."""
    return Drawn(lambda draws: _Loops(draws, effects=False).wide())


class _Loops(Writer):
    def __init__(self, draws: Draws, effects: bool) -> None:
        noise = _EFFECTS + _ERRORS * draws.chance(0.4) + _PROBES * draws.chance(0.15) if effects else _ERRORS
        super().__init__(draws, Grammar(_LEAVES, _FORMS, _ANY), noise)

    def program(self) -> Written:
        draws = self.draws
        shared = draws.pick("IL")
        shapes = draws.several(1, 3, 0.6, lambda: self.shape(shared))
        functions = [Known(f"f{index}", *shape) for index, shape in enumerate(shapes)]
        lines = [self.definition(function, functions) for function in functions]
        self.noisiness = 0.3
        calls = [function._replace(text=f"{function.text} {draws.between(1, 3)}") for function in functions]
        called = draws.pick(calls)
        forms = [draws.pick(["{*}", *self.noise]) for _ in called.parameters]
        arguments = [self.filled(form, type_, calls, 3) for form, type_ in zip(forms, called.parameters, strict=True)]
        lines.append(" ".join([called.text, *map(atom, arguments)]))
        return self.whole(lines)

    def wide(self) -> Written:
        def column(type_: str) -> str:
            return ", ".join(self.draws.several(1, 12, 0.9, lambda: atom(self.operation(type_, [], 1))))

        return self.whole(["([{}], [{}], [{}])".format(*map(column, "BIL"))])

    def whole(self, lines: list[str]) -> Written:
        return Written(with_declarations(_HEADER, "\n".join(lines) + "\n"))

    def shape(self, shared: str) -> tuple[str, str]:
        """A result, which is often the same for all so that they can call each other last, and the parameters."""
        parameters = self.draws.several(1, 3, 0.8, lambda: self.draws.pick("IIIILLF"))
        return self.draws.pick([shared, shared, "I", "L"]), "".join(parameters)

    def definition(self, function: Known, functions: list[Known]) -> str:
        draws = self.draws
        self.noisiness = draws.pick([0.0, 0.15])
        scope = [Known(name, type_) for name, type_ in zip("xyz", function.parameters, strict=False)]
        head = " ".join([function.text, "n", *[name.text for name in scope], "="])
        if scope[0].type == "L" and draws.chance(0.7):
            again = f"{function.text} n rest" if function.parameters[1:] else f"({function.text} n rest)"
            calls = [Known(again, function.type, function.parameters[1:])]
            scope, more = scope[1:], [Known("first", "I")]
            form = "case x of {{[] -> {}; first : rest -> {}}}"
        else:
            calls = [each._replace(text=f"{each.text} (n - 1)") for each in functions]
            more, form = [Known("n", "I")], "if n <= 0 then {} else {}"
        base = self.expression(function.type, scope, 2)
        scope += more + calls
        call = draws.pick([each for each in calls if each.type == function.type])
        ways = [
            "{call}",
            "{call}",
            "if {B} then {call} else {*}",
            "{I} + {call}" if function.type == "I" else "{I} : {call}",
            "{*}",
        ]
        step = self.filled(draws.pick(ways), function.type, scope, 3, call)
        return f"{head} {form.format(atom(base), atom(step))}"
