"""How many guards a recursive cflow program tests: `python -m aspectfun.paper.recurrences.guard_tests`.

`moves n` calls itself twice, and each call of it has a guard. The body of `moves n` therefore makes

    body(0) = 0    body(n) = 2 (inner + body(n - 1))

tests, where `inner` is 1 if the guards in the body are left and 0 if they are settled. The program makes one call from
`main` and one from `timed`, so the total is `outer + 2 body(n)`, where `outer` counts the guards left on those two.

mayCflow settles the guard in `main`, and mustCflow the one in `timed`. The body runs under both stacks, so only copying
settles its guards.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from aspectfun.core.diagnostics import Source
from aspectfun.core.inference.elaborate import elaborate
from aspectfun.core.syntax.parser import parse
from aspectfun.semantics.plain import run_plain
from aspectfun.weaving.pipeline import settled
from aspectfun.weaving.rules.weave import weave

if TYPE_CHECKING:
    from sympy import Expr

_PROGRAM = """\
slow@advice around {{moves + cflow(timed)}} (n) = proceed n + 1
moves n = if n == 0 then 0 else moves (n - 1) + 1 + moves (n - 1)
timed n = moves n
(moves {n}, timed {n})
"""


class Left(NamedTuple):
    """What an analysis should leave: the guards on the two outer calls, and on each recursive call."""

    outer: int
    inner: int


LEFT = {"none": Left(2, 1), "may": Left(1, 1), "must": Left(1, 1), "both": Left(0, 1), "copy": Left(0, 0)}


def closed_form(analysis: str) -> Expr:
    """The guard tests of a run, in the symbol `n`."""
    from sympy import Function, Symbol, expand, rsolve

    (outer, inner), n, body = LEFT[analysis], Symbol("n", integer=True, nonnegative=True), Function("body")
    return expand(outer + 2 * rsolve(body(n) - 2 * (inner + body(n - 1)), body(n), {body(0): 0}))


def measured(analysis: str, n: int) -> int:
    """The guards that a run tests."""
    woven = weave(elaborate(parse([Source("moves.af", _PROGRAM.format(n=n))])))
    tested: list[int] = []
    outcome = run_plain(settled(woven, optimize=analysis)[0], on_guard=lambda number, *_: tested.append(number))
    if outcome.error:
        raise outcome.error
    return len(tested)


def table(largest: int = 6) -> str:
    """Each analysis's closed form, and the counts of runs from n = 0 on."""
    lines = [f"{'analysis':10}{'closed form':14}measured"]
    for analysis in LEFT:
        counts = " ".join([str(measured(analysis, n)) for n in range(largest + 1)])
        lines.append(f"{analysis:10}{closed_form(analysis)!s:14}{counts}")
    return "\n".join(lines)


if __name__ == "__main__":
    print(table())
