"""Programs on which a rule of the PolyAML paper, run as it is printed, goes wrong."""

from __future__ import annotations

import subprocess
import sys
from typing import NamedTuple

from aspectfun.core.diagnostics import AspectFunError, Source
from aspectfun.properties.mutants.faults.polyaml import ARMS_AGREE, AS_PRINTED
from aspectfun.properties.mutants.model import install


class Finding(NamedTuple):
    """`rule` names a mutant; `printed` and `repaired` are the program's `verdict` with it and without."""

    rule: str
    program: str
    printed: str
    repaired: str


FINDINGS = {
    "own-pointcut": Finding(
        "polyaml-own-pointcut-is-monomorphic",
        "let rec keep (x : a) : a = let advice before {keep} : dom a (y, s, n) = x in x in\nkeep true; keep 1\n",
        "accepted; the translation has no type; the run is stuck",
        "rejected: error[type]",
    ),
    "escape": Finding(
        "polyaml-type-variable-escapes",
        "let rec ignore x = () in\n"
        "let advice after any (x, s, n) = disable (ignore (stkcase s of any (y, m) :: r => y | _ => abort ())); x in\n"
        "ignore 1\n",
        "accepted; the translation has no type; the run finishes",
        "rejected: error[type]",
    ),
    "within-listing": Finding(
        ARMS_AGREE.name,
        "let rec watch (react : string -> a) =\n"
        "  let advice before any (x, s, n) = (stkcase s of _ :: r => react n | _ => ()); x in ()\n"
        "in watch print\n",
        "rejected: error[type]",
        "accepted; the translation has a type; the run finishes",
    ),
}


def verdict(program: str, rule: str | None = None) -> str:
    """What becomes of the program, with this rule as printed. It runs in a process of its own, which that rewrites."""
    command = [sys.executable, "-X", "utf8", "-m", __name__, *filter(None, [rule])]
    return subprocess.check_output(command, input=program, encoding="utf-8", timeout=120).strip()


def _judge(source: Source) -> str:
    from aspectfun.calculi.polyaml.fa import checker, reduction
    from aspectfun.calculi.polyaml.language import compile_source

    try:
        term = compile_source(source).term
    except AspectFunError as error:
        return f"rejected: error[{error.code}]"
    typed, ending = "a type", "finishes"
    try:
        checker.type_of(term)
    except checker.IllTyped:
        typed = "no type"
    state = reduction.Configuration(reduction.INITIAL_LABELS, (), term)
    try:
        while taken := reduction.step(state):
            state = taken.state
    except reduction.Stuck:
        ending = "is stuck"
    return f"accepted; the translation has {typed}; the run {ending}"


if __name__ == "__main__":
    for mutant in (*AS_PRINTED, ARMS_AGREE):
        if mutant.name in sys.argv[1:]:
            install(mutant)
    print(_judge(Source("finding.paml", sys.stdin.read())))
