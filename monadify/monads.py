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
from functools import partial
from types import MethodType
from typing import Any, NamedTuple, TypeAlias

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

    @abstractmethod
    def returned(self, action: Action) -> tuple[Any, ...]:
        """`(value,)` for an action that `unit` made, so that a caller may use the law of left identity; else `()`."""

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

    def returned(self, action: Action) -> tuple[Any, ...]:
        return (action[0],) if action[1] is None else ()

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


def _resume(rest: Continuation, result: tuple[object, object]) -> Action:
    """`uncurry rest`. A deep run holds millions of these, and a bound method is a quarter of the size of a closure."""
    value, state = result
    return rest(value)(state)


class StateT(Transformer):
    """An action is a function from a state to an inner action that gives `(value, state)`."""

    def unit(self, value: object) -> Action:
        return partial(self._give, value)

    def _give(self, value: object, state: object) -> Action:
        return self.inner.unit((value, state))

    def returned(self, action: Action) -> tuple[Any, ...]:
        return action.args if type(action) is partial else ()

    def bind(self, action: Action, rest: Continuation) -> Action:
        return lambda state: self.inner.bind(action(state), MethodType(_resume, rest))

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


class Cached(NamedTuple):
    """An action of `CacheT` that tells its location, as HOSC's `Right n` does. `showLazy` looks there."""

    inner: Monad
    location: Location
    action: Action
    on_cycle: Callable[[Location], Action] | None

    def __call__(self, cache: Cache) -> Action:
        content = cache.read(self.location)
        if content:
            return self.inner.unit((content[0], cache))
        if content is not None and self.on_cycle is not None:
            return self.on_cycle(self.location)(cache)
        return self.inner.bind(self.action(cache.write(self.location, ())), self._store)

    def _store(self, result: tuple[object, Cache]) -> Action:
        value, cache = result
        return self.inner.unit((value, cache.write(self.location, (value,))))


class CacheT(StateT):
    """The transformer whose state is a `Cache`, in which an action leaves its value so that it runs only once."""

    def new_location(self) -> Action:
        """HOSC's `getNewCacheLoc`."""
        return lambda cache: self.inner.unit((Location(), cache))

    def cached(
        self, location: Location, action: Action, on_cycle: Callable[[Location], Action] | None = None
    ) -> Cached:
        """HOSC's `setCache`: the value at `location`, for which `action` is run if there is none yet.

        If the action needs its own value, the action that `on_cycle` gives is run in its place.
        """
        return Cached(self.inner, location, action, on_cycle)

    @staticmethod
    def filled_by(waiting: Continuation) -> Location | None:
        """The location that a bind of the base monad was going to fill, if any."""
        owner: object = waiting
        while isinstance(owner, MethodType):
            owner = owner.__self__
        return owner.location if isinstance(owner, Cached) else None

    def add2cache(self, action: Action, on_cycle: Callable[[Location], Action] | None = None) -> Action:
        """`M a -> M (M a)`: gives a `Cached` action that stands for `action` and runs it at most once."""
        return lambda cache: self.inner.unit((self.cached(Location(), action, on_cycle), cache))


def CStateT(inner: Monad) -> CacheT:
    """HOSC's `CacheT (StateT s m)`. Its state is reached by `lift` of the actions of its `inner`."""
    return CacheT(StateT(inner))
