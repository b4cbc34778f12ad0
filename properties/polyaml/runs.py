"""Runs a generated program by the small-step semantics, and counts the rules that it used."""

from __future__ import annotations

from collections.abc import Iterator

from aspectfun.calculi.polyaml.fa.reduction import INITIAL_LABELS, Configuration, step
from aspectfun.calculi.polyaml.fa.terms import Term
from aspectfun.properties.harness import NONTRIVIAL, Tally

STEPS = 3000
TYPECASE, STKCASE, DISABLED = "a type is matched", "a stack is matched", "a join point is disabled"
_MARKS = {"advise": NONTRIVIAL, "typecase": TYPECASE, "stkcase": STKCASE, "disabled": DISABLED}

FLOORS = {NONTRIVIAL: 0.5, TYPECASE: 0.1, STKCASE: 0.1}
"""A program is non-trivial if advice fires."""


def configurations(term: Term, tally: Tally) -> Iterator[Configuration]:
    """Each configuration of the run of `term`, to the finished one. Raises `Stuck` where no rule applies."""
    state, rules = Configuration(INITIAL_LABELS, (), term), set()
    for _ in range(STEPS):
        yield state
        if (taken := step(state)) is None:
            for rule, label in _MARKS.items():
                tally.mark(label, rule in rules)
            return
        state = taken.state
        rules.add(taken.rule)
    tally.cut_off(f"more than {STEPS} steps")
