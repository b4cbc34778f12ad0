"""Advice that only proceeds, on a pointcut without leading arguments, changes nothing."""

from aspectfun.core.syntax.tree import AdviceDecl
from aspectfun.properties.checks import COMPILED_STEPS, assert_same, compiled, elaborated, meaning
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.strategies import idly_advised_programs
from aspectfun.properties.strategies.whole import IDLE
from aspectfun.properties.weaving.marks import BOTH_SOLVERS
from aspectfun.semantics.ea import run_ea
from aspectfun.semantics.plain import run_plain


def is_idle(item):
    return isinstance(item, AdviceDecl) and item.clause == IDLE


@theorem("Advice that only proceeds changes nothing", idly_advised_programs(), examples=60, floors={NONTRIVIAL: 0.5})
def test_idle_advice_changes_nothing(case, tally):
    """With such advice, by dynamic or static weaving, a program has the outcome that it has without."""
    ea, _, expanded = compiled(case, tally, BOTH_SOLVERS)
    expected = meaning(elaborated(case.with_items(i for i in case.module.items if not is_idle(i)), tally), tally)
    fired = set()
    outcome = run_ea(ea, max_steps=COMPILED_STEPS, on_join_point=lambda point, *_: fired.add(point.name))
    assert_same(outcome, expected)
    assert_same(run_plain(expanded, max_steps=COMPILED_STEPS), expected)
    tally.mark(NONTRIVIAL, any(name.startswith("idle") for name in fired))
