"""The laws of the state monad, for the classes of monadify/monads.py run on uninterpreted functions.

An arbitrary action is one whose value and next states are unknown functions of the present states. That is every
action that ends.
"""

from itertools import count

import pytest
import z3

from aspectfun.monadify.cache import Cache
from aspectfun.monadify.monads import CacheT, CStateT, Identity, StateT, Transformer
from aspectfun.properties.harness import proof
from aspectfun.weaving.reports.claims import Claim, prove

THING = z3.DeclareSort("Thing")
X, Y, NOTHING = z3.Consts("x y nothing", THING)


def depth(monad):
    return 1 + depth(monad.inner) if isinstance(monad, Transformer) else 0


def arbitrary(monad, name, *arguments):
    """Any action of a stack of state transformers, which may depend on the arguments."""

    def taking(states):
        if len(states) < depth(monad):
            return lambda state: taking([*states, state])
        inputs = [NOTHING if each is None else each for each in (*arguments, *states)]
        outputs = (z3.Function(f"{name}.{number}", *[THING] * (len(inputs) + 1))(*inputs) for number in count())
        result = next(outputs)
        for _ in states:
            result = (result, next(outputs))
        return Identity().unit(result)

    return taking([])


def observed(monad, action):
    """The value and the final states of a run from unknown states."""
    levels = depth(monad)
    for level in range(levels):
        monad, action = monad.inner, monad.run(action, z3.Const(f"state.{level}", THING))
    result, states = monad.run(action), []
    for _ in range(levels):
        result, state = result
        states.append(state)
    return [NOTHING if result is None else result, *states]


def laws(monad):
    """Each law as the two actions that it equates."""
    unit, bind, then, get, put, inner = monad.unit, monad.bind, monad.then, monad.get(), monad.put, monad.inner
    m, below = arbitrary(monad, "m"), arbitrary(inner, "below")

    def k(*values):
        return arbitrary(monad, "k", *values)

    def h(value):
        return arbitrary(monad, "h", value)

    def next_below(value):
        return arbitrary(inner, "next", value)

    return {
        "left identity": (bind(unit(X), k), k(X)),
        "right identity": (bind(m, unit), m),
        "associativity": (bind(bind(m, k), h), bind(m, lambda x: bind(k(x), h))),
        "delay": (monad.delay(k, X), bind(unit(X), k)),
        "get, get": (bind(get, lambda s: bind(get, lambda t: k(s, t))), bind(get, lambda s: k(s, s))),
        "get, put": (bind(get, put), unit(None)),
        "put, get": (then(put(X), get), then(put(X), unit(X))),
        "put, put": (then(put(X), put(Y)), put(Y)),
        "lift, unit": (monad.lift(inner.unit(X)), unit(X)),
        "lift, bind": (
            monad.lift(inner.bind(below, next_below)),
            bind(monad.lift(below), lambda x: monad.lift(next_below(x))),
        ),
    }


def answer(monad, law):
    left, right = (observed(monad, action) for action in laws(monad)[law])
    return prove(Claim("law", law, z3.And([one == other for one, other in zip(left, right, strict=True)]))).status


LAWS = list(laws(StateT(Identity())))


@proof("The state monad's laws")
def test_state_monads_are_lawful():
    """`StateT` and HOSC's `CStateT` obey the monad laws, the laws of `get` and `put`, and those of `lift`."""
    monads = [StateT(Identity()), StateT(StateT(Identity())), CStateT(Identity())]
    for monad in monads:
        assert {law: answer(monad, law) for law in LAWS} == dict.fromkeys(LAWS, "proved")
    return len(monads) * len(LAWS)


def cache_answers(monad):
    """The laws of `add2Cache`. The cache is a real one, and no arbitrary action reads it, so the runs leave it out."""
    share, bind, then = monad.add2cache, monad.bind, monad.then

    def k(*values):
        return monad.lift(arbitrary(monad.inner, "k", *values))

    def twice(cell):
        return bind(cell, lambda x: then(k(x), bind(cell, lambda y: k(x, y))))

    m, other = (monad.lift(arbitrary(monad.inner, name)) for name in ("m", "other"))
    once = bind(m, lambda x: then(k(x), k(x, x)))
    sides = {
        "unused": (then(share(m), other), other),
        "used late": (bind(share(m), lambda cell: then(other, cell)), then(other, m)),
        "used twice": (bind(share(m), twice), once),
        "shared again": (bind(bind(share(m), share), twice), once),
        "two cells": (
            bind(share(m), lambda a: bind(share(other), lambda b: then(b, then(a, b)))),
            bind(other, lambda y: then(m, monad.unit(y))),
        ),
        "shared anew": (then(bind(share(m), lambda a: a), bind(share(m), lambda b: b)), then(m, m)),
    }

    def equal(*actions):
        ((x, _), s), ((y, _), t) = (Identity().run(monad.run(action, Cache())(Y)) for action in actions)
        return z3.And(x == y, s == t)

    return {law: prove(Claim("law", law, equal(*actions))).status for law, actions in sides.items()}


@proof("The laws of add2Cache", bound="for all actions that end and do not use the cache themselves")
def test_a_cached_action_runs_at_most_once_and_when_it_is_needed():
    class Forgets(CacheT):
        def add2cache(self, action):
            return self.unit(action)

    class Hurries(CacheT):
        def add2cache(self, action):
            return self.bind(action, lambda value: self.unit(self.unit(value)))

    assert cache_answers(Forgets(StateT(Identity())))["used twice"] == "refuted"
    assert cache_answers(Hurries(StateT(Identity())))["unused"] == "refuted"
    answers = cache_answers(CStateT(Identity()))
    assert answers == dict.fromkeys(answers, "proved")
    return len(answers)


tick = z3.Function("tick", THING, THING)


class CountsBinds(StateT):
    def bind(self, action, rest):
        return lambda state: StateT.bind(self, action, rest)(tick(state))


class ForgetsWrites(StateT):
    def bind(self, action, rest):
        return lambda state: self.inner.bind(action(state), lambda result: rest(result[0])(state))


class MergesWrites(StateT):
    def put(self, new):
        return self.modify(lambda old: z3.Function("merge", THING, THING, THING)(old, new))


class CountsLifts(StateT):
    def lift(self, action):
        return lambda state: StateT.lift(self, action)(tick(state))


TWINS = dict.fromkeys(LAWS, CountsBinds) | {
    "right identity": ForgetsWrites,
    "put, get": ForgetsWrites,
    "put, put": MergesWrites,
    "lift, unit": CountsLifts,
    "lift, bind": CountsLifts,
}


@pytest.mark.parametrize("law", LAWS)
def test_wrong_state_monad_has_a_model(law):
    assert answer(TWINS[law](Identity()), law) == "refuted"
