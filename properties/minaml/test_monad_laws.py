"""The laws of the execution-level monad and of its exception transformer, proved by Z3."""

import z3

from aspectfun.calculi.minaml.lambda2.terms import SPLIT, Variable, function
from aspectfun.calculi.minaml.monads import EL, bracket, with_exceptions
from aspectfun.properties.harness import proof
from aspectfun.properties.minaml.laws import countermodel, monad_laws, shift_restores_the_level

EL_EX = with_exceptions(EL)


@proof("EL monad laws")
def test_the_monad_laws_hold():
    """Left identity, right identity and associativity hold in EL and in EL with exceptions."""
    laws = {f"{monad.name}: {name}": law for monad in (EL, EL_EX) for name, law in monad_laws(monad).items()}
    assert {name: model for name, law in laws.items() if (model := countermodel(law)) is not None} == {}
    return len(laws)


@proof("EL shifts restore the level")
def test_a_shift_restores_the_level():
    """`up` and `down` end at the level where they start, with a value or with an exception."""
    for monad in (EL, EL_EX):
        assert countermodel(shift_restores_the_level(monad)) is None
    return 2


def test_a_bind_that_forgets_the_new_level_has_a_countermodel():
    a, c, f, n, after = map(Variable, ("a", "c", "f", "n", "after"))
    twin = EL._replace(bind=function(c, f, n, SPLIT(c(n), function(a, after, f(a, n)))))
    for monad in (twin, with_exceptions(twin)):
        law = monad_laws(monad)["right identity"]
        assert z3.is_false(countermodel(law).eval(law, model_completion=True))


def test_the_printed_shift_has_a_countermodel():
    printed = EL_EX._replace(shift=bracket(EL_EX.unit, EL_EX.bind, EL_EX.move))
    assert "inr" in str(countermodel(shift_restores_the_level(printed)))
