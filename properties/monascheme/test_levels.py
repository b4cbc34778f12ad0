"""What execution levels promise (Monascheme §3.3 and §3.4)."""

from contextlib import suppress

import z3
from hypothesis import strategies as st

from aspectfun.calculi.monascheme.exceptions import Exceptions, LevelAware
from aspectfun.calculi.monascheme.levels import Levels
from aspectfun.calculi.monascheme.weaver import run
from aspectfun.properties.harness import NONTRIVIAL, proof, theorem
from aspectfun.properties.minaml.laws import countermodel
from aspectfun.properties.monascheme.scenarios import Failure, Record, play, scenarios

ANY = st.one_of(scenarios(reflective=False), scenarios(reflective=True))


def recorded(scenario, semantics):
    """Every scenario ends well within the bound, unless an aspect advises itself."""
    record = Record()
    with suppress(Failure):
        run(play(scenario, record), semantics, max_steps=20_000)
    return record


@theorem("An aspect never sees its own join points", scenarios(reflective=True), examples=50, floors={NONTRIVIAL: 0.1})
def test_an_aspect_never_sees_its_own_join_points(scenario, tally):
    """Without `down`, no pointcut is asked about a call that its own advice made, directly or through others."""
    record = recorded(scenario, LevelAware())
    tally.mark(NONTRIVIAL, record.own_calls_made)
    assert record.own_calls_seen == 0


@theorem("A handler catches only its level", ANY, examples=50, floors={NONTRIVIAL: 0.1, "caught": 0.3})
def test_a_handler_catches_exactly_the_exceptions_of_its_level(scenario, tally):
    """A level-aware handler catches an exception that reaches it if and only if that was raised at its level."""
    for failure, level, _, after in recorded(scenario, LevelAware()).handlings:
        tally.mark("caught" if after else NONTRIVIAL)
        assert (after is not None) == (failure.level == level)


@theorem(
    "Exceptions restore level and deployments",
    ANY,
    examples=50,
    floors={NONTRIVIAL: 0.3, "shift": 0.08, "deployment": 0.2},
)
def test_level_and_deployments_are_restored(scenario, tally):
    """A handler, flat or level-aware, runs at the level and under the aspects that its `try` started with."""
    for semantics in (Exceptions(Levels()), LevelAware()):
        for failure, level, before, after in recorded(scenario, semantics).handlings:
            if after is not None:
                assert after == before
                assert after.level == level
                tally.mark(NONTRIVIAL, failure.left)
                for what in failure.left:
                    tally.mark(what)


@proof("Monascheme's EL monad laws")
def test_the_library_monad_obeys_the_laws():
    """The monad of `Levels`, run on unknown computations from an unknown level, obeys the three laws."""
    layer, values, levels = Levels(), z3.DeclareSort("Value"), z3.IntSort()
    monad = layer.monad

    def unknown(name):
        value, level = (z3.Function(f"{name}.{sort}", values, levels, sort) for sort in (values, levels))
        return lambda x: monad.state(lambda n: (value(x, n), level(x, n)))

    def same(left, right):
        results = (layer.inner.run(monad.run(action, z3.Int("n"))) for action in (left, right))
        return z3.And([x == y for x, y in zip(*results, strict=True)])

    a, f, g, unit, bind = z3.Const("a", values), unknown("f"), unknown("g"), monad.unit, monad.bind
    m = unknown("m")(a)
    assert countermodel(same(bind(unit(a), f), f(a))) is None
    assert countermodel(same(bind(m, unit), m)) is None
    assert countermodel(same(bind(bind(m, f), g), bind(m, lambda x: bind(f(x), g)))) is None
    assert countermodel(same(bind(bind(m, f), g), bind(bind(m, g), f))) is not None
    return 3
