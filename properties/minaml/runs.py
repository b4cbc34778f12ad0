"""Running a generated program on the machine or through the weaver, noting what it reached, and making cells."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import cycle

from aspectfun.calculi.minaml.budget import Budget
from aspectfun.calculi.minaml.inference import Typed
from aspectfun.calculi.minaml.lambda2.conversion import normalise
from aspectfun.calculi.minaml.lambda2.terms import (
    Abstracted,
    Apply,
    Basic,
    Cell,
    Constant,
    Horizontal,
    Identity,
    Lambda,
    Paired,
    Signature,
    Term,
    Tuple,
)
from aspectfun.calculi.minaml.lambda2.weaving import Woven, weave
from aspectfun.calculi.minaml.machine import Evaluating, Machine, Raising
from aspectfun.calculi.minaml.translation import Translation
from aspectfun.core.diagnostics import AspectFunError
from aspectfun.properties.harness import NONTRIVIAL, Tally

CHAINED, SECOND_LEVEL = "advice proceeds to advice", "advice away from level 1"
CAUGHT, PASSED, CROSSED = "exception caught", "handler passed over", "exception crosses a level"
MAX_STEPS, MAX_WORK = 3000, 200_000


def finished(typed: Typed, tally: Tally) -> Machine:
    """The machine at the end of the program. A program is non-trivial when some advice runs."""
    machine, last_level = Machine(typed), 0

    def note(rule: str) -> None:
        nonlocal last_level
        if rule == "advise" and isinstance(machine.focus, Evaluating):
            tally.mark(NONTRIVIAL)
            tally.mark(CHAINED, machine.focus.env["proceed"].position > 1)
            if machine.level != 1 and machine.semantics.levelled:
                tally.mark(SECOND_LEVEL)
        elif rule in ("catch", "pass"):
            tally.mark(CAUGHT if rule == "catch" else PASSED)
        elif isinstance(machine.focus, Raising) and machine.level != last_level:
            tally.mark(CROSSED)
        last_level = machine.level

    if machine.run(MAX_STEPS, note).cut_off:
        tally.cut_off("steps")
    return machine


def woven(translation: Translation, tally: Tally) -> Woven:
    """The reduction of the main term to its normal form."""
    try:
        return weave(translation.signature, translation.term, Budget("weaving", MAX_WORK))
    except AspectFunError as error:
        if error.code != "limit":
            raise
        tally.cut_off("weaving")


def path(signature: Signature, term: Term, choices: Sequence[bool], length: int) -> tuple[list[Cell], Term]:
    """Cells that follow one another from `term`, each with several aspects at once, and the term where they end."""
    by_source = {boundary.source: name for name, boundary in signature.aspects.items()}
    chosen = cycle(choices)

    def step(term: Term) -> tuple[Cell, Term]:
        match term:
            case Constant() if next(chosen):
                return Basic(by_source[term]), signature.aspects[by_source[term]].target
            case Lambda(parameter, body):
                cell, target = step(body)
                return Abstracted(parameter, cell), Lambda(parameter, target)
            case Apply(left, right) | Tuple(left, right):
                (first, a), (second, b) = step(left), step(right)
                return (Horizontal if isinstance(term, Apply) else Paired)(first, second), type(term)(a, b)
        return Identity(term), term

    cells = []
    for _ in range(length):
        cell, target = step(term)
        cells.append(cell)
        term = normalise(target)
    return cells, term
