"""What the theorems share: taking a generated program through the stages, and comparing what comes out.

A program that the weaver rejects, or whose run passes the step limit on both sides, says nothing.
It is counted as cut off.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from typing import NamedTuple

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.inference.elaborate import elaborate
from aspectfun.core.outcome import Console, Outcome
from aspectfun.core.syntax import tree
from aspectfun.core.terms import Global, Program, Var
from aspectfun.core.traverse import subterms
from aspectfun.core.types import is_function
from aspectfun.properties.search import Tally
from aspectfun.properties.strategies.case import Generated
from aspectfun.properties.strategies.quotes import nodes
from aspectfun.semantics.ea import run_ea
from aspectfun.weaving import pipeline
from aspectfun.weaving.rules.weave import Woven, weave
from aspectfun.weaving.types.solver import Solver

STEPS = 20_000
"""The steps that the definition may take."""
COMPILED_STEPS = 50 * STEPS
"""The steps that compiled code may take for a run that the definition ends. To need more is to fail."""


class Compiled(NamedTuple):
    ea: Program
    woven: Woven
    expanded: Program


@contextmanager
def counting_rejections(tally: Tally, *codes: str) -> Iterator[None]:
    """Counts the program as cut off if it is rejected within, with one of these codes if any are given."""
    try:
        yield
    except AspectFunError as error:
        if codes and error.code not in codes:
            raise
        tally.cut_off(f"rejected: {error.code}")


def elaborated(case: Generated, tally: Tally) -> Program:
    """The case in EA, read from its text. Inference may reject only what shrinking has edited."""
    with counting_rejections(tally) if case.edited else nullcontext():
        return elaborate(case.parsed())


def woven(program: Program, tally: Tally, solver: Solver | None = None) -> Woven:
    """The woven program. The weaver may reject predicates, but must agree with inference on all else."""
    with counting_rejections(tally, "unresolved-predicate", "growing-predicate", "limit"):
        return weave(program, solver)


def compiled(case: Generated, tally: Tally, solver: Solver | None = None, *, optimize: bool = True) -> Compiled:
    """The case at each stage down to aspect-free code."""
    ea = elaborated(case, tally)
    result = woven(ea, tally, solver)
    return Compiled(ea, result, pipeline.expand(result, optimize=optimize))


def finished(outcome: Outcome, tally: Tally) -> Outcome:
    """The outcome of a run that a limit did not end."""
    if outcome.cut_off:
        tally.cut_off("step limit")
    return outcome


def console() -> Console:
    """The input of one run."""
    lines = iter(["first line\n", "é 2\n", "no newline"])
    return Console(read_line=lambda: next(lines, ""))


def meaning(program: Program, tally: Tally) -> Outcome:
    """The outcome that the semantics of EA defines."""
    return finished(run_ea(program, console=console(), max_steps=STEPS), tally)


def observed(outcome: Outcome) -> tuple[object, ...]:
    """The value, the error's code and message, the output and the messages."""
    error = outcome.error and (outcome.error.code, outcome.error.message)
    return outcome.value, error, outcome.output, outcome.messages


def assert_same(actual: Outcome, expected: Outcome) -> None:
    if observed(actual) != observed(expected):
        raise AssertionError(f"the outcome is\n    {observed(actual)}\nand should be\n    {observed(expected)}")


def assert_equivalent(run: Callable[[int], Outcome], program: Program, steps: int = STEPS) -> Outcome:
    """SCP's ≃, in both directions: if either the program or its compiled `run` ends, so does the other, alike.

    If neither ends within its steps, what one has written must be the start of what the other has.
    """
    expected = run_ea(program, console=console(), max_steps=steps)
    actual = run(steps if expected.cut_off else COMPILED_STEPS)
    if expected.cut_off and actual.cut_off:
        shorter, longer = sorted([actual.output, expected.output], key=len)
        assert longer.startswith(shorter), f"neither run ends, and they write {shorter!r:.200} and {longer!r:.200}"
        return expected
    if expected.cut_off:
        expected = run_ea(program, console=console(), max_steps=COMPILED_STEPS)
    assert_same(actual, expected)
    return expected


def instantiates_at_function(program: Program) -> bool:
    """Whether the program's own code uses a polymorphic name with a function type for a type variable."""
    own = [program.main, *[d.body for d in program.definitions if d.origin == "program"]]
    terms = (term for body in [*own, *[advice.body for advice in program.advice]] for term in subterms(body))
    return any(isinstance(term, Var | Global) and any(map(is_function, term.types)) for term in terms)


def shares_an_effect(case: Generated) -> bool:
    """Whether a binding without parameters, whose right side has a `;`, is used twice or more."""
    everything = list(nodes(case.module))
    uses = Counter([node.name for node in everything if isinstance(node, tree.Name)])
    shared = [n for n in everything if isinstance(n, tree.Function) and uses[n.name] > 1 and not n.clauses[0].patterns]
    return any(isinstance(node, tree.Sequence) for node in nodes(tuple(shared)))
