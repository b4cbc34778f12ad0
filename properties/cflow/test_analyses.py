"""TR §6.4: the analyses bound the stack, and the optimiser keeps a program's outcome."""

from aspectfun.core.checker import check
from aspectfun.core.diagnostics import Source
from aspectfun.core.inference.elaborate import elaborate
from aspectfun.core.syntax.parser import parse
from aspectfun.core.traverse import size
from aspectfun.properties.cflow.routes import call_graphs, cflow_programs, general_programs, routed_programs
from aspectfun.properties.checks import COMPILED_STEPS, STEPS, assert_same, elaborated, finished, woven
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.strategies.surface import surface_programs
from aspectfun.semantics.plain import run_plain
from aspectfun.weaving import pipeline
from aspectfun.weaving.cflow.copying import ALLOWANCE, GROWTH
from aspectfun.weaving.cflow.reader import guards
from aspectfun.weaving.lowering.expand import guarded
from aspectfun.weaving.reports.bounds import stack_bounds
from aspectfun.weaving.rules.weave import weave


def stacks_at_guards(ea, tally):
    """For each guard that a run reaches, the sets of all the functions that were on the stack there."""
    woven(ea, tally)
    program, stacks = guarded(weave(ea, all_frames=True).program), {}
    outcome = run_plain(program, max_steps=STEPS, on_guard=lambda n, stack, _: stacks.setdefault(n, set()).add(stack))
    finished(outcome, tally)
    return stacks


@theorem(
    "must ⊆ the stack ⊆ may",
    cflow_programs(),
    examples=60,
    floors={NONTRIVIAL: 0.6, "must is not empty": 0.5, "must is not may": 0.3},
)
def test_the_analyses_bound_the_stack(case, tally):
    """At every guard reached in a run, the stack has all that mustCflow says and nothing that mayCflow does not."""
    ea = elaborated(case, tally)
    stacks, bounds = stacks_at_guards(ea, tally), stack_bounds(ea).guards
    for number, seen in stacks.items():
        assert number in bounds, "a guard ran that the analysis takes for dead"
        may, must = bounds[number]
        for stack in seen:
            assert must <= stack <= may
        tally.mark("must is not empty", must)
        tally.mark("must is not may", must != may)
    tally.mark(NONTRIVIAL, stacks)


@theorem("may and must are exact on first-order code", call_graphs(), examples=40, floors={NONTRIVIAL: 0.15})
def test_the_analyses_give_the_best_solution(case, tally):
    """Where every path is taken, mayCflow is the union of a guard's stacks and mustCflow their intersection."""
    ea = elaborate(parse([Source("case.af", case)]))
    stacks = stacks_at_guards(ea, tally)
    exact = {number: (frozenset.union(*seen), frozenset.intersection(*seen)) for number, seen in stacks.items()}
    assert stack_bounds(ea).guards == exact
    tally.mark(NONTRIVIAL, any(len(must) > 1 for _, must in exact.values()))


def check_optimiser(case, tally):
    """Under each analysis the program is well typed, is within the growth limit, and has the same outcome."""
    program = woven(elaborated(case, tally), tally)
    before = guarded(program.program)
    seen = set()
    expected = finished(run_plain(before, max_steps=STEPS, on_guard=lambda n, _, holds: seen.add((n, holds))), tally)
    fates = pipeline.fates(program)
    assert not [n for n, holds in seen if fates.get(n) == ("never" if holds else "always")], "a guard's fate is wrong"
    left = {"none": len(guards(before))}
    for analysis in ("may", "must", "both", "copy"):
        settled, _ = pipeline.settled(program, optimize=analysis)
        assert size(settled) <= (GROWTH * size(before) + ALLOWANCE if analysis == "copy" else size(before))
        check(expanded := pipeline.with_stack(settled))
        assert_same(run_plain(expanded, max_steps=COMPILED_STEPS), expected)
        left[analysis] = len(guards(settled))
    tally.mark(NONTRIVIAL, left["copy"] < left["none"])
    tally.mark("may removes", left["may"] < left["none"])
    tally.mark("must removes", left["must"] < left["none"])
    tally.mark("copying removes more", left["copy"] < left["both"])
    tally.mark("a guard is left", left["copy"])


SHARES = {NONTRIVIAL: 0.6, "may removes": 0.3, "must removes": 0.1}


@theorem("Optimised equals unoptimised", general_programs(), examples=20, floors=SHARES, max_cut_off=0.2)
def test_optimised_equals_unoptimised(case, tally):
    check_optimiser(case, tally)


@theorem(
    "Optimised equals unoptimised on routed functions",
    routed_programs(),
    examples=70,
    floors=SHARES | {"copying removes more": 0.2},
)
def test_the_optimiser_follows_functions_that_travel(case, tally):
    check_optimiser(case, tally)


@theorem(
    "Optimised equals unoptimised on the surface language",
    surface_programs(effects=True, advice=True, cflow=True),
    examples=15,
    floors={NONTRIVIAL: 0.4},
    max_cut_off=0.25,
    min_size=200,
)
def test_the_optimiser_takes_larger_programs(case, tally):
    check_optimiser(case, tally)
