"""The λ2 stages of `aspectfun emit`."""

from __future__ import annotations

from aspectfun.calculi.minaml.inference import Typed
from aspectfun.calculi.minaml.lambda2.checker import check_cell, check_signature
from aspectfun.calculi.minaml.lambda2.printer import show_cell, show_signature, show_term
from aspectfun.calculi.minaml.lambda2.terms import Boundary
from aspectfun.calculi.minaml.lambda2.weaving import weave
from aspectfun.calculi.minaml.translation import translate
from aspectfun.calculi.minaml.types import show_type


def show_translation(typed: Typed) -> str:
    """The monad, the signature and the main term."""
    monad, signature, term, type_ = translate(typed)
    return f"monad: {monad.name}\n{show_signature(signature)}main : {show_type(type_)} = {show_term(term)}\n"


def show_weaving(typed: Typed) -> str:
    """Each term on the way to the normal form, after the aspect that gave it."""
    _, signature, term, _ = translate(typed)
    woven = weave(signature, term)
    width = max((len(step.aspect) for step in woven.steps), default=0)
    lines = [f"{'':{width + 3}}{show_term(woven.source)}\n"]
    return "".join(lines + [f"{step.aspect:{width}} ⇒ {show_term(step.target)}\n" for step in woven.steps])


def show_witness(typed: Typed) -> str:
    """The composed 2-cell with its boundary, once the rules of Fig. 1 have accepted it."""
    _, signature, term, type_ = translate(typed)
    woven = weave(signature, term)
    check_signature(signature)
    check_cell(signature, woven.witness, Boundary(term, woven.term, type_))
    return f"{show_cell(woven.witness)}\n  : ({show_term(term)} ⇒ {show_term(woven.term)}) :: {show_type(type_)}\n"
