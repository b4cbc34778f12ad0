"""The Python back end gives the outcome that EA defines, with each error at the same place."""

from aspectfun.backends.optimiser.lower import observes_cells
from aspectfun.properties import engines
from aspectfun.properties.checks import compiled, meaning
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.strategies import Written, any_programs
from aspectfun.properties.strategies.loops import loop_programs, order_programs
from aspectfun.properties.strategies.surface import surface_programs
from aspectfun.properties.strategies.twins import equal_twins


def check(case, tally):
    ea, _, expanded = compiled(case, tally)
    expected = meaning(ea, tally)
    engines.assert_python(expanded, expected)
    tally.mark("showLazy", observes_cells(expanded))
    return ea, expanded, expected


@theorem(
    "Python back end",
    any_programs(),
    examples=60,
    floors={NONTRIVIAL: 0.6, "output": 0.15, "showLazy": 0.05},
    min_size=60,
)
def test_python_gives_the_outcome(case, tally):
    ea, _, expected = check(case, tally)
    tally.mark(NONTRIVIAL, ea.advice)
    tally.mark("output", expected.output or expected.messages)


@theorem(
    "Python back end on loops",
    loop_programs(),
    examples=100,
    floors={NONTRIVIAL: 0.3, "error": 0.01, "showLazy": 0.02},
    max_cut_off=0.1,
    min_size=60,
)
def test_python_keeps_the_order_of_effects(case, tally):
    """A program is non-trivial if it writes two things, which could come in the wrong order."""
    _, _, expected = check(case, tally)
    tally.mark(NONTRIVIAL, expected.output.count("a") > 1)
    tally.mark("error", expected.error)


@theorem("Python back end on the order of arguments", order_programs(), examples=60, floors={NONTRIVIAL: 0.6})
def test_python_needs_arguments_in_the_order_that_ea_does(case, tally):
    _, _, expected = check(case, tally)
    tally.mark(NONTRIVIAL, len(set(expected.output)) > 2)


@theorem(
    "Python back end on the surface language",
    surface_programs() | surface_programs(effects=True) | surface_programs(effects=True, advice=True, cflow=True),
    examples=90,
    floors={NONTRIVIAL: 0.6, "showLazy": 0.02},
    max_cut_off=0.15,
    min_size=200,
)
def test_python_gives_the_outcome_of_larger_programs(case, tally):
    """A program is non-trivial if it runs to its end."""
    _, _, expected = check(case, tally)
    tally.mark(NONTRIVIAL, not expected.error)


@theorem(
    "Python back end, emitted",
    any_programs()
    | surface_programs(effects=True)
    | equal_twins().map(lambda twins: twins.right)
    | loop_programs().map(lambda case: Written(f'{case.text.rstrip()} `seq` error "last"\n')),
    examples=30,
    floors={NONTRIVIAL: 0.2, "error": 0.05},
    max_cut_off=0.15,
)
def test_the_emitted_module_gives_the_outcome(case, tally):
    """The text, run as a script with nothing else in scope, prints what `aspectfun run` does."""
    ea, _, expanded = compiled(case, tally)
    expected = meaning(ea, tally)
    printed, complaint, code = engines.emitted(expanded)
    error = expected.error
    assert (printed, code) == (expected.text, error.exit_code if error else 0)
    assert complaint == (f"{error.span}: error[{error.code}]: {error.message}\n" if error else "")
    tally.mark(NONTRIVIAL, expected.output or expected.messages)
    tally.mark("error", error)
