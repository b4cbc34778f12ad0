"""Programs on which a rule or a theorem of HOSC or PEPM, taken as it is printed, goes wrong."""

from __future__ import annotations

import subprocess
import sys
from typing import NamedTuple

from aspectfun.properties.mutants.faults import monadify as rules
from aspectfun.properties.mutants.model import Mutant, install

_STEPS = 5_000


class Finding(NamedTuple):
    """What a program gives in a scheme with the `rule` as printed, and with its repair."""

    rule: Mutant
    scheme: str
    program: str
    printed: str
    repaired: str


FINDINGS = {
    "conditional": Finding(
        rules.BIND_GIVES_A_FUNCTION,
        "restricted",
        "(if True then (\\x -> x) else (\\x -> x)) 1\n",
        "ill typed\n",
        "1\n",
    ),
    "cached-let": Finding(
        rules.BIND_GIVES_A_FUNCTION,
        "restricted",
        "scale n = let factor = n + 1 in \\x -> factor * x\nscale 2 5\n",
        "ill typed\n",
        "15\n",
    ),
    "endless-list": Finding(rules.STRICT_CONSTRUCTORS, "restricted", "head [1 ..]\n", "error[limit]\n", "1\n"),
    "unused-field": Finding(rules.STRICT_CONSTRUCTORS, "restricted", "fst (1, div 1 0)\n", "error[runtime]\n", "1\n"),
    "partial-application": Finding(
        rules.FUNCTIONS_ARE_NOT_CACHED,
        "full",
        'advice around {add} (x) = println "add"; proceed x\nadd x y = x + y\nlet inc = add 1 in inc 1 + inc 2\n',
        "add\nadd\n5\n",
        "add\n5\n",
    ),
    "marker": Finding(
        rules.MARKERS_IN_TEXT,
        "restricted",
        'let x = 1 + 1 in (putMsg "m" (showLazy x ++ " is not <M\'M:0|"); x)\n',
        "2 is not 2\n2\n",
        "2 is not <M'M:0|\n2\n",
    ),
    "identity": Finding(rules.NAMES_ARE_NOT_COERCED, "restricted", "same x = x\nsame same 1\n", "ill typed\n", "1\n"),
}


def result(finding: Finding) -> str:
    """What the monadified program prints, with the code of any error; or that the type checker rejects it."""
    from aspectfun.core.checker import IllTyped, check  # not before a rule has been rewritten
    from aspectfun.core.inference.elaborate import elaborate
    from aspectfun.core.syntax.parser import parse
    from aspectfun.core.syntax.source import from_text
    from aspectfun.monadify.anf import normalise
    from aspectfun.monadify.schemes import monadify
    from aspectfun.semantics.monadic.engine import run_monadic
    from aspectfun.weaving.pipeline import expand
    from aspectfun.weaving.rules.weave import weave

    anf = normalise(expand(weave(elaborate(parse([from_text("finding.af", finding.program)])))))
    program = monadify(anf, "full" if finding.scheme == "full" else "restricted")
    try:
        check(program)
    except IllTyped:
        return "ill typed\n"
    outcome = run_monadic(program, max_steps=_STEPS)
    return outcome.text + (f"error[{outcome.error.code}]\n" if outcome.error else "")


def as_printed(name: str) -> str:
    """The `result` of a finding in a process in which its rule is as the paper prints it."""
    command = [sys.executable, "-m", "aspectfun.properties.monadify.printed", name]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=True, timeout=120).stdout


if __name__ == "__main__":
    install(FINDINGS[sys.argv[1]].rule)
    print(result(FINDINGS[sys.argv[1]]), end="")
