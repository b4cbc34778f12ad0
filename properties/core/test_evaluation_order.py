"""The paper's semantics is by name and ours is by need. Without effects, no program can tell."""

from hypothesis import strategies as st

from aspectfun.properties.checks import COMPILED_STEPS, STEPS, assert_same, elaborated, finished
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.strategies import programs
from aspectfun.semantics.ea import run_ea

PURE = st.one_of(programs(), programs(extension=True, cflow=True))


@theorem("By name equals by need", PURE, examples=80, floors={NONTRIVIAL: 0.5})
def test_sharing_changes_no_pure_outcome(case, tally):
    ea = elaborated(case, tally)
    shared, repeated = [], []
    by_need = finished(run_ea(ea, max_steps=STEPS, on_force=shared.append), tally)
    by_name = finished(run_ea(ea, max_steps=COMPILED_STEPS // 5, by_name=True, on_force=repeated.append), tally)
    assert_same(by_name, by_need)
    tally.mark(NONTRIVIAL, len(repeated) > len(shared))
