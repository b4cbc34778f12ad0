"""F_A terms that no PolyAML program translates to."""

import pytest

from aspectfun.calculi.polyaml.fa import terms as t
from aspectfun.calculi.polyaml.fa.checker import Checker, IllTyped, type_of
from aspectfun.calculi.polyaml.fa.machine import evaluate
from aspectfun.calculi.polyaml.fa.printer import show_term
from aspectfun.calculi.polyaml.fa.reduction import INITIAL_LABELS, Configuration, Stuck, step, to_python
from aspectfun.calculi.polyaml.types import ADVICE, BOOL, INT, TOP, Forall, TVar

NUMBER, A = Forall(0, INT), TVar("a", 0)
X = t.Var("x")


def only(label):
    return t.Labels(NUMBER, (t.Var(label),))


def times(factor, pointcut):
    return t.Advice(t.Selector(pointcut, (), "x", INT), t.Prim("*", (), (X, t.Const(factor))))


def in_tree(install):
    """The values at the labels of the tree U > parent > child, U > other, after `install`."""
    term = t.Let("_", install, t.Tuple(tuple(t.Join(t.Var(n), (), t.Const(1)) for n in ("parent", "child", "other"))))
    for name, parent in [("other", t.ROOT), ("child", t.Var("parent")), ("parent", t.ROOT)]:
        term = t.Let(name, t.New(NUMBER, parent), term)
    return term


@pytest.mark.parametrize(
    ("install", "expected"),
    [
        (t.Install(times(2, only("parent"))), (2, 2, 1)),
        (t.Install(times(2, only("child"))), (1, 2, 1)),
        (t.Install(times(2, t.Combine("∪", NUMBER, only("child"), only("other")))), (1, 2, 2)),
        (t.Install(times(2, t.Combine("∪", NUMBER, only("child"), only("parent")))), (2, 2, 1)),
        (t.Install(times(2, t.Combine("∖", NUMBER, only("parent"), only("child")))), (2, 1, 1)),
        (t.App(t.Lam("x", ADVICE, t.Tuple((t.Install(X), t.Install(X)))), times(3, only("other"))), (1, 1, 9)),
    ],
)
def test_the_label_tree_and_first_class_advice(install, expected):
    term = in_tree(install)
    checker, state = Checker(), Configuration(INITIAL_LABELS, (), term)
    while taken := step(state):
        state = taken.state
        assert checker.configuration(state) == type_of(term)
    assert to_python(state.term) == evaluate(term, print) == expected


ILL_TYPED = {
    "a child more general than its parent": t.New(TOP, t.New(NUMBER, t.ROOT)),
    "a pointcut that does not cover a label": t.Labels(NUMBER, (t.ROOT,)),
    "a union that does not cover a side": t.Combine("∪", NUMBER, t.Labels(NUMBER, ()), t.Labels(TOP, ())),
    "advice more specific than its pointcut": times(2, t.Labels(TOP, (t.ROOT,))),
    "advice that changes the type": t.Advice(t.Selector(t.Labels(TOP, (t.ROOT,)), (A,), "x", A), t.Const(1)),
    "a join point at another type": t.Join(t.ROOT, (BOOL,), t.Const(1)),
    "a frame at another type": t.Store(t.ROOT, (BOOL,), t.Const(1), t.UNIT),
    "an unbound type variable": t.Lam("x", A, X),
    "installing a number": t.Install(t.Const(1)),
}


@pytest.mark.parametrize("term", ILL_TYPED.values(), ids=ILL_TYPED)
def test_the_checker_rejects(term):
    with pytest.raises(IllTyped):
        type_of(term)


def test_an_ill_typed_term_can_be_stuck():
    with pytest.raises(Stuck):
        step(Configuration(INITIAL_LABELS, (), ILL_TYPED["installing a number"]))


def test_the_notation():
    term = t.Let("l", t.New(TOP, t.ROOT), t.TyLam((A,), t.Lam("x", A, t.Join(t.Var("l"), (A,), X))))
    assert show_term(term) == "let l = new (β0. β0) ≤ U in\nΛa0. λx : a0. l[a0]⟦x⟧"
