"""λ2-terms, 2-cells and signatures as text, in the paper's notation."""

from __future__ import annotations

from typing import assert_never

from aspectfun.calculi.minaml.lambda2.terms import (
    Abstracted,
    Apply,
    Basic,
    Builtin,
    Cell,
    Constant,
    Horizontal,
    Identity,
    Lambda,
    Literal,
    Paired,
    Signature,
    Term,
    Tuple,
    Variable,
    Vertical,
)
from aspectfun.calculi.minaml.primitives import OPERATORS, show_base
from aspectfun.calculi.minaml.printer import APPLICATION, ATOM, CLOSED, OPEN
from aspectfun.calculi.minaml.types import show_type


def show_signature(signature: Signature) -> str:
    """One line for each constant and for each aspect."""
    lines = [f"{name} : {show_type(type_)}\n" for name, type_ in signature.constants.items()]
    lines += [f"{name} : {show_term(a.source)} ⇒ {show_term(a.target)}\n" for name, a in signature.aspects.items()]
    return "".join(lines)


def show_term(term: Term, context: int = OPEN) -> str:
    """A term, in brackets if it binds less tightly than `context`."""
    own = OPEN
    match term:
        case Variable(name) | Constant(name) | Builtin(name):
            return f"({name})" if isinstance(term, Builtin) and name in OPERATORS else name
        case Literal(value):
            text = "skip" if value is None else show_base(value)
            own = CLOSED if text.startswith("-") else ATOM
        case Tuple(left, right):
            return f"⟨{show_term(left)}, {show_term(right)}⟩"
        case Lambda(parameter, body):
            text = f"λ{parameter}. {show_term(body)}"
        case Apply(Apply(Apply(Builtin("if"), condition), then), otherwise):
            text = f"if {show_term(condition)} then {show_term(then)} else {show_term(otherwise)}"
        case Apply(Apply(Apply(Builtin("case"), subject), Lambda(a, on_left)), Lambda(b, on_right)):
            left_arm = f"inl {a} → {show_term(on_left, CLOSED)}"
            text = f"case {show_term(subject)} of {left_arm} | inr {b} → {show_term(on_right)}"
        case Apply(Apply(Builtin("split"), pair), Lambda(a, Lambda(b, body))):
            text = f"let ⟨{a}, {b}⟩ = {show_term(pair)} in {show_term(body)}"
        case Apply(Apply(Builtin(name), left), right) if name in OPERATORS:
            own = OPERATORS[name]
            text = f"{show_term(left, own + (own < OPERATORS['+']))} {name} {show_term(right, own + 1)}"
        case Apply(function, argument):
            text, own = f"{show_term(function, APPLICATION)}({show_term(argument)})", APPLICATION
        case _:
            assert_never(term)
    return f"({text})" if own < context else text


def show_cell(cell: Cell, context: int = OPEN) -> str:
    """A cell. `I(t)` is the identity on `t`, and `∘` binds tighter than `*`."""
    match cell:
        case Basic(name):
            return name
        case Identity(term):
            return f"I({show_term(term)})"
        case Paired(left, right):
            return f"⟨{show_cell(left)}, {show_cell(right)}⟩"
        case Abstracted(parameter, body):
            text, own = f"λ{parameter}. {show_cell(body)}", OPEN
        case Vertical(first, second):
            text, own = f"{show_cell(first, CLOSED)} * {show_cell(second, APPLICATION)}", CLOSED
        case Horizontal(function, argument):
            text, own = f"{show_cell(function, APPLICATION)} ∘ {show_cell(argument, ATOM)}", APPLICATION
        case _:
            assert_never(cell)
    return f"({text})" if own < context else text
