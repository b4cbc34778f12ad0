"""The weaving rules that fail as the papers print them, and pass as repaired."""

import json
import subprocess
import sys

import pytest

import aspectfun
from aspectfun.paper.errata.weaving_rules import AS_PRINTED, LISTINGS, PROGRAMS

RUN = """
import json, sys
from aspectfun.core import limits
from aspectfun.properties.mutants.model import Mutant, install
install(Mutant(*json.loads(sys.argv[1])))
limits.DEPTH = 20_000
from aspectfun import AspectFunError, loads
for engine in ("ea", "woven"):
    try:
        outcome = loads(sys.argv[2]).run(engine)
        print(outcome.error.code if outcome.error else outcome.value)
    except AspectFunError as error:
        print(error.code)
    except AssertionError:
        print("stuck")
"""
REPAIRED_THEN_EA_AND_WOVEN_AS_PRINTED = {
    "earlier-advice-only": ["11", "11", "10"],
    "alias-has-no-label": ["22", "20", "22"],
    "any-matches-advice": ["1", "limit", "1"],
    "weavable-by-first-parameter": ["(2,True)", "unresolved-predicate", "unresolved-predicate"],
    "choose-by-first-parameter": ["(2,True)", "stuck", "(2,True)"],
}


@pytest.mark.parametrize("mutant", AS_PRINTED, ids=lambda mutant: mutant.name)
def test_rule(mutant):
    text, (repaired, *printed) = PROGRAMS[mutant.name], REPAIRED_THEN_EA_AND_WOVEN_AS_PRINTED[mutant.name]
    assert {aspectfun.loads(text).run(engine).value for engine in ("ea", "woven")} == {repaired}
    run = subprocess.run(
        [sys.executable, "-c", RUN, json.dumps(mutant), text], capture_output=True, text=True, timeout=120
    )
    assert run.stdout.split() == printed, run.stderr


@pytest.mark.parametrize("listing", LISTINGS, ids=lambda listing: listing.code)
def test_listing(listing):
    with pytest.raises(aspectfun.AspectFunError) as caught:
        aspectfun.loads(listing.faulty)
    assert caught.value.code == listing.code
    assert aspectfun.loads(listing.repaired).run("woven").text == listing.output
