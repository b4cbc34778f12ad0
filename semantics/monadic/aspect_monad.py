"""The aspect monad `M` of a run (HOSC §4.1, §4.2, §5.2), and the cells that stand for its actions.

| name       | monad                     | a binding that is used twice |
| ---------- | ------------------------- | ---------------------------- |
| `identity` | `Identity`                | is computed twice            |
| `state`    | `StateT AspectState IO`   | has its effects twice        |
| `cache`    | `CStateT AspectState IO`  | is run once                  |
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple, NoReturn

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.runtime import errors
from aspectfun.core.runtime.values import UNIT, Cell, Data, Lazy, Value
from aspectfun.monadify.cache import Cache, Location
from aspectfun.monadify.monads import IO, Action, CacheT, Continuation, CStateT, Identity, Monad, StateT


class AspectState(NamedTuple):
    """The variables that have been written, and the message buffer as nested pairs, newest first."""

    variables: Mapping[str, Value]
    buffer: Any

    def messages(self) -> Iterator[tuple[Data, Data]]:
        """The aspect and text of each message, oldest first."""
        found: list[tuple[Data, Data]] = []
        buffer = self.buffer
        while buffer:
            message, buffer = buffer
            found.append(message)
        return reversed(found)


class Suspended(Cell):
    """An action in the place of a value. It is run at each use, and so `showLazy` never finds it evaluated."""

    __slots__ = ("action",)

    def __init__(self, action: Action) -> None:
        self.action = action

    @property
    def value(self) -> Value | None:  # type: ignore[override]
        return None


class Shared(Suspended):
    """A `Cached` action. Its value is the cache's."""

    __slots__ = ()

    @property
    def value(self) -> Value | None:  # type: ignore[override]
        content = self.action.location.content
        return content[0] if content else None


class _Ended(Exception):
    """Leaves the monad with the last state, and the result or the error."""


class AspectMonad:
    """`Identity`, which has no state, no output and no cache."""

    last_put = AspectState({}, None)
    """The state after the last message, for a run that is stopped from outside the monad."""

    def __init__(self) -> None:
        self.base: Identity = Identity()
        self.monad: Monad = self.base
        self.pending: list[Continuation] = []
        """The binds that wait for a result."""
        self._handlers: list[int] = []

    def state(self, step: Callable[[AspectState], tuple[object, AspectState]]) -> Action:
        """The action whose result and next state are `step` of the present state."""
        return self.monad.unit(step(AspectState({}, None))[0])

    def start(self, action: Action) -> Action:
        """An action of the base monad that runs this one from the initial state."""
        return action

    def action(self, lazy: Lazy) -> Action:
        """The action that a cell stands for, or that returns a value."""
        return lazy.action if isinstance(lazy, Suspended) else self.monad.unit(lazy)

    def share(self, action: Action) -> Action:
        """`add2Cache`"""
        return self.monad.unit(Suspended(action))

    def new_location(self) -> Action:
        return self.monad.unit(UNIT)

    def cached(self, location: Location, action: Action) -> Suspended:
        return Suspended(action)

    def read(self, variable: str) -> Action:
        """Gives the variable's value, or None if it has not been written."""
        return self.state(lambda state: (state.variables.get(variable), state))

    def write(self, variable: str, value: Value) -> Action:
        return self.state(lambda state: (UNIT, AspectState({**state.variables, variable: value}, state.buffer)))

    def put_message(self, aspect: Data, text: Data) -> Action:
        def put(state: AspectState) -> tuple[object, AspectState]:
            self.last_put = AspectState(state.variables, ((aspect, text), state.buffer))
            return UNIT, self.last_put

        return self.state(put)

    def end(self, result: object) -> Action:
        """Ends the run, with a result or an error."""

        def leave(state: AspectState) -> NoReturn:
            raise _Ended(result, state)

        return self.monad.delay(self.state, leave)

    def attempt(self, make: Callable[[], Action]) -> Action:
        """The action that `make` builds, but its result is the error if it `fail`s. The state is that at the error."""

        def start(_: object) -> Action:
            self._handlers.append(len(self.pending))
            return make()

        def finish(result: object) -> Action:
            self._handlers.pop()
            return self.monad.unit(result)

        return self.monad.bind(self.monad.delay(start), finish)

    def fail(self, error: AspectFunError) -> Action:
        """Drops the binds that wait within the nearest `attempt`. Without one it ends the run."""

        def unwind(_: object) -> Action:
            if not (self._handlers and errors.is_catchable(error)):
                return self.end(error)
            while len(self.pending) > self._handlers[-1]:
                if location := CacheT.filled_by(self.pending.pop()):
                    location.failure = error
            return self.monad.unit(error)

        return self.monad.delay(unwind)

    def run(self, action: Action) -> tuple[Any, AspectState]:
        """The action's result, or the error that ended it, and the last state."""
        try:
            self.base.run(self.start(self.monad.bind(action, self.end)), self.pending)
        except _Ended as ended:
            return ended.args[0], ended.args[1]
        finally:
            self.pending.clear()
        raise AssertionError("every run ends through `end`")


class StateMonad(AspectMonad):
    """`StateT AspectState IO`"""

    monad: StateT

    def __init__(self) -> None:
        super().__init__()
        self.base = IO()
        self.monad = StateT(self.base)

    def state(self, step: Callable[[AspectState], tuple[object, AspectState]]) -> Action:
        return self.monad.state(step)

    def start(self, action: Action) -> Action:
        return self.monad.run(action, AspectState({}, None))


class CacheMonad(AspectMonad):
    """`CStateT AspectState IO`"""

    monad: CacheT

    def __init__(self) -> None:
        super().__init__()
        self.base = IO()
        self.monad = CStateT(self.base)
        assert isinstance(self.monad.inner, StateT)
        self._stateful = self.monad.inner

    def state(self, step: Callable[[AspectState], tuple[object, AspectState]]) -> Action:
        return self.monad.lift(self._stateful.state(step))

    def start(self, action: Action) -> Action:
        # The empty cache is made late and not kept: it would hold on to every later version.
        return self._stateful.run(
            self._stateful.delay(lambda _: self.monad.run(action, Cache())), AspectState({}, None)
        )

    def share(self, action: Action) -> Action:
        return self.monad.bind(self.monad.add2cache(action, self._stuck), self._as_cell)

    def _as_cell(self, cached: Action) -> Action:
        return self.monad.unit(Shared(cached))

    def new_location(self) -> Action:
        return self.monad.new_location()

    def cached(self, location: Location, action: Action) -> Suspended:
        return Shared(self.monad.cached(location, action, self._stuck))

    def _stuck(self, location: Location) -> Action:
        return self.fail(getattr(location, "failure", None) or errors.failure(errors.LOOP))


def aspect_monad(name: str) -> AspectMonad:
    """The monad that `--monad` names."""
    monads = {"identity": AspectMonad, "state": StateMonad, "cache": CacheMonad}
    if name not in monads:
        raise AspectFunError("usage", f"`{name}` is not one of {', '.join(monads)}")
    return monads[name]()
