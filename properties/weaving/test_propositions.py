"""The propositions on which the appendices of SCP and TR build: about Trigger, and about unfolding a name.

Each is stated for pure programs without `cflow`, and has a twin that fails outside them.
"""

import pytest
from hypothesis import strategies as st

from aspectfun.core.diagnostics import Source
from aspectfun.core.inference.elaborate import elaborate
from aspectfun.core.outcome import SILENT
from aspectfun.core.syntax.parser import parse
from aspectfun.core.terms import Binding, Global, Let, Var
from aspectfun.core.traverse import map_bodies, map_children, subterms
from aspectfun.properties.checks import COMPILED_STEPS, STEPS, assert_same, compiled, elaborated, finished, meaning
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.strategies import programs
from aspectfun.properties.weaving.marks import advice_matters
from aspectfun.semantics.ea import run_ea
from aspectfun.semantics.ea.domains import Closure
from aspectfun.semantics.ea.run import Run
from aspectfun.semantics.plain import run_plain
from aspectfun.weaving import pipeline
from aspectfun.weaving.rules.weave import weave

PROGRAMS = st.one_of(programs(), programs(extension=True))
LOCAL = "a local binding is unfolded"


class TriggeringEarly(Run):
    """EA in which a labelled lambda evaluates to Trigger of it, so that no call finds a label with advice."""

    def evaluate(self, term, env, stack):
        value = super().evaluate(term, env, stack)
        return self.store.trigger(value, stack) if isinstance(value, Closure) else value


def assert_trigger_may_come_first(ea, expected):
    assert_same(TriggeringEarly(ea, SILENT, COMPILED_STEPS).outcome(), expected)


@theorem("SCP Proposition 2", PROGRAMS, examples=40, floors={NONTRIVIAL: 0.5}, max_cut_off=0.1)
def test_a_labelled_lambda_is_its_trigger(case, tally):
    """A program keeps its outcome when each labelled lambda is replaced by what Trigger makes of it."""
    ea = elaborated(case, tally)
    expected = meaning(ea, tally)
    tally.mark(NONTRIVIAL, advice_matters(ea, expected))
    assert_trigger_may_come_first(ea, expected)


def local_bindings(body):
    return {binding.name: binding for term in subterms(body) if isinstance(term, Let) for binding in term.bindings}


def unfolded(program, typed=True):
    """The program with each use of a top-level name replaced, once, by its definition.

    In EA, where types matter and no two binders of a definition share a name, so is each use of a `let`'s name.
    """
    definitions = {definition.name: definition for definition in program.definitions}

    def unfold(body):
        tables = {Global: definitions, Var: local_bindings(body) if typed else {}}

        def visit(term):
            if type(term) not in tables or (bound := tables[type(term)].get(term.name)) is None:
                return map_children(term, visit)
            if not (typed and bound.variables):
                return bound.body
            abstraction = Binding("copy%unfolded", bound.variables, bound.type, bound.body)
            return Let((abstraction,), Var(abstraction.name, term.types, term.type))

        return visit(body)

    return map_bodies(program, unfold)


def by_name(ea, tally):
    """The outcome without sharing, which unfolding loses."""
    expected = finished(run_ea(ea, by_name=True, max_steps=STEPS), tally)
    tally.mark(NONTRIVIAL, advice_matters(ea, expected))
    return expected


@theorem("SCP Proposition 3", PROGRAMS, examples=40, floors={NONTRIVIAL: 0.5, LOCAL: 0.3}, max_cut_off=0.2)
def test_a_name_may_be_replaced_by_its_binding(case, tally):
    """A program keeps its outcome when the names of its definitions and `let`s are replaced by what they stand for."""
    ea = elaborated(case, tally)
    expected = by_name(ea, tally)
    own = [ea.main, *[each.body for each in ea.definitions if each.origin == "program"]]
    tally.mark(LOCAL, any(map(local_bindings, own)))
    assert_same(run_ea(unfolded(ea), by_name=True, max_steps=COMPILED_STEPS), expected)


def assert_agree_when_unfolded(ea, expanded, expected):
    assert_same(run_ea(unfolded(ea), max_steps=COMPILED_STEPS), expected)
    assert_same(run_plain(unfolded(expanded, typed=False), max_steps=COMPILED_STEPS), expected)


@theorem("TR Proposition 3", PROGRAMS, examples=30, floors={NONTRIVIAL: 0.5}, max_cut_off=0.2)
def test_equivalence_survives_unfolding(case, tally):
    """Woven code and its source still have one outcome when each has its names replaced by its own definitions."""
    ea, _, expanded = compiled(case, tally)
    assert_agree_when_unfolded(ea, expanded, by_name(ea, tally))


def in_ea(text):
    return elaborate(parse([Source("twin.af", text)]))


def test_trigger_cannot_come_first_under_cflow():
    ea = in_ea("advice around {leaf + cflow(call)} (x) = proceed x + 1\nleaf x = x + 0\ncall h = h 1\ncall leaf\n")
    with pytest.raises(AssertionError, match="the outcome is"):
        assert_trigger_may_come_first(ea, run_ea(ea))


def test_unfolding_repeats_a_shared_effect():
    ea = in_ea('one = println "one"; 1\none + one\n')
    expanded, expected = pipeline.expand(weave(ea)), run_ea(ea)
    assert run_ea(unfolded(ea)).output == run_plain(unfolded(expanded, typed=False)).output == 2 * expected.output
    with pytest.raises(AssertionError, match="the outcome is"):
        assert_agree_when_unfolded(ea, expanded, expected)
