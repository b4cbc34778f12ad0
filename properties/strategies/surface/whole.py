"""Whole programs of the surface generator: a few sections, each some definitions and the values that show them."""

from __future__ import annotations

from aspectfun.properties.strategies.case import Written
from aspectfun.properties.strategies.draws import Draws
from aspectfun.properties.strategies.surface import forms
from aspectfun.properties.strategies.surface.clauses import Clauses
from aspectfun.properties.strategies.templates import Known, Scope, atom, bare, joined, with_declarations

_ARGUMENTS = {"F": " 1", "G": " 2 1"}
_LINKS = (
    "{call} + {I}", "{I} - {call}", "{F} {call}", "let $a = {call} in $a + {I a:I}", "sum (map {F} [{call}, {I}])",
    "let $a = {call} in {I} + $a * $a `mod` 9", "case Just {call} of { Nothing -> 0; $a -> sum (maybeToList $a) }",
    "let $g $a = {call} - $a in {I} |> $g", "if {B} then {call} else 1 + {call}", "{G} {call} {I}",
)  # fmt: skip
_STEPS = ("{call}", "{call}", "if {B} then {call} else {*}", "let $a = {call} in {* a:* a:*}")
_JOINS = {"I": _LINKS, "L": ("{I} : {call}", "take 2 {L} ++ {call}", "map {F} {call}")}
_STEMS = ("f", "f", "f", "f", "f", "f'", "größe", "_f")


class Surface(Clauses):
    def __init__(self, draws: Draws, effects: bool) -> None:
        noise = forms.EFFECTS + forms.PROBES * 3 * draws.chance(0.2) + forms.FAILURES * draws.chance(0.2)
        super().__init__(draws, noise, opaque="" if effects else "FGA")
        self.noisiness = draws.pick((0.0, 0.1, 0.2)) if effects else 0.0
        self._items: list[str] = []
        self._shown: list[tuple[str, str]] = []
        self._globals: Scope = []
        """What costs so little that any expression may use it."""

    def program(self) -> Written:
        draws = self.draws
        sections = (3, self._table), (2, self._function), (2, self._loop), (2, self._values), (1, self._constants)
        draws.several(2, 5, 0.6, lambda: draws.make(*sections, (1, self._chain), (draws.chance(0.3), self._tower)))
        if draws.chance(0.3):
            self._items.reverse()
        return Written(with_declarations(forms.DECLARATIONS, "\n".join([*self._items, self._main()]) + "\n"))

    def _main(self) -> str:
        """Each value on a line of its own, so that a failure hides only the later ones; or else one pure value."""
        shown = [(atom(atom(text) + _ARGUMENTS[t] if t in _ARGUMENTS else text), t == "A") for text, t in self._shown]
        if not any(acts for _, acts in shown) and self.draws.chance(0.4):
            return "main =\n  [ " + "\n  , ".join([joined("    show ", text)[4:] for text, _ in shown]) + "\n  ]"
        lines = [joined("  putStrLn . show =<< " if acts else "  putStrLn $ show ", text) for text, acts in shown]
        return "\n".join(["main = do", *lines])

    def _define(self, function: Known, rows: list[str]) -> None:
        """A number that nothing fixes is an `Int`, so a function on other numbers needs its signature."""
        types = function.parameters + function.type
        if set(types) & set("DEA") or self.draws.chance(0.5):
            rows = [f"{function.text} :: {' -> '.join([forms.NAMES[each] for each in types])}", *rows]
        self._items.append("\n".join(rows))

    def _named(self, result: str, parameters: str) -> Known:
        return Known(self.draws.fresh(self.draws.pick(_STEMS)), result, parameters)

    def _types(self, most: int, among: str) -> str:
        return "".join(self.draws.several(1, most, 0.65, lambda: self.draws.pick(among)))

    def _table(self) -> None:
        """A function of many rows that each give a number of their own, applied to every mixture of some values."""
        draws, function = self.draws, self._named("I", self._types(3, "IIIILL" + "".join(forms.DATA)))

        def body(scope: Scope) -> str:
            return joined(f"{100 * next(self.numbers)} + ", atom(self.expression("I", scope, draws.between(0, 1))))

        self._define(function, self.rows(function.text, function.parameters, "=", [], body, 6))
        most, names, sources = (8, 4, 3)[len(function.parameters) - 1], "abc"[: len(function.parameters)], []
        for name, type_ in zip(names, function.parameters, strict=True):
            values = list(dict.fromkeys(forms.LEAVES[type_]))
            sources.append(f"{name} <- [{', '.join((values * 2)[draws.between(0, 1) :][: min(most, len(values))])}]")
        self._shown.append((f"[{function.text} {' '.join(names)} | {', '.join(sources)}]", "L"))
        if draws.chance(0.15):
            arguments = [atom(draws.pick([*forms.LEAVES[type_][:2], "undefined"])) for type_ in function.parameters]
            self._shown.append((" ".join([function.text, *arguments]), "I"))
        self._globals.append(function)

    def _function(self) -> None:
        every = "IIILF" + "".join(forms.NAMES)
        function = self._named(self.draws.pick(every), self._types(3, every))

        def body(scope: Scope) -> str:
            return self.expression(function.type, scope, 2)

        self._define(function, self.rows(function.text, function.parameters, "=", self._globals, body, 2))
        self._show(function, 2)

    def _show(self, function: Known, times: int) -> None:
        self._shown += [(self.call(function, self._globals, 2), function.type) for _ in range(times)]

    def _loop(self) -> None:
        """A function that counts down or walks a list, and accumulates in its other parameters."""
        draws, over = self.draws, self.draws.pick("IL")
        function = self._named(draws.pick("IIILLFA"), over + self._types(2, "IIILFPD"))
        scope = [*self._globals, *[Known(self.draws.fresh("s"), type_) for type_ in function.parameters[1:]]]
        others = " ".join([each.text for each in scope[len(self._globals) :]])
        last, more, less = ("0", "n", "(n - 1)") if over == "I" else ("[]", "(n : rest)", "rest")
        again = Known(f"{function.text} {less}", function.type, function.parameters[1:])

        def step(inner: Scope) -> str:
            return self.filled(draws.pick(_STEPS + _JOINS.get(function.type, ())), function.type, inner, 2, again)

        base = joined(f"{function.text} {last} {others} = ", bare(self.expression(function.type, scope, 1)))
        rest = self.right_side(f"{function.text} {more} {others}", "=", [*scope, Known("n", "I")], step, False)
        self._define(function, [base, rest])
        start = "3" if over == "I" else "[2, 0, 1]"
        self._show(again._replace(text=f"{function.text} {start}"), 1)

    def _chain(self) -> None:
        """Up to twelve functions, each of which calls the one before and hands a function down."""
        draws, below = self.draws, self._named("I", "FI")
        self._define(below, [f"{below.text} k x = k (x + 1) + 0"])
        scope, shown = [Known("k", "F"), Known("x", "I")], []
        for _ in range(draws.between(3, 11)):
            function = self._named("I", "FI")
            body = self.filled(draws.pick(_LINKS), "I", scope, 1, below)
            self._define(function, [joined(f"{function.text} k x = ", bare(body))])
            shown.append(below := function)
        self._show(draws.pick(shown), 1)
        self._show(below, 1)

    def _values(self) -> None:
        for type_ in self.draws.several(2, 8, 0.8, lambda: self.draws.pick("IIIBBTTLDA" + "".join(forms.NAMES))):
            self._shown.append((self.operation(type_, self._globals, self.draws.pick((1, 1, 2))), type_))

    def _constants(self) -> None:
        """A pattern binding, and a partial application that its callers share."""
        first, second, shared = self.draws.fresh("c"), self.draws.fresh("c"), self._named("F", "")
        self._items.append(
            joined(f"({first}, {second}) = ", atom(self.operation("P", self._globals, 2)), " :: (Int, [Int])")
        )
        self._globals += [Known(first, "I"), Known(second, "L")]
        self._define(shared, [joined(f"{shared.text} = ", bare(self.filled("{G} {I}", "F", self._globals, 2)))])
        self._globals.append(shared)
        self._shown.append((f"map {shared.text} ({first} : 1 : {second})", "L"))

    def _tower(self) -> None:
        """An expression nested more deeply than a target language reads."""
        function, scope = self._named("I", "IM"), [Known("x", "I")]
        layers = ("{I} - (@)", "if x > {I} * 9 then 0 else 1 + (@)", "case m of { Just 9 | x > 1 -> 0; _ -> 1 + (@) }")
        text, layer, noisiness, self.noisiness = "x", self.draws.pick(layers), self.noisiness, 0.0
        for _ in range(self.draws.between(15, 40)):
            text = self.filled(layer, "I", scope, 0).replace("@", text)
        self.noisiness = noisiness
        self._define(function, [f"{function.text} x m = {text}"])
        self._show(function, 2)
