"""Programs in which types travel before they are decided: through helpers, local functions, aliases and advice.

Every function takes any value and gives a `String`, and every advice writes its name there. Work is done wherever a
definition can do it, and announced, so a change of sharing or of order shows in the output.
"""

from __future__ import annotations

from hypothesis.strategies import SearchStrategy

from aspectfun.properties.strategies import Written
from aspectfun.properties.strategies.draws import Drawn, Draws

_SCOPES = ("Int", "Bool", "(a, b)", "(a, a)", "(Int, a)", "(a, Bool)", "[a]", "[Int]", "[(a, b)]")

Names = tuple[str, ...]


def relayed_programs() -> SearchStrategy[Written]:
    return Drawn(lambda draws: Written("\n".join(_Relays(draws).program())))


class _Relays:
    def __init__(self, draws: Draws) -> None:
        self._draws = draws
        self._functions: Names = ("leaf",)
        """The newest first. Each, and its advice, calls only older ones, so every run ends."""

    def program(self) -> list[str]:
        draws = self._draws
        lines = ['leaf x = "."', *draws.several(2, 4, 0.5, self._top_level)]
        lines += draws.several(2, 4, 0.5, self._advice)
        calls = draws.several(2, 3, 0.4, lambda: self._call(self._functions, ()))
        return [*lines, f"[{', '.join(calls)}]"]

    def _recent(self, names: Names) -> str:
        return self._draws.pick(names) if self._draws.chance(0.4) else names[0]

    def _top_level(self) -> str:
        name = self._draws.fresh("f")
        definition = self._definition(name, self._functions, (), 2)
        self._functions = (name, *self._functions)
        return definition

    def _definition(self, name: str, functions: Names, values: Names, depth: int) -> str:
        x = self._draws.fresh("x")

        def body() -> str:
            return self._text(functions, (x, *values), depth)

        return self._draws.make(
            (6, lambda: f"{name} {x} = {body()}"),
            (1, lambda: f"{name} = {self._recent(functions)}"),
            (2, lambda: f'{name} = (print "{name} "; {self._recent(functions)})'),
            (1, lambda: f'{name} = (print "{name} "; \\{x} -> {body()})'),
        )

    def _advice(self) -> str:
        draws, name = self._draws, self._draws.fresh("n")
        target, *older = self._functions[-draws.between(1, len(self._functions)) :]
        body = draws.make(
            (5, lambda: "proceed x"),
            (1, lambda: '"!"'),
            (1, lambda: "proceed x ++ proceed x"),
            (3 * bool(older), lambda: f"{self._text(tuple(older), ('x',), 1)} ++ proceed x"),
        )
        scope = f" :: {draws.pick(_SCOPES)}" if draws.chance(0.8) else ""
        announcement = f'print "{name} "; ' * draws.chance(0.5)
        return f'{name}@advice around {{{target}}} (x{scope}) = {announcement}"{name}" ++ {body}'

    def _text(self, functions: Names, values: Names, depth: int) -> str:
        """An expression of type `String`."""

        def local() -> str:
            name = self._draws.fresh("g")
            definition = self._definition(name, functions, values, depth - 1)
            return f"(let {{ {definition} }} in {self._calls((name, *functions), values)})"

        def shared() -> str:
            name = self._draws.fresh("s")
            return f"(let {name} = {self._text(functions, values, depth - 1)} in {name} ++ {name})"

        deeper = int(depth > 0)
        return self._draws.make((4, lambda: self._calls(functions, values)), (3 * deeper, local), (deeper, shared))

    def _calls(self, functions: Names, values: Names) -> str:
        return " ++ ".join(self._draws.several(1, 2, 0.4, lambda: self._call(functions, values)))

    def _call(self, functions: Names, values: Names) -> str:
        return f"{self._recent(functions)} {self._value(values, 1)}"

    def _value(self, values: Names, depth: int) -> str:
        draws, deeper = self._draws, int(depth > 0)
        return draws.make(
            (1, lambda: draws.pick(("1", "True"))),
            (4 * bool(values), lambda: draws.pick(values)),
            (2 * deeper, lambda: f"({self._value(values, depth - 1)}, {self._value(values, depth - 1)})"),
            (deeper, lambda: f"[{self._value(values, depth - 1)}]"),
        )
