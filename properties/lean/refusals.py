"""`python -m aspectfun.properties.lean.refusals MUTANT CHECKER FILE...` seeds a fault and weaves each program.

It prints the first file whose certificate is refused, and the reason. No program is run.
"""

from __future__ import annotations

import sys
from collections.abc import Sequence

from aspectfun.properties.mutants.model import areas, install


def first_refusal(path_of_checker: str, files: Sequence[str]) -> str:
    from aspectfun.core.diagnostics import AspectFunError
    from aspectfun.core.inference.elaborate import elaborate
    from aspectfun.core.modules.loader import load_program
    from aspectfun.core.syntax.parser import parse
    from aspectfun.core.syntax.source import read
    from aspectfun.fronts import is_module
    from aspectfun.weaving.reports.certificate.checker import Request, ask, refusal
    from aspectfun.weaving.reports.certificate.export import certificate
    from aspectfun.weaving.reports.certificate.language import Malformed
    from aspectfun.weaving.reports.certificate.rounds import rounds
    from aspectfun.weaving.rules.weave import weave

    for file in files:
        try:
            sources = [read(file)]
            woven = weave(load_program(sources).program if is_module(sources[0]) else elaborate(parse(sources)))
            requests = [Request("check", certificate(woven)), *[Request("bounds", each) for each in rounds(woven)]]
        except AspectFunError:  # the fault left no woven program to be wrong
            continue
        except Malformed as fault:
            return f"{file}: {fault}"
        for reason in filter(None, map(refusal, ask(path_of_checker, requests))):
            return f"{file}: {reason}"
    return ""


if __name__ == "__main__":
    name, path, *programs = sys.argv[1:]
    install(next(mutant for mutants in areas().values() for mutant in mutants if mutant.name == name))
    print(first_refusal(path, programs))
