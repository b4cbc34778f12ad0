"""HOSC Lemmas 3, 4 and 5. A monadic term *respects* a term if, given arguments that do, it returns the same value."""

from dataclasses import replace

from aspectfun.core.checker import check
from aspectfun.core.terms import Global, apply
from aspectfun.core.traverse import Fresh
from aspectfun.core.types import arrows, is_function, substitute
from aspectfun.monadify.coercions import instance, neg, pos
from aspectfun.monadify.lifting import RESTRICTED as M
from aspectfun.monadify.schemes import monadify
from aspectfun.properties.checks import COMPILED_STEPS, assert_same
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.monadify.heaps import heaps
from aspectfun.properties.monadify.runs import AT_FUNCTION, by_name, stages
from aspectfun.semantics.machine import run_machine


def assert_respects(monadic, expected):
    check(monadic)
    assert_same(run_machine(monadic, max_steps=COMPILED_STEPS), expected)


@theorem("HOSC Lemma 3", heaps(variable=True), examples=30, floors={NONTRIVIAL: 0.5})
def test_pos_and_neg_keep_respect(case, tally):
    """If a monadic term respects e at the type t, then pos of it does at St, and so does pos of neg of that."""
    program, (type_, substitution), fresh = stages(case, tally), case.instantiation, Fresh("t")
    tally.mark(NONTRIVIAL, any(map(is_function, substitution.values())))
    monadic, expected = monadify(program.anf, "restricted", caching="none"), by_name(program.ea, tally)
    cell = Global("cell", tuple(M.substitution(substitution).values()), instance(type_, substitution))
    parameters, _ = arrows(M(substitute(type_, substitution)))
    arguments = [Global(f"argument{number}", (), each) for number, each in enumerate(parameters, 1)]
    there = pos(type_, substitution, cell, fresh)
    again = pos(type_, substitution, neg(type_, substitution, there, fresh), fresh)
    for subject in (there, again):
        assert_respects(replace(monadic, main=apply(subject, *arguments)), expected)


def assert_preserved(case, tally):
    program = stages(case, tally)
    assert_respects(monadify(program.anf, "restricted", caching="none"), by_name(program.ea, tally))


@theorem("HOSC Lemma 4", heaps(variable=True), examples=25, floors={AT_FUNCTION: 0.5})
def test_a_variable_is_preserved(case, tally):
    """Under the monadified heap, the monadification of a variable respects the variable, at each of its types."""
    assert_preserved(case, tally)


@theorem("HOSC Lemma 5", heaps(variable=False), examples=25, floors={AT_FUNCTION: 0.5})
def test_an_expression_is_preserved(case, tally):
    """Under the monadified heap, the monadification of an expression of a function type respects the expression."""
    assert_preserved(case, tally)
