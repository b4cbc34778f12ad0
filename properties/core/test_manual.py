"""The language manual's equations and rules. Both sides of the other theorems share the front end that these judge."""

from aspectfun.core.checker import check
from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.inference.elaborate import elaborate_and
from aspectfun.properties import engines
from aspectfun.properties.checks import COMPILED_STEPS, assert_same, meaning, observed
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.strategies.twins import equal_twins, rule_breaking_twins
from aspectfun.weaving.pipeline import expand
from aspectfun.weaving.rules.weave import weave


def accepted(case):
    ea, woven, _ = elaborate_and(weave, case.parsed())
    check(ea)
    check(expanded := expand(woven))
    return ea, expanded


@theorem("The manual's equations hold", equal_twins(), examples=240, floors={NONTRIVIAL: 0.5}, max_cut_off=0.001)
def test_a_derived_form_means_its_expansion(case, tally):
    """Twins have one outcome in EA, and the left has it on every engine. They are non-trivial if they give a value."""
    (left, expanded), (right, _) = accepted(case.left), accepted(case.right)
    expected = meaning(left, tally)
    assert observed(meaning(right, tally)) == observed(expected)
    engines.assert_python(expanded, expected)
    for engine in (engines.woven, engines.monadic, engines.machine, engines.monadic_machine):
        assert_same(engine(expanded, COMPILED_STEPS), expected)
    tally.mark(NONTRIVIAL, not expected.error)


@theorem("The manual's rules are enforced", rule_breaking_twins(), examples=400, floors={NONTRIVIAL: 0.9})
def test_a_program_that_breaks_a_rule_is_rejected(case, tally):
    """It is rejected with the rule's code and a place, and its twin that keeps the rule is accepted."""
    ea, expanded = accepted(case.right)
    assert_same(engines.woven(expanded, COMPILED_STEPS), meaning(ea, tally))
    try:
        accepted(case.left)
    except AspectFunError as error:
        assert error.code == case.code, f"the error is {error.code} ({error.message}), and should be {case.code}"
        tally.mark(NONTRIVIAL, error.span)
    else:
        raise AssertionError(f"the first is accepted, and should have the error {case.code}")
