"""Generated actions of the monads and their transformers, and all that a run of one shows."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from hypothesis.strategies import SearchStrategy

from aspectfun.monadify.cache import Cache, Location
from aspectfun.monadify.monads import (
    IO,
    Action,
    CacheT,
    Continuation,
    CStateT,
    Identity,
    Monad,
    StateT,
    Transformer,
)
from aspectfun.properties.strategies.draws import Drawn, Draws

MONADS: Mapping[str, Callable[[], Monad]] = {
    "Identity": Identity,
    "IO": IO,
    "StateT Identity": lambda: StateT(Identity()),
    "StateT IO": lambda: StateT(IO()),
    "CacheT Identity": lambda: CacheT(Identity()),
    "CStateT IO": lambda: CStateT(IO()),
}
_CELLS = 2


class Recipe(NamedTuple):
    """A function from a number to an action, in any monad. An operation that the monad lacks is its inner monad's."""

    operation: str
    number: int
    parts: tuple[Recipe, ...] = ()

    def __str__(self) -> str:
        return " ".join([self.operation, str(self.number), *[f"({part})" for part in self.parts]])


def recipes() -> SearchStrategy[tuple[Recipe, Recipe, Recipe]]:
    return Drawn(lambda draws: (_recipe(draws, 3), _recipe(draws, 2), _recipe(draws, 2)))


def _recipe(draws: Draws, depth: int) -> Recipe:
    arities = {"return": 0, "state": 0, "perform": 0} | ({"bind": 2, "if": 2, "delay": 1, "cached": 1} if depth else {})
    operation = "bind" if depth and draws.chance(0.4) else draws.pick(list(arities))
    return Recipe(operation, draws.between(0, 5), tuple([_recipe(draws, depth - 1) for _ in range(arities[operation])]))


class Observer:
    """Runs in a monad, with two cells of its cache and a log of what is performed."""

    def __init__(self, monad: Monad) -> None:
        self.monad = monad
        self.cells = [Location() for _ in range(_CELLS)]
        self.log: list[int] = []

    def function(self, recipe: Recipe, monad: Monad | None = None) -> Continuation:
        return lambda x: self._action(recipe, monad or self.monad, x)

    def _action(self, recipe: Recipe, monad: Monad, x: int) -> Action:
        n, parts = recipe.number, [self.function(part, monad) for part in recipe.parts]
        match recipe.operation:
            case "bind":
                return monad.bind(parts[0](x), parts[1])
            case "if":
                return parts[x % 2](x + n)
            case "delay":
                return monad.delay(parts[0], x + n)
            case "cached" if isinstance(monad, CacheT):
                return monad.cached(self.cells[n % _CELLS], parts[0](x), lambda _: monad.unit(-1))
            case "state" if type(monad) is StateT:
                return monad.state(lambda state: (state + x, 3 * state + x + n))
            case "perform" if isinstance(monad, IO):
                return monad.perform(lambda: self._note(x + n))
            case "state" | "perform" if isinstance(monad, Transformer):
                return monad.lift(self._action(recipe, monad.inner, x))
        return monad.unit(2 * x + n)

    def _note(self, number: int) -> int:
        self.log.append(number)
        return len(self.log)

    def run(self, action: Action) -> tuple[Any, ...]:
        """The result, each layer's last state and the log."""
        self.log = []
        for cell in self.cells:
            cell.content = None  # a location serves one cache at a time
        monad, layers = self.monad, 0
        while isinstance(monad, StateT):
            action = monad.run(action, Cache() if isinstance(monad, CacheT) else 1)
            monad, layers = monad.inner, layers + 1
        assert isinstance(monad, Identity)
        result, states = monad.run(action), []
        for _ in range(layers):
            result, state = result
            states.append([state.read(cell) for cell in self.cells] if isinstance(state, Cache) else state)
        return result, states, self.log
