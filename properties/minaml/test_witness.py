"""The 2-cell that weaving returns is a derivation by the rules of Tabareau's Fig. 1."""

from hypothesis import strategies as st

from aspectfun.calculi.minaml.lambda2.checker import check_cell, check_signature
from aspectfun.calculi.minaml.lambda2.conversion import convertible
from aspectfun.calculi.minaml.lambda2.terms import Boundary
from aspectfun.calculi.minaml.syntax import SEMANTICS
from aspectfun.calculi.minaml.translation import translate
from aspectfun.core.diagnostics import AspectFunError
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.minaml.programs import programs
from aspectfun.properties.minaml.runs import woven

EVERY_KIND = st.one_of(programs(list(SEMANTICS)), programs(list(SEMANTICS), exceptions=True))


def objection(signature, cell, claim):
    try:
        check_cell(signature, cell, claim)
    except AspectFunError as error:
        return error.message
    return ""


@theorem("λ2 witnesses type-check", EVERY_KIND, examples=24, floors={NONTRIVIAL: 0.5})
def test_every_witness_checks(case, tally):
    """The signature is well typed, the witness goes from the program to its normal form, and none with a gap does."""
    translation = translate(case.load())
    signature, result = translation.signature, woven(translation, tally)
    claim = Boundary(translation.term, result.term, translation.type)
    check_signature(signature)
    check_cell(signature, result.witness, claim)
    steps = result.steps
    if len(steps) >= 3 and not convertible(steps[0].target, steps[1].target):
        tally.mark(NONTRIVIAL)
        assert "do not compose" in objection(signature, result._replace(steps=(steps[0], *steps[2:])).witness, claim)
