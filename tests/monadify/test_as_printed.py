"""Where HOSC and PEPM are wrong as printed."""

import pytest

from aspectfun import loads
from aspectfun.core.monadic import is_action
from aspectfun.core.terms import Lam
from aspectfun.monadify.schemes import monadify
from aspectfun.properties.monadify.printed import FINDINGS, as_printed, result
from aspectfun.properties.mutants.faults.monadify import AS_PRINTED, MUTANTS
from aspectfun.properties.mutants.model import mutated
from aspectfun.semantics.monadic.engine import run_monadic


@pytest.mark.parametrize("name", FINDINGS)
def test_the_printed_rule_fails_and_the_repair_agrees_with_ea(name):
    finding = FINDINGS[name]
    assert as_printed(name) == finding.printed != finding.repaired
    assert result(finding) == finding.repaired == loads(finding.program).run("ea").text


def test_a_function_does_not_reduce_to_a_return(stages):
    """HOSC Theorem 2 as §3.2.2 states it, and PEPM Proposition 2, fail at a function type."""
    (function,) = stages("next x = x + 1\nnext 1").monadic("restricted", "none").definitions
    assert isinstance(function.body, Lam)
    assert not is_action(function.type)


def test_the_restricted_scheme_would_repeat_what_it_refuses(stages):
    anf = stages(FINDINGS["partial-application"].program).anf
    assert run_monadic(monadify(anf, "restricted", refuse=False)).text == FINDINGS["partial-application"].printed


def test_every_rewrite_applies():
    assert all(mutated(mutant) for mutant in [*AS_PRINTED, *MUTANTS])
