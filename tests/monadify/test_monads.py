"""The transformers and the cache. Their laws are in `properties`."""

import weakref

import pytest

from aspectfun.monadify.cache import Cache, Location
from aspectfun.monadify.monads import IO, CStateT, Identity, StateT


def run(monad, action, state=0):
    return IO().run(monad.inner.run(monad.run(action, Cache()), state))


def test_a_deep_recursion_needs_no_python_stack():
    monad = CStateT(IO())

    def depth(n):
        if n == 0:
            return monad.unit(0)
        shared = monad.add2cache(monad.delay(depth, n - 1))
        return monad.bind(shared, lambda below: monad.bind(below, lambda result: monad.unit(result + 1)))

    assert run(monad, depth(10_000))[0][0] == 10_000


def test_a_cached_action_runs_at_its_first_use_only():
    monad, events = CStateT(IO()), []
    counted = monad.then(monad.perform(lambda: events.append("ran")), monad.lift(monad.inner.modify(lambda n: n + 1)))
    assert run(monad, monad.add2cache(counted))[1] == 0
    twice = monad.bind(monad.add2cache(counted), lambda shared: monad.then(shared, shared))
    assert [run(monad, twice)[1], run(monad, twice)[1]] == [1, 1]
    assert events == ["ran", "ran"]


def test_restoring_the_cache_forgets_a_value():
    monad = CStateT(IO())

    def use(shared):
        return monad.bind(monad.get(), lambda old: monad.then(shared, monad.then(monad.put(old), shared)))

    assert run(monad, monad.bind(monad.add2cache(monad.lift(monad.inner.modify(lambda n: n + 1))), use))[1] == 2


def test_every_version_of_the_cache_stays_readable():
    here, there, empty = Location(), Location(), Cache()
    first = empty.write(here, (1,))
    second, other = first.write(there, (2,)), empty.write(here, (3,))
    contents = [(version.read(here), version.read(there)) for version in (second, empty, other, first, second)]
    assert contents == [((1,), (2,)), (None, None), ((3,), None), ((1,), None), ((1,), (2,))]


def test_the_cache_does_not_keep_a_value_that_nothing_can_reach():
    value = {1}
    watcher, cache = weakref.ref(value), Cache().write(Location(), (value,))
    del value
    assert watcher() is None
    assert cache.read(Location()) is None


def test_only_a_stack_over_io_can_perform():
    with pytest.raises(TypeError, match="Identity cannot perform"):
        StateT(Identity()).perform(print)
