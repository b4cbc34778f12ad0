"""TR §6.2 and §6.3: guards and frames mean what the stack semantics says."""

from aspectfun.core.checker import check
from aspectfun.properties.cflow.routes import cflow_programs, general_programs, routed_programs
from aspectfun.properties.checks import COMPILED_STEPS, STEPS, assert_same, elaborated, finished, meaning, woven
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.semantics.ea import run_ea
from aspectfun.semantics.ea.advice import is_in
from aspectfun.semantics.plain import run_plain
from aspectfun.weaving.cflow.reader import pass_stack
from aspectfun.weaving.lowering.expand import guarded
from aspectfun.weaving.rules.desugar import ALWAYS, mark_of
from aspectfun.weaving.rules.selection import Selector
from aspectfun.weaving.types.solver import Unification

BOTH_WAYS = "one guard is both true and false"
SHARES = {NONTRIVIAL: 0.6, BOTH_WAYS: 0.3}
TWO_STACKS = general_programs().filter(lambda case: "advised under two stacks" in case.labels)


def check_guards(case, tally):
    """With its stack kept by the evaluator, or passed as an argument, guarded code has the outcome of its source."""
    ea = elaborated(case, tally)
    program, expected, seen = guarded(woven(ea, tally).program), meaning(ea, tally), set()
    outcome = run_plain(program, max_steps=COMPILED_STEPS, on_guard=lambda number, _, holds: seen.add((number, holds)))
    assert_same(outcome, expected)
    check(expanded := pass_stack(program))
    assert_same(run_plain(expanded, max_steps=COMPILED_STEPS), expected)
    tally.mark(NONTRIVIAL, seen)
    tally.mark(BOTH_WAYS, any((number, not holds) in seen for number, holds in seen))


@theorem("Guarded code equals the stack semantics", TWO_STACKS, examples=60, floors=SHARES)
def test_guarded_code_equals_the_stack_semantics(case, tally):
    check_guards(case, tally)


@theorem("Guarded code equals the stack semantics on routed functions", routed_programs(), examples=70, floors=SHARES)
def test_guards_follow_functions_that_travel(case, tally):
    check_guards(case, tally)


@theorem(
    "Desugaring keeps the selected join points",
    cflow_programs(),
    examples=60,
    floors={NONTRIVIAL: 0.6, "cflow of the join point itself": 0.15, "type-scoped": 0.1},
)
def test_desugaring_keeps_the_selected_join_points(case, tally):
    """At each join point of a run, the advice whose `cflowbelow` conditions hold is what Choose gives."""
    ea, seen = elaborated(case, tally), []
    finished(run_ea(ea, max_steps=STEPS, on_join_point=lambda *each: seen.append(each)), tally)
    # Hashed only now: the stacks and types of an endless run can grow at each step.
    points = {(point, stack): [advice.name for advice in chosen] for point, stack, chosen in seen}
    selector = Selector(ea, Unification())
    cflows = [cflow for advice in ea.advice for pointcut in advice.pointcuts for cflow in pointcut.cflows]
    for (point, stack), chosen in points.items():
        marks = {mark_of(cflow) for cflow in cflows if is_in(cflow, stack)}
        chain = selector.select(point.name, point.type, point.type).chain
        passing = [c for c in chain if any(all((mark in marks) == on for mark, on in each) for each in c.condition)]
        assert [choice.advice.name for choice in passing] == chosen, f"at {point.name}, under {stack}"
        asked = [c for _, pointcuts in selector.candidates(point.name) for p in pointcuts for c in p.cflows]
        tally.mark(NONTRIVIAL, any(choice.condition != ALWAYS for choice in chain))
        tally.mark("cflow of the join point itself", any(c.function == point.name and not c.below for c in asked))
        tally.mark("type-scoped", any(c.scope is not None for c in asked))
