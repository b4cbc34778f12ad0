"""The plain aspect semantics (Monascheme §3.2), and the parts from which others are built."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable
from typing import Any

from aspectfun.calculi.monascheme.computation import Aspect, Computation, Handler, S, Semantics, expect_computation
from aspectfun.monadify.monads import Action, Identity, StateT, Transformer


class Plain(Semantics):
    """The identity monad: every aspect sees every join point, its own too."""

    monad: Identity = Identity()

    def run(self, action: Action) -> Any:
        return self.monad.run(action)


class Layer(Semantics):
    """A monad transformer on an `inner` semantics, to which it leaves all that it does not define."""

    monad: Transformer
    inner: Semantics

    @abstractmethod
    def hoist(self, change: Callable[[Action], Action], action: Action) -> Action:
        """`action` with `change` applied to the inner action that it is made of."""

    def make_aspect(self, aspect: Aspect) -> Computation:
        return self.inner.make_aspect(aspect)

    def perform(self, kind: type[S], operation: Callable[[S], Action]) -> Action:
        return operation(self) if isinstance(self, kind) else self.monad.lift(self.inner.perform(kind, operation))

    def enclose(self, kind: type[S], wrap: Callable[[S, Action], Action], action: Action) -> Action:
        if isinstance(self, kind):
            return wrap(self, action)
        return self.hoist(lambda inner: self.inner.enclose(kind, wrap, inner), action)


class Stateful(Layer):
    """A layer with one state, which starts as `initial`. A subclass is the key to its own state."""

    monad: StateT
    initial: object = None

    def __init__(self, inner: Semantics | None = None) -> None:
        self.inner = inner or Plain()
        self.monad = StateT(self.inner.monad)

    def run(self, action: Action) -> Any:
        monad = self.inner.monad
        return self.inner.run(monad.bind(self.monad.run(action, self.initial), lambda result: monad.unit(result[0])))

    def hoist(self, change: Callable[[Action], Action], action: Action) -> Action:
        return lambda state: change(action(state))

    def throw(self, exception: BaseException) -> Action:
        return self.monad.lift(self.inner.throw(exception))

    def catch(self, action: Action, handler: Handler) -> Action:
        return lambda state: self.inner.catch(action(state), lambda exception: handler(exception)(state))

    @classmethod
    def get(cls) -> Computation:
        """Gives the state."""
        return Computation(lambda here: here.semantics.perform(cls, lambda layer: layer.monad.get()))

    @classmethod
    def put(cls, state: object) -> Computation:
        """Replaces the state."""
        return Computation(lambda here: here.semantics.perform(cls, lambda layer: layer.monad.put(state)))

    @classmethod
    def local(cls, state: object, body: Computation) -> Computation:
        """Runs `body` from `state`, and puts the old state back however `body` ends."""
        expect_computation(body)

        def wrap(layer: Stateful, action: Action) -> Action:
            # This layer's own bind: the exception of a layer above is an ordinary result to it.
            inner = layer.inner.monad
            return lambda old: inner.bind(action(state), lambda result: inner.unit((result[0], old)))

        return Computation(lambda here: here.semantics.enclose(cls, wrap, body.under(here)))
