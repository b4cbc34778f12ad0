"""Weaving and types: TR Theorems 1 and 2, and the types of every stage, judged by the checker that infers nothing."""

from hypothesis import strategies as st

from aspectfun.core.checker import check
from aspectfun.core.terms import type_of
from aspectfun.core.types import UNIT, show_type
from aspectfun.properties.checks import elaborated, woven
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.strategies import any_programs, programs
from aspectfun.properties.weaving.marks import BOTH_SOLVERS, RELEASED, releases
from aspectfun.weaving import pipeline
from aspectfun.weaving.lowering.expand import guarded
from aspectfun.weaving.rules.weave import weave

PROGRAMS = st.one_of(programs(), programs(extension=True))


def without_predicates(type_, predicates):
    """A woven type after one advice parameter for each predicate, which must have that predicate's type."""
    for name, wanted in predicates:
        assert type_.name == "=>", f"there is no parameter for the predicate on {name}"
        parameter, type_ = type_.args
        delayed = parameter.name == "=>" and parameter.args[0] == UNIT
        assert (parameter.args[1] if delayed else parameter) == wanted, f"{name} is passed at {show_type(parameter)}"
    return type_


def without_proceed(type_):
    """The type of woven advice after `tjp` and `proceed`, which must have that same type."""
    if type_.args[1].name == "=>":
        type_ = type_.args[1]
    assert type_.name == "=>" and type_.args[0] == type_.args[1], f"{show_type(type_)} is no type of advice"
    return type_.args[1]


def judgements(derivation):
    yield derivation
    for premise in derivation.premises:
        yield from judgements(premise)


@theorem("TR Theorem 1", PROGRAMS, examples=50, floors={NONTRIVIAL: 0.2})
def test_expression_types_correspond(case, tally):
    """In each judgement `e : p.t ⇝ e'` of the weaver, `t` is the type of `e` in EA, and `e'` has type `p => t`."""
    ea = elaborated(case, tally)
    result = woven(ea, tally, BOTH_SOLVERS)
    check(ea)
    check(result.program)
    advice = {each.name for each in ea.advice}
    for name in ["main", *[each.name for each in result.advised]]:
        for judgement in judgements(weave(ea, derive=name).derivation):
            type_ = without_predicates(type_of(judgement.woven), judgement.predicates)
            is_advice = (
                getattr(judgement.source, "name", None) in advice or getattr(judgement.source, "label", None) in advice
            )
            if is_advice and type_.name == "=>":
                type_ = without_proceed(type_)
            assert type_ == type_of(judgement.source), f"({judgement.rule}) in {name} gives {show_type(type_)}"
            tally.mark(NONTRIVIAL, judgement.predicates)


@theorem("TR Theorem 2", PROGRAMS, examples=80, floors={NONTRIVIAL: 0.25})
def test_program_types_correspond(case, tally):
    """A woven program has its source's type, and so has each of its declarations once its predicates are met."""
    ea = elaborated(case, tally)
    result = woven(ea, tally, BOTH_SOLVERS)
    check(result.program)
    assert type_of(result.program.main) == type_of(ea.main) == ea.main_type
    sources = {each.name: each for each in (*ea.definitions, *ea.advice)}
    definitions = {each.name: each for each in result.program.definitions}
    for advised in result.advised:
        source, definition = sources[advised.name], definitions[advised.name]
        type_ = without_predicates(definition.type, advised.predicates)
        assert (without_proceed(type_) if definition.origin == "advice" else type_) == source.type == advised.type
        assert definition.variables == source.variables
        tally.mark(NONTRIVIAL, advised.predicates)


@theorem("Woven code is well typed", any_programs(), examples=80, floors={NONTRIVIAL: 0.7, RELEASED: 0.2})
def test_every_stage_is_well_typed(case, tally):
    result = woven(elaborated(case, tally), tally, BOTH_SOLVERS)
    for stage in (result.program, guarded(result.program), pipeline.expand(result)):
        check(stage)
    tally.mark(NONTRIVIAL, any(site.chain for site in result.sites))
    tally.mark(RELEASED, releases(result))
