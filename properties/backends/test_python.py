"""The Python back end gives the outcome that EA defines, with each error at the same place."""

import io
from contextlib import redirect_stdout

from aspectfun.backends.optimiser.lower import observes_cells
from aspectfun.backends.python.emit import emit_python
from aspectfun.backends.python.engine import compile_python, execute
from aspectfun.core.outcome import Message, Outcome
from aspectfun.properties.checks import COMPILED_STEPS, assert_same, compiled, meaning
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.strategies import any_programs
from aspectfun.properties.strategies.loops import loop_programs


def check(case, tally):
    """Most of a small program is worked out by the simplifier, so it is also compiled without that."""
    ea, _, expanded = compiled(case, tally)
    expected = meaning(ea, tally)
    exact = observes_cells(expanded)
    for simplified in (False,) if exact else (True, False):
        outcome = execute(compile_python(expanded, bounded=True, simplified=simplified), max_steps=COMPILED_STEPS)
        assert_same(outcome, expected)
        assert (outcome.error and outcome.error.span) == (expected.error and expected.error.span)
    tally.mark("showLazy", exact)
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


@theorem("Python back end, emitted", any_programs(), examples=12, floors={NONTRIVIAL: 0.5})
def test_the_emitted_module_gives_the_outcome(case, tally):
    """The text, read back by Python with nothing else in scope, has all that it needs."""
    ea, expanded, expected = check(case, tally)
    module = {"__name__": "emitted"}
    exec(emit_python(expanded), module)
    run, text_of = module["run"], module["text_of"]
    with redirect_stdout(io.StringIO()) as output:
        value = run.attempt(module["answer"], None, cyclic=True)
    messages = tuple(Message(text_of(aspect), text_of(text)) for aspect, text in run.messages)
    assert_same(Outcome(value, run.error, output.getvalue(), messages), expected)
    tally.mark(NONTRIVIAL, ea.advice)
