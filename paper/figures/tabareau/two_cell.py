"""The λ2-calculus has no concrete syntax, so this figure's program is a signature and a cell."""

from aspectfun.calculi.minaml.lambda2.checker import boundary_of
from aspectfun.calculi.minaml.lambda2.conversion import normalise
from aspectfun.calculi.minaml.lambda2.printer import show_cell, show_signature, show_term
from aspectfun.calculi.minaml.lambda2.terms import (
    Abstracted,
    Basic,
    Boundary,
    Constant,
    Horizontal,
    Identity,
    Signature,
    Variable,
    function,
)
from aspectfun.calculi.minaml.types import INT, arrow
from aspectfun.paper.figures.model import Figure, Result

_X, _ROOT, _SIZE, _UNARY = Variable("x"), Constant("sqrt"), Constant("abs"), arrow(INT, INT)
_SIGNATURE = Signature({"sqrt": _UNARY, "abs": _UNARY}, {"α": Boundary(_ROOT, function(_X, _ROOT(_SIZE(_X))), _UNARY)})
_CELL = Abstracted("x", Horizontal(Basic("α"), Horizontal(Basic("α"), Identity(_X))))


def _boundary(_: str) -> str:
    source, target, _type = boundary_of(_SIGNATURE, _CELL, {})
    return f"{show_term(normalise(source))} ⇒ {show_term(normalise(target))}"


FIGURE = Figure(
    "Tabareau §4.4",
    "One aspect composed for two nested calls",
    f"{show_signature(_SIGNATURE)}β = {show_cell(_CELL)}",
    [
        Result(
            "The source and target that the rules of Fig. 1 give β",
            _boundary,
            "λx. sqrt(sqrt(x)) ⇒ λx. sqrt(abs(sqrt(abs(x))))",
        )
    ],
    language="text",
)
