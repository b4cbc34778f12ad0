"""SCP Lemma 2 and Theorem 1, which are about the parts of a program.

Both say that a woven part is equivalent to its source under every substitution and every feasible release. The
programs here report on their parts, so each is compared at all the types and releases that a run gives it.
"""

from itertools import pairwise

from hypothesis import strategies as st

from aspectfun.properties.checks import COMPILED_STEPS, assert_same, compiled, meaning
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.strategies import programs
from aspectfun.properties.strategies.probes import ENTRY, VALUE, with_entries_shown, with_values_shown
from aspectfun.properties.weaving.marks import BOTH_SOLVERS, RELEASED, releases
from aspectfun.semantics.plain import run_plain

PROGRAMS = st.one_of(programs(), programs(extension=True))


def reported_lines(case, tally):
    """What the program writes, which its woven form must write too."""
    ea, woven, expanded = compiled(case, tally, BOTH_SOLVERS)
    expected = meaning(ea, tally)
    assert_same(run_plain(expanded, max_steps=COMPILED_STEPS), expected)
    tally.mark(RELEASED, releases(woven))
    tally.mark("extension", case.labels - {"advice on parts"})
    return expected.output.splitlines()


@theorem("SCP Lemma 2", PROGRAMS.map(with_entries_shown), examples=60, floors={NONTRIVIAL: 0.6, "two in a row": 0.2})
def test_a_chain_is_consistent_with_its_source(case, tally):
    """An expanded chain enters the advice that Trigger does, in its order, with the same arguments and results."""
    entered = [line.startswith(f"{ENTRY}advice") for line in reported_lines(case, tally)]
    tally.mark(NONTRIVIAL, any(entered))
    tally.mark("two in a row", any(map(all, pairwise(entered))))


@theorem("SCP Theorem 1", PROGRAMS.map(with_values_shown), examples=60, floors={NONTRIVIAL: 0.6, RELEASED: 0.2})
def test_expression_weaving_is_sound(case, tally):
    """Each woven call has the value of its source, each time that it is evaluated."""
    tally.mark(NONTRIVIAL, sum(line.startswith(VALUE) for line in reported_lines(case, tally)) >= 5)
