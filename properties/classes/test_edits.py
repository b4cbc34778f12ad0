"""What is kept between runs changes no outcome."""

from dataclasses import replace
from itertools import pairwise
from tempfile import TemporaryDirectory

from hypothesis import strategies

from aspectfun.backends.python.execution import execute
from aspectfun.backends.python.incremental import compile_in_parts
from aspectfun.core.modules.loader import load_program
from aspectfun.core.store import NO_STORE, Store
from aspectfun.properties import checks
from aspectfun.properties.classes.programs import class_programs
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.semantics.ea import run_ea
from aspectfun.weaving import pipeline

REUSED = "a changed program reuses compiled code"

EDITS = {
    "drop the first advice": lambda case: replace(case, aspect=case.aspect.partition("\n")[2]),
    "reverse the advice": lambda case: replace(case, aspect="".join(case.aspect.splitlines(True)[::-1])),
    "reword the advice": lambda case: replace(case, aspect=case.aspect.replace('"n', '"N')),
    "change a scope": lambda case: replace(case, aspect=case.aspect.replace("(x :: Int)", "(x :: Char)")),
    "reword each function": lambda case: replace(case, main=case.main.replace('= "', '= "!')),
    "add a constructor": lambda case: replace(case, main=case.main.replace("a = Box a ", "a = Empty | Box a ")),
    "move every line": lambda case: replace(case, main=case.main.replace("where\n", "where\n\n", 1)),
}


class Session:
    def __init__(self, first, edits):
        self.first, self.edits = first, edits

    def __str__(self):
        return f"{self.first}-- then: {', '.join(self.edits)}"

    @property
    def versions(self):
        versions = [self.first]
        for edit in self.edits:
            versions.append(EDITS[edit](versions[-1]))
        return versions


class Counting(Store):
    hits = 0

    def get(self, name):
        found = super().get(name)
        self.hits += found is not None
        return found


some_edits = strategies.lists(strategies.sampled_from(list(EDITS)), min_size=1, max_size=2)
edits = some_edits.flatmap(lambda some: strategies.permutations([*some, "reword each function"]))


@theorem(
    "A sequence of edits gives the outcome of a cold run",
    strategies.builds(Session, class_programs(advice=True), edits),
    examples=8,
    floors={NONTRIVIAL: 0.4, REUSED: 0.5},
    max_cut_off=0.5,
    shrinks=50,
)
def test_kept_modules_and_kept_code_are_never_stale(case, tally):
    """Each version is compiled in parts over what the earlier ones left, and is also run by EA with nothing kept."""
    load_program(case.first.sources)  # so that this process has the library
    outcomes = []
    with TemporaryDirectory(prefix="aspectfun-") as folder:
        code = Counting(folder)
        for version in case.versions:
            expected = run_ea(load_program(version.sources, store=NO_STORE).program, max_steps=300_000)
            outcomes.append(checks.finished(expected, tally))
            woven = checks.woven(load_program(version.sources, store=Store(folder)).program, tally)
            checks.assert_same(execute(compile_in_parts(pipeline.expand(woven), code)), expected)
    tally.mark(NONTRIVIAL, any(one != other for one, other in pairwise(outcomes)))
    tally.mark(REUSED, code.hits)
