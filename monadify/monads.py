"""The monads of HOSC §4 and §5.2, as transformers.

A monad is an object with `unit` and `bind`, and a transformer is a monad that is built on an `inner` one. Actions are
immutable and can be run any number of times. No monad looks at a value or a state, so both may be symbolic.

    counter = StateT(Identity())
    action = counter.bind(counter.get(), lambda n: counter.put(n + 1))
    Identity().run(counter.run(action, 41))  # (None, 42)

The two base monads are trampolines: a recursion through `delay` or through the second argument of `bind` takes no
Python stack, however deep it goes.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any, TypeAlias

from aspectfun.monadify.cache import Cache, Location

Action: TypeAlias = Any
"""An `m a`. Python's types cannot say which `m`."""
Continuation: TypeAlias = Callable[[Any], Action]


class Monad(ABC):
    @abstractmethod
    def unit(self, value: object) -> Action:
        """`return value`"""

    @abstractmethod
    def bind(self, action: Action, rest: Continuation) -> Action:
        """`action >>= rest`"""

    @abstractmethod
    def delay(self, make: Continuation, argument: object = None) -> Action:
        """The action `make(argument)`, which is built only when it is run. It equals `return argument >>= make`."""

    def then(self, first: Action, second: Action) -> Action:
        """`first >> second`"""
        return self.bind(first, lambda _: second)

    def perform(self, effect: Callable[[], object]) -> Action:
        """`liftIO`: the action that calls `effect` and gives its result."""
        raise TypeError(f"{type(self).__name__} cannot perform input or output")


class Identity(Monad):
    """The monad without effects. An action is `(value, None)`, or `(action, rest)` for a bind."""

    def unit(self, value: object) -> Action:
        return value, None

    def bind(self, action: Action, rest: Continuation) -> Action:
        return action, rest

    def delay(self, make: Continuation, argument: object = None) -> Action:
        return (argument, None), make

    def run(self, action: Action, pending: list[Continuation] | None = None) -> Any:
        """An action's result. A caller that wants to watch how deep the run goes passes an empty list as `pending`."""
        pending = [] if pending is None else pending
        while True:
            action, rest = action
            if rest is not None:
                pending.append(rest)
            elif pending:
                action = pending.pop()(action)
            else:
                return action


class IO(Identity):
    """The monad whose actions may call Python for its effects, in order, when they are run."""

    def perform(self, effect: Callable[[], object]) -> Action:
        return self.delay(lambda _: self.unit(effect()))


class Transformer(Monad):
    def __init__(self, inner: Monad) -> None:
        self.inner = inner

    @abstractmethod
    def lift(self, action: Action) -> Action:
        """An action of the inner monad as one of this."""

    def perform(self, effect: Callable[[], object]) -> Action:
        return self.lift(self.inner.perform(effect))


class StateT(Transformer):
    """An action is a function from a state to an inner action that gives `(value, state)`."""

    def unit(self, value: object) -> Action:
        return lambda state: self.inner.unit((value, state))

    def bind(self, action: Action, rest: Continuation) -> Action:
        return lambda state: self.inner.bind(action(state), lambda result: rest(result[0])(result[1]))

    def delay(self, make: Continuation, argument: object = None) -> Action:
        return lambda state: self.inner.delay(lambda state: make(argument)(state), state)

    def lift(self, action: Action) -> Action:
        return lambda state: self.inner.bind(action, lambda value: self.inner.unit((value, state)))

    def state(self, step: Callable[[Any], tuple[object, object]]) -> Action:
        """The action whose value and next state are `step` of the present state."""
        return lambda state: self.inner.unit(step(state))

    def get(self) -> Action:
        return self.state(lambda state: (state, state))

    def put(self, new: object) -> Action:
        return self.state(lambda _: (None, new))

    def modify(self, change: Callable[[Any], object]) -> Action:
        return self.state(lambda state: (None, change(state)))

    def run(self, action: Action, state: object) -> Action:
        """`runStateT`: the inner action that gives the value and the final state."""
        return action(state)


class CacheT(StateT):
    """The transformer whose state is a `Cache`, in which an action leaves its value so that it runs only once."""

    def new_location(self) -> Action:
        """HOSC's `getNewCacheLoc`."""
        return lambda cache: self.inner.unit((Location(), cache))

    def cached(self, location: Location, action: Action, on_cycle: Action | None = None) -> Action:
        """HOSC's `setCache`: the value at `location`, for which `action` is run if there is none yet.

        If the action needs its own value, `on_cycle` is run in its place.
        """

        def store(result: tuple[object, Cache]) -> Action:
            value, cache = result
            return self.inner.unit((value, cache.write(location, (value,))))

        def fetch(cache: Cache) -> Action:
            content = cache.read(location)
            if content:
                return self.inner.unit((content[0], cache))
            if content is not None and on_cycle is not None:
                return on_cycle(cache)
            return self.inner.bind(self.inner.delay(action, cache.write(location, ())), store)

        return fetch

    def add2cache(self, action: Action) -> Action:
        """`M a -> M (M a)`: gives an action that stands for `action` and runs it at most once."""
        return self.bind(self.new_location(), lambda location: self.unit(self.cached(location, action)))


def CStateT(inner: Monad) -> CacheT:
    """HOSC's `CacheT (StateT s m)`. Its state is reached by `lift` of the actions of its `inner`."""
    return CacheT(StateT(inner))
