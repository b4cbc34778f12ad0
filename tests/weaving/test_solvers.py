"""Unification and Z3 give the weaver the same answers."""

from dataclasses import replace

import pytest
import z3

from aspectfun import AspectFunError
from aspectfun.core.types import BOOL, INT, TCon, TVar, function, list_of, substitute, tuple_of
from aspectfun.weaving.rules.weave import weave
from aspectfun.weaving.types.smt import Z3Solver, symbol
from aspectfun.weaving.types.solver import Matches, Unification

A, B = TVar("a"), TVar("b")


@pytest.fixture(params=[Unification, Z3Solver])
def solver(request):
    return request.param()


@pytest.mark.parametrize(
    ("scope", "type_", "verdict"),
    [
        (A, INT, "always"),
        (list_of(A), list_of(list_of(A)), "always"),
        (tuple_of(A, A), tuple_of(B, B), "always"),
        (INT, BOOL, "never"),
        (tuple_of(A, A), tuple_of(A, list_of(A)), "never"),
        (tuple_of(INT, BOOL), tuple_of(A, A), "never"),
        (INT, A, "undecided"),
        (tuple_of(A, A), tuple_of(A, B), "undecided"),
        (function(A, list_of(A)), function(INT, B), "undecided"),
        (TCon("Größe'", (A,)), A, "undecided"),
    ],
)
def test_decide(solver, scope, type_, verdict):
    assert solver.decide(scope, type_) == verdict
    if verdict == "undecided":
        instances = [substitute(type_, each) for each in solver.examples(scope, type_)]
        assert [solver.decide(scope, each) for each in instances] == ["always", "never"]


def test_entails(solver):
    fits = Matches(function(INT, INT), function(A, A))
    assert solver.entails(Matches(INT, A), fits)
    assert not solver.entails(None, fits)
    assert not solver.entails(Matches(INT, A), Matches(function(INT, INT), function(A, B)))


def test_the_solver_rejects_advice_that_inference_should_have(solver, ea):
    program = ea("bump@advice around {same} (x :: Int) = x + 1\nsame x = x\nsame 1")
    with pytest.raises(AspectFunError, match="does not fit `same :: a -> a`"):
        weave(replace(program, advice=(program.advice[0]._replace(scope=None),)), solver)


def test_unknown_is_an_error(monkeypatch):
    monkeypatch.setattr(z3.Solver, "check", lambda self: z3.unknown)
    with pytest.raises(AspectFunError) as caught:
        Z3Solver().decide(INT, A)
    assert caught.value.code == "verify"


def test_different_names_have_different_symbols():
    names = ["a_b", "a_5f_b", "a'", "a%1", "a|b", "é"]
    assert len({symbol(name) for name in names}) == len(names)
