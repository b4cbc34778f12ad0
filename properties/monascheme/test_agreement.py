"""The monadic weaver against MinAML's small-step semantics."""

from hypothesis import strategies as st

from aspectfun.calculi.minaml.machine import Raising
from aspectfun.calculi.minaml.syntax import SEMANTICS
from aspectfun.calculi.minaml.translation import monad_for
from aspectfun.calculi.monascheme.exceptions import Exceptions, LevelAware
from aspectfun.calculi.monascheme.levels import Levels
from aspectfun.calculi.monascheme.semantics import Plain
from aspectfun.calculi.monascheme.weaver import run
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.minaml.programs import programs
from aspectfun.properties.minaml.runs import CAUGHT, CHAINED, CROSSED, PASSED, finished
from aspectfun.properties.monascheme.embedding import Raised, embed


def counterpart(program):
    levelled, level_aware = SEMANTICS[program.semantics]
    base = Levels() if levelled else Plain()
    return base if monad_for(program).throw is None else LevelAware(base) if level_aware else Exceptions(base)


@theorem(
    "Monascheme agrees with MinAML",
    st.one_of(programs(["levels", "levels-flat", "levels", "plain"], exceptions=True), programs(["levels", "plain"])),
    examples=70,
    floors={NONTRIVIAL: 0.5, CHAINED: 0.1, CAUGHT: 0.1, PASSED: 0.01, CROSSED: 0.03},
)
def test_the_weaver_agrees_with_minaml(case, tally):
    """Under the matching semantics, both write the same text and give the same number or uncaught exception."""
    typed, output = case.load(), []
    machine = finished(typed, tally)
    try:
        result = run(embed(typed, output.append), counterpart(typed.program))
    except Raised as raised:
        result = raised.args[0]
    assert result == (machine.focus.exception if isinstance(machine.focus, Raising) else machine.focus.value)
    assert output == machine.output
