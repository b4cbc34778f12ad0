"""A formula that should hold in every model, what Z3 says of it, and its SMT-LIB text."""

from __future__ import annotations

import json
from collections.abc import Callable
from typing import Literal, NamedTuple

import z3

from aspectfun.core.diagnostics import Span
from aspectfun.weaving.types.smt import TIMEOUT_MS


class Claim(NamedTuple):
    """That `formula` is valid, which means `statement`. `describe` puts a countermodel in the user's words."""

    kind: str
    statement: str
    formula: z3.BoolRef
    span: Span | None = None
    describe: Callable[[z3.ModelRef], str] = str


class Answer(NamedTuple):
    """`detail` describes the countermodel of a refuted claim, or says why Z3 gave up."""

    status: Literal["proved", "refuted", "unknown"]
    detail: str = ""


def prove(claim: Claim) -> Answer:
    solver = z3.SimpleSolver(ctx=claim.formula.ctx)
    solver.add(z3.Not(claim.formula))
    solver.set(timeout=TIMEOUT_MS)
    answer = solver.check()
    if answer == z3.unsat:
        return Answer("proved")
    if answer == z3.sat:
        return Answer("refuted", claim.describe(solver.model()))
    return Answer("unknown", solver.reason_unknown())


def as_smtlib(claim: Claim) -> str:
    """A script that any solver answers with `unsat` if the claim holds."""
    comment = json.dumps(f"{claim.kind}: {claim.statement}")  # one line of ASCII, whatever the user's names
    denial = z3.Not(claim.formula)  # printed as it is: a solver would simplify it first, often to `false`
    script = z3.Z3_benchmark_to_smtlib_string(denial.ctx_ref(), comment, "ALL", "unknown", "", 0, None, denial.as_ast())
    return str(script)
