"""The two sides of an equivalence of Tabareau §4.2 or §6.1 are cells with the same source and target."""

from hypothesis import strategies as st

from aspectfun.calculi.minaml.lambda2.checker import check_cell
from aspectfun.calculi.minaml.lambda2.conversion import convertible
from aspectfun.calculi.minaml.lambda2.terms import (
    Boundary,
    Horizontal,
    Identity,
    Literal,
    Variable,
    Vertical,
)
from aspectfun.calculi.minaml.translation import indexed, translate
from aspectfun.calculi.minaml.types import INT
from aspectfun.properties.checks import counting_rejections
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.minaml.programs import programs
from aspectfun.properties.minaml.runs import path

F = indexed("f0", 1)


def cases(semantics):
    return st.tuples(programs([semantics]), st.lists(st.booleans(), max_size=4).map(lambda rest: (True, *rest)))


def check_both(signature, left, right, claim, tally):
    with counting_rejections(tally, "limit"):
        tally.mark(NONTRIVIAL, not convertible(claim.source, claim.target))
        check_cell(signature, left, claim)
        check_cell(signature, right, claim)


@theorem("λ2 associativity", cases("plain"), examples=12, floors={NONTRIVIAL: 0.8})
def test_vertical_composition_is_associative(case, tally):
    """(α * β) * γ and α * (β * γ) both go from α's source to γ's target."""
    _, signature, term, type_ = translate(case[0].load())
    with counting_rejections(tally, "limit"):  # each step can square the size of the normal form
        (a, b, c), end = path(signature, term, case[1], 3)
    check_both(signature, Vertical(Vertical(a, b), c), Vertical(a, Vertical(b, c)), Boundary(term, end, type_), tally)


@theorem("λ2 interchange", cases("plain"), examples=12, floors={NONTRIVIAL: 0.8})
def test_interchange(case, tally):
    """(β ∘ α) * (β' ∘ α') and (β * β') ∘ (α * α') both go from t(u) to t''(u'')."""
    _, signature, term, _ = translate(case[0].load())
    (a1, a2), argument = path(signature, term, case[1], 2)
    (b1, b2), function = path(signature, F, case[1], 2)
    stepwise = Vertical(Horizontal(b1, a1), Horizontal(b2, a2))
    sidewise = Horizontal(Vertical(b1, b2), Vertical(a1, a2))
    check_both(signature, stepwise, sidewise, Boundary(F(term), function(argument), INT), tally)


@theorem("EL is a 2-monad: unit law on cells", cases("levels"), examples=10, floors={NONTRIVIAL: 0.8})
def test_binding_a_lifted_cell_is_application(case, tally):
    """`let g ⇐ [β] in g(7)` and `β ∘ 7` have the same source and target."""
    monad, signature, _, _ = translate(case[0].load())
    cells, function = path(signature, F, case[1], 2)
    cell, seven = Vertical(*cells), Literal(7)
    bound = monad.bind_cell(monad.unit_cell(cell), "g", Identity(Variable("g")(seven)))
    claim = Boundary(F(seven), function(seven), monad.type(INT))
    check_both(signature, bound, Horizontal(cell, Identity(seven)), claim, tally)
