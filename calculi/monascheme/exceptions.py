"""Flat and level-aware exceptions, as layers on any semantics (Monascheme §3.4)."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from aspectfun.calculi.monascheme.computation import Handler, Passing, Semantics
from aspectfun.calculi.monascheme.levels import Levels
from aspectfun.calculi.monascheme.semantics import Layer, Plain
from aspectfun.monadify.monads import Action, Continuation, Transformer


class Thrown(NamedTuple):
    exception: BaseException


class Returned(NamedTuple):
    value: object


class ExceptT(Transformer):
    """An action is an inner action that gives a `Returned` or a `Thrown`."""

    def unit(self, value: object) -> Action:
        return self.inner.unit(Returned(value))

    def returned(self, action: Action) -> tuple[Any, ...]:
        return tuple(result.value for result in self.inner.returned(action) if isinstance(result, Returned))

    def bind(self, action: Action, rest: Continuation) -> Action:
        return self.inner.bind(action, lambda r: self.inner.unit(r) if isinstance(r, Thrown) else rest(r.value))

    def delay(self, make: Continuation, argument: object = None) -> Action:
        return self.inner.delay(make, argument)

    def lift(self, action: Action) -> Action:
        return self.inner.bind(action, self.unit)


class Exceptions(Layer):
    """Flat exceptions: the nearest handler catches, whether it is the base program's or an aspect's."""

    def __init__(self, inner: Semantics | None = None) -> None:
        self.inner = inner or Plain()
        self.monad = ExceptT(self.inner.monad)

    def run(self, action: Action) -> Any:
        """An exception that nothing caught is raised here, as a Python exception."""

        def finish(result: Returned | Thrown) -> Action:
            if isinstance(result, Thrown):
                raise result.exception.exception if isinstance(result.exception, Passing) else result.exception
            return self.inner.monad.unit(result.value)

        return self.inner.run(self.inner.monad.bind(action, finish))

    def hoist(self, change: Callable[[Action], Action], action: Action) -> Action:
        return change(action)

    def throw(self, exception: BaseException) -> Action:
        return self.inner.monad.unit(Thrown(exception))

    def catch(self, action: Action, handler: Handler) -> Action:
        inner = self.inner.monad
        return inner.bind(action, lambda r: handler(r.exception) if isinstance(r, Thrown) else inner.unit(r))


class LevelAware(Exceptions):
    """An exception keeps the level at which it was raised, and only a handler at that level catches it."""

    def __init__(self, inner: Semantics | None = None) -> None:
        super().__init__(inner or Levels())

    def throw(self, exception: BaseException) -> Action:
        throw = super().throw
        if isinstance(exception, Passing):
            return throw(exception)
        return self._with_level(lambda level: throw(Passing(exception, level)))

    def catch(self, action: Action, handler: Handler) -> Action:
        def offer(thrown: BaseException) -> Action:
            assert isinstance(thrown, Passing)
            return self._with_level(lambda level: handler(thrown.exception if thrown.level == level else thrown))

        return super().catch(action, offer)

    def _with_level(self, rest: Continuation) -> Action:
        return self.monad.bind(self.perform(Levels, lambda layer: layer.monad.get()), rest)
