"""The laws of each monad and transformer of HOSC §4 and §5.2. Two actions are equal if their runs show the same."""

import pytest

from aspectfun.monadify.monads import CacheT, Identity, Transformer
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.monadify.actions import MONADS, Observer, recipes


def monad_laws(monad, m, f, g):
    unit, bind = monad.unit, monad.bind
    yield "left identity", bind(unit(4), f), f(4)
    yield "right identity", bind(m, unit), m
    yield "associativity", bind(bind(m, f), g), bind(m, lambda x: bind(f(x), g))
    yield "delay", monad.delay(f, 4), f(4)
    if known := monad.returned(m):
        yield "returned", m, unit(*known)


def lift_laws(monad, m, f):
    lift, inner = monad.lift, monad.inner
    yield "lift return", lift(inner.unit(4)), monad.unit(4)
    yield "lift bind", lift(inner.bind(m, f)), monad.bind(lift(m), lambda x: lift(f(x)))


def state_laws(monad, m):
    get, put, bind, then = monad.get(), monad.put, monad.bind, monad.then
    yield "get put", then(bind(get, put), m), m
    if not isinstance(monad, CacheT):
        yield "put put", then(put(7), then(put(8), m)), then(put(8), m)
        yield "put get", then(put(7), get), then(put(7), monad.unit(7))


def cache_laws(monad, m, f):
    share, bind, then = monad.add2cache, monad.bind, monad.then
    yield "unused", then(share(m), f(4)), f(4)
    yield "used late", bind(share(m), lambda c: then(f(4), c)), then(f(4), m)
    twice = bind(share(m), lambda c: bind(c, lambda x: then(f(x), c)))
    if type(monad.inner) is Identity:
        yield "put back", bind(monad.get(), lambda cache: then(m, then(monad.put(cache), f(4)))), f(4)
    yield "used twice", twice, bind(m, lambda x: then(f(x), monad.unit(x)))


def laws(observer, case):
    """Each law that the observer's monad has: its name and its two sides."""
    monad, (first, f, g) = observer.monad, map(observer.function, case)
    yield from monad_laws(monad, first(1), f, g)
    if isinstance(monad, Transformer):
        yield from lift_laws(monad, observer.function(case[0], monad.inner)(1), observer.function(case[1], monad.inner))
        yield from state_laws(monad, first(1))
    if isinstance(monad, CacheT):
        yield from cache_laws(monad, first(1), f)


@pytest.mark.parametrize("name", MONADS)
@theorem("Monad laws", recipes(), examples=25, floors={NONTRIVIAL: 0.3})
def test_the_laws(case, tally, name):
    """The three monad laws hold, with those of `lift`, of `get` and `put`, and of `add2Cache` where there are such."""
    tally.mark(NONTRIVIAL, sum(bool(recipe.parts) for recipe in case) >= 2)
    observer = Observer(MONADS[name]())
    for law, left, right in laws(observer, case):
        assert observer.run(left) == observer.run(right), law
