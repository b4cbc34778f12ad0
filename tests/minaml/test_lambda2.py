"""The λ2-calculus, and the stages of `emit`."""

from pathlib import Path

import pytest

from aspectfun import AspectFunError, load_calculus
from aspectfun.calculi.minaml.budget import Budget
from aspectfun.calculi.minaml.lambda2.checker import boundary_of, check_cell
from aspectfun.calculi.minaml.lambda2.terms import (
    Abstracted,
    Basic,
    Boundary,
    Constant,
    Horizontal,
    Identity,
    Literal,
    Signature,
    Variable,
    Vertical,
    function,
)
from aspectfun.calculi.minaml.lambda2.weaving import weave
from aspectfun.calculi.minaml.types import INT, arrow

EXAMPLES = Path(__file__).parents[2] / "examples/minaml"
SQUARE_ROOT = load_calculus(EXAMPLES / "square_root.maml")
x, root, size = Variable("x"), Constant("sqrt"), Constant("abs")
UNARY, ALPHA = arrow(INT, INT), Basic("α")
SIGNATURE = Signature({"sqrt": UNARY, "abs": UNARY}, {"α": Boundary(root, function(x, root(size(x))), UNARY)})


def test_the_square_root_reduces_to_two_through_three_aspects():
    """Tabareau §5.5 and §5.7."""
    assert SQUARE_ROOT.run().value == "2"
    assert SQUARE_ROOT.emit("core").splitlines()[4:] == [
        "a₁ : sqrt₁ ⇒ λx. sqrt₂(abs₁(x))",
        "a₂ : sqrt₂ ⇒ λx. isqrt(x)",
        "a₃ : abs₁ ⇒ λx. iabs(x)",
        "main : Int = sqrt₁(-4)",
    ]
    steps = ["a₁ ⇒ sqrt₂(abs₁(-4))", "a₂ ⇒ isqrt(abs₁(-4))", "a₃ ⇒ 2"]
    assert SQUARE_ROOT.emit("woven").splitlines()[1:] == steps
    assert SQUARE_ROOT.emit("witness").startswith("a₁ ∘ I(-4) * a₂ ∘ I(abs₁(-4)) * I(isqrt) ∘ (a₃ ∘ I(-4))\n")


def test_one_cell_advises_two_nested_calls():
    """Tabareau §4.4."""
    cell = Abstracted("x", Horizontal(ALPHA, Horizontal(ALPHA, Identity(x))))
    source, target = function(x, root(root(x))), function(x, root(size(root(size(x)))))
    check_cell(SIGNATURE, cell, Boundary(source, target, UNARY))
    with pytest.raises(AspectFunError, match="an end of the aspect"):
        check_cell(SIGNATURE, cell, Boundary(source, function(x, root(size(root(x)))), UNARY))


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        (Vertical(ALPHA, ALPHA), "do not compose"),
        (Horizontal(ALPHA, Identity(Literal(True))), "has type"),
        (Identity(x), "not in scope"),
        (Basic("β"), "no aspect"),
    ],
)
def test_cells_without_a_derivation(cell, words):
    with pytest.raises(AspectFunError, match=words):
        boundary_of(SIGNATURE, cell, {})


def test_a_circular_aspect_has_no_normal_form():
    with pytest.raises(AspectFunError, match="too much work"):
        weave(SIGNATURE, root(Literal(4)), Budget("weaving", 10_000))


def test_copied_arguments_do_not_make_weaving_exponential(minaml):
    program = minaml("let double x = x + x\n" + "double(" * 40 + "1" + ")" * 40, "plain")
    assert program.emit("woven").endswith(f"⇒ {2**40}\n")
    assert f"⇒ {2**40})" in program.emit("witness")


@pytest.mark.parametrize(
    ("semantics", "end"),
    [
        ("plain", 'inl("the audit caught: not enough money")'),
        ("levels-flat", '⟨inl("the audit caught: not enough money"), 0⟩'),
        ("levels", '⟨inl("the caller caught: not enough money"), 0⟩'),
    ],
)
def test_the_witness_under_each_monad(semantics, end):
    assert f"⇒ {end}) ::" in load_calculus(EXAMPLES / "handlers.maml", semantics=semantics).emit("witness")


def test_steps_show_the_rule_and_the_level(minaml):
    lines = minaml('up (try up (raise "x") with e -> 1)').emit("steps").splitlines()
    rules = [["up", "1"], ["up", "2"], ["raise", "2"], ["propagate", "1"], ["pass", "1"], ["propagate", "0"]]
    assert [line.split()[:2] for line in lines[1:-1]] == rules
