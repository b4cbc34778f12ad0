"""SCP Theorem 2: static weaving keeps the meaning of a program."""

from functools import partial

import pytest

from aspectfun.core.terms import Lam, Let
from aspectfun.core.traverse import bodies, subterms
from aspectfun.properties import engines
from aspectfun.properties.checks import assert_equivalent, compiled, finished, shares_an_effect
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.strategies import any_programs, endless_programs, programs
from aspectfun.properties.strategies.aspects import advised_written_programs, written_programs
from aspectfun.properties.strategies.surface import surface_programs
from aspectfun.properties.weaving.marks import BOTH_SOLVERS, RELEASED, advice_matters, mark_forms, releases
from aspectfun.properties.weaving.relays import relayed_programs

SHARES = {NONTRIVIAL: 0.6, RELEASED: 0.3}
LOCAL = "a local function has a predicate"
EXTENSIONS = ("data+", "existential", "cast", "polymorphic recursion", "mutual recursion", "several files")


def check_soundness(case, tally):
    """A woven program has the outcome that dynamic weaving gives its source."""
    ea, woven, expanded = compiled(case, tally, BOTH_SOLVERS)
    expected = finished(assert_equivalent(partial(engines.woven, expanded), ea), tally)
    tally.mark(NONTRIVIAL, advice_matters(ea, expected))
    tally.mark(RELEASED, releases(woven))
    return woven


FORMS = {"any": 0.08, "curried": 0.05, "nested": 0.05, "second-order": 0.08, "on the prelude": 0.03, "Rel-F": 0.01}


@theorem("SCP Theorem 2 on pure programs", programs(), examples=250, floors=SHARES | FORMS, min_size=60)
def test_static_weaving_is_sound(case, tally):
    mark_forms(check_soundness(case, tally), tally)


@theorem(
    "SCP Theorem 2 on extensions",
    programs(extension=True),
    examples=130,
    floors=SHARES | dict.fromkeys(EXTENSIONS, 0.05),
    min_size=60,
)
def test_weaving_of_extensions_is_sound(case, tally):
    for feature in EXTENSIONS:
        tally.mark(feature, feature in case.labels)
    check_soundness(case, tally)


@theorem(
    "SCP Theorem 2 on effects",
    programs(effects=True),
    examples=100,
    floors=SHARES | {"an effect is shared": 0.3},
    min_size=60,
)
def test_weaving_keeps_the_order_and_number_of_effects(case, tally):
    tally.mark("an effect is shared", shares_an_effect(case))
    check_soundness(case, tally)


@theorem("SCP Theorem 2 on any features", any_programs(), examples=70, floors={NONTRIVIAL: 0.6, RELEASED: 0.2})
def test_weaving_is_sound_when_features_meet(case, tally):
    tally.mark("IO", check_soundness(case, tally).source.main_type.name == "IO")


@theorem(
    "SCP Theorem 2 on relayed types",
    relayed_programs(),
    examples=60,
    floors={NONTRIVIAL: 0.6, RELEASED: 0.6, LOCAL: 0.2},
    min_size=40,
)
def test_weaving_follows_types_that_travel(case, tally):
    woven = check_soundness(case, tally)
    bindings = [b for body in bodies(woven.program) for t in subterms(body) if isinstance(t, Let) for b in t.bindings]
    tally.mark(LOCAL, any(isinstance(binding.body, Lam) and binding.body.static for binding in bindings))


@theorem(
    "SCP Theorem 2 on the surface language",
    surface_programs(effects=True, advice=True, cflow=True),
    examples=30,
    floors={NONTRIVIAL: 0.6},
    max_cut_off=0.2,
    min_size=200,
)
def test_weaving_of_larger_programs_is_sound(case, tally):
    check_soundness(case, tally)


@pytest.mark.skipif(not written_programs(), reason="the examples are in the checkout only")
@theorem(
    "SCP Theorem 2 on written programs",
    advised_written_programs(),
    examples=70,
    floors={NONTRIVIAL: 0.7},
    max_cut_off=0.3,
)
def test_generated_aspects_on_the_examples_and_benchmarks(case, tally):
    ea, _, expanded = compiled(case, tally, BOTH_SOLVERS)
    expected = finished(assert_equivalent(partial(engines.woven, expanded), ea), tally)
    tally.mark(NONTRIVIAL, "extra" in expected.output or expected.messages)
    engines.assert_python(expanded, expected)


@theorem(
    "SCP Theorem 2 on endless runs",
    endless_programs(),
    examples=40,
    floors={NONTRIVIAL: 0.3, "it ends": 0.1},
    max_cut_off=0.1,
)
def test_woven_code_ends_only_if_its_source_does(case, tally):
    """One advice loops. A program is non-trivial if that advice runs, and then no engine may end it."""
    ea, _, expanded = compiled(case, tally, BOTH_SOLVERS)
    for engine in engines.BOUNDED:
        expected = assert_equivalent(partial(engine, expanded), ea, steps=3_000)
    tally.mark(NONTRIVIAL, expected.cut_off)
    tally.mark("it ends", not expected.cut_off)
