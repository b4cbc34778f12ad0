"""The ready aspects change nothing that a program does (HOSC §4), and every engine makes the same of them."""

from collections import Counter

import pytest

from aspectfun.api import Program, from_sources
from aspectfun.core.diagnostics import Source
from aspectfun.core.inference.elaborate import elaborate
from aspectfun.core.syntax.parser import parse
from aspectfun.core.terms import is_on_calls
from aspectfun.core.traverse import subterms
from aspectfun.core.types import written
from aspectfun.fronts import Scripts
from aspectfun.properties.checks import COMPILED_STEPS, STEPS, assert_same, counting_rejections, finished
from aspectfun.properties.classes.programs import class_programs
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.strategies import any_programs
from aspectfun.ready.aspects import parted
from aspectfun.ready.profile import Profile
from aspectfun.ready.trace import Trace
from aspectfun.semantics.ea.run import Run

UNEVALUATED = "an argument is never evaluated"
LEFT_OUT = "calls are left out"
BOUNDS = {"depth": 3, "limit": 12, "width": 30}


class Observed(Run):
    """A run of EA that notes each thunk of the program's own code that it enters, and each function's body."""

    def __init__(self, program, max_steps):
        super().__init__(program, max_steps=max_steps, on_force=lambda term: self.forced.append(places.get(id(term))))
        own = [each for each in program.definitions if each.origin != "library"]
        own += [each for each in program.advice if not is_on_calls(each.name)]
        bodies = {"%main": program.main} | {each.name: each.body for each in own}
        places = {id(term): (name, at) for name, body in bodies.items() for at, term in enumerate(subterms(body))}
        self.forced, self.entered = [], Counter()
        self.own = {each.name for each in program.definitions if each.origin == "program"}

    def apply(self, function, argument, stack):
        premise = super().apply(function, argument, stack)
        if function.lam.frame in self.own and premise[0] is function.lam.body:
            self.entered[written(function.lam.frame)] += 1
        return premise


def accepted(case, tally):
    with counting_rejections(tally):
        return Program(Scripts(case.sources))


@pytest.mark.parametrize("tool", ["tracing", "profiling"])
@theorem("Watching changes nothing", any_programs(), examples=15, floors={NONTRIVIAL: 0.4}, max_cut_off=0.2)
def test_watching_changes_nothing(case, tally, tool):
    """A program has the same outcome and forces the same thunks in the same order, and each call is seen once."""
    program = accepted(case, tally)
    aspect = program.trace_aspect(**BOUNDS) if tool == "tracing" else program.profile_aspect(by_type=True)
    with counting_rejections(tally):
        plain = Observed(elaborate(parse(case.sources)), STEPS)
    watched = Observed(elaborate(parse([*case.sources, Source("aspect.af", aspect)])), 1000 * STEPS)
    expected, outcome = finished(plain.outcome(), tally), watched.outcome()
    assert_same(parted(outcome)[0], expected)
    assert list(filter(None, watched.forced)) == list(filter(None, plain.forced))
    tally.mark(NONTRIVIAL, plain.entered.total() > 1 and any(plain.forced))
    if tool == "tracing":
        trace = Trace.of(outcome)
        assert len(trace.calls) + trace.too_deep + trace.over_limit == plain.entered.total()
        tally.mark(LEFT_OUT, trace.too_deep or trace.over_limit)
        tally.mark(UNEVALUATED, any("_" in call.arguments for call in trace.calls))
    else:
        functions = Profile.of(outcome, plain.program, "all").functions
        assert sum([Counter({each.name: each.calls}) for each in functions], Counter()) == plain.entered
        tally.mark(UNEVALUATED, any(each.never_evaluated for each in functions))


@theorem(
    "Compiled code is watched as its source is", any_programs(), examples=12, floors={NONTRIVIAL: 0.4}, max_cut_off=0.2
)
def test_engines_agree_on_what_they_watch(case, tally):
    """The default engine gives the trace and the profiles that EA defines."""
    assert_engines_agree(accepted(case, tally), tally)


@theorem(
    "Compiled modules are watched as their source is",
    class_programs(advice=True),
    examples=3,
    floors={NONTRIVIAL: 0.3},
    max_cut_off=0.5,
)
def test_engines_agree_on_the_modules_that_they_watch(case, tally):
    """So it does for modules with classes and advice, whose outcome stays as it is."""
    with counting_rejections(tally):
        program = from_sources(case.sources, keep=False)
    assert_engines_agree(program, tally)


def assert_engines_agree(program, tally):
    plain = finished(program.run("ea", max_steps=STEPS * (10 if program.haskell else 1)), tally)
    for watch, options in [
        (program.trace, BOUNDS),
        (program.profile, {"by_type": True}),
        (program.profile, {"measure": "callers"}),
    ]:
        expected, actual = watch("ea", **options), watch("python", **options, max_steps=20 * COMPILED_STEPS)
        assert_same(actual.outcome, plain)
        assert actual.json == expected.json
    tally.mark(NONTRIVIAL, expected.calls > 1)
