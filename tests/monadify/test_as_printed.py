"""Where monadification goes beyond HOSC's rules. Their faults are run by `paper/errata`."""

import pytest

from aspectfun import loads
from aspectfun.monadify.schemes import monadify
from aspectfun.properties.mutants.faults.monadify import AS_PRINTED, MUTANTS
from aspectfun.properties.mutants.model import mutated
from aspectfun.semantics.monadic.engine import run_monadic

PARTIAL = 'advice around {add} (x) = println "add"; proceed x\nadd x y = x + y\nlet inc = add 1 in inc 1 + inc 2\n'
MARKER = 'let x = 1 + 1 in (putMsg "m" (showLazy x ++ " is not <M\'M:0|"); x)\n'


@pytest.mark.parametrize(
    ("program", "scheme", "expected"),
    [
        ("head [1 ..]", "restricted", "1\n"),
        ("fst (1, div 1 0)", "restricted", "1\n"),
        (PARTIAL, "full", "add\n5\n"),
        (MARKER, "restricted", "2 is not <M'M:0|\n2\n"),
    ],
)
def test_lazy_fields_cached_functions_and_plain_text(program, scheme, expected):
    assert loads(program).run("monadic", scheme=scheme).text == expected == loads(program).run("ea").text


def test_the_restricted_scheme_would_repeat_what_it_refuses(stages):
    anf = stages(PARTIAL).anf
    assert run_monadic(monadify(anf, "restricted", refuse=False)).text == "add\nadd\n5\n"


def test_every_rewrite_applies():
    assert all(mutated(mutant) for mutant in [*AS_PRINTED, *MUTANTS])
