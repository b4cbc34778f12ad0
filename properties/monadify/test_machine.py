"""The small-step machine of HOSC Figs. 5–7 against the big-step semantics of EA."""

from aspectfun.monadify.schemes import monadify
from aspectfun.properties.checks import COMPILED_STEPS, assert_same, meaning
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.monadify.runs import MAX_CUT_OFF, effectful_programs, stages
from aspectfun.semantics.machine import run_machine


@theorem(
    "The small-step machine agrees with EA",
    effectful_programs(),
    examples=20,
    floors={NONTRIVIAL: 0.5},
    max_cut_off=MAX_CUT_OFF,
)
def test_the_machine_agrees_with_ea(case, tally):
    """The machine gives EA's value, output and messages, for direct terms and for monadic ones with their caches."""
    program = stages(case, tally)
    expected = meaning(program.ea, tally)
    tally.mark(NONTRIVIAL, expected.output or expected.messages)
    for stage in (program.expanded, program.anf, monadify(program.anf)):
        assert_same(run_machine(stage, max_steps=COMPILED_STEPS), expected)
