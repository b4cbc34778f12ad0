"""Static weaving with classes against EA, and EA's classes against GHC's."""

import re
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from aspectfun.backends.haskell.toolchain import ghc
from aspectfun.backends.python.engine import run_python
from aspectfun.core.checker import check
from aspectfun.core.modules.loader import load_program
from aspectfun.core.terms import Dispatch
from aspectfun.properties import checks
from aspectfun.properties.classes.programs import class_programs
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.semantics.ea import run_ea
from aspectfun.semantics.plain import run_plain
from aspectfun.weaving import pipeline
from aspectfun.weaving.reports.claims import prove
from aspectfun.weaving.reports.validation import weaving_claims
from aspectfun.weaving.types.smt import Z3Solver

STEPS = 300_000
RELEASED, LOOKED_UP = "a method is released", "an instance is looked up at run time"
FEATURES = {"superclass": 0.3, "constructor class": 0.2, "existential": 0.05, "polymorphic recursion": 0.02}
ADVICE = {"context": 0.3, "applied scope": 0.1, "advised method": 0.4, "cflow": 0.3}


def meaning(case, tally, labels):
    for label in labels:
        tally.mark(label, label in case.labels)
    ea = load_program(case.sources).program
    return ea, checks.finished(run_ea(ea, max_steps=STEPS), tally)


def releases_a_method(ea, woven):
    """Whether some instance has become a function of its predicates."""
    dispatches = [[d.body for d in each.definitions if isinstance(d.body, Dispatch)] for each in (ea, woven.program)]
    return dispatches[0] != dispatches[1]


@theorem(
    "SCP Theorem 2 on classes",
    class_programs(advice=True),
    examples=40,
    floors={NONTRIVIAL: 0.6, RELEASED: 0.3, LOOKED_UP: 0.03} | ADVICE,
    max_cut_off=0.25,
    shrinks=300,
)
def test_weaving_is_sound_with_classes(case, tally):
    ea, expected = meaning(case, tally, ADVICE)
    woven = checks.woven(ea, tally)
    expanded = pipeline.expand(woven)
    for stage in (ea, woven.program, expanded):
        check(stage)
    checks.assert_same(run_plain(expanded, max_steps=10 * STEPS), expected)
    checks.assert_same(run_python(expanded), expected)
    tally.mark(NONTRIVIAL, re.search(r"n\d", expected.output) or expected.messages)
    tally.mark(RELEASED, releases_a_method(ea, woven))
    tally.mark(LOOKED_UP, "primTypeIs" in expanded.primitives)


@theorem(
    "SCP Lemma 1 with contexts, at each site of generated programs",
    class_programs(advice=True),
    examples=12,
    floors={"context": 0.3},
    max_cut_off=0.35,
    shrinks=100,
)
def test_z3_agrees_with_each_choice_by_a_context(case, tally):
    tally.mark("context", "context" in case.labels)
    ea = load_program(case.sources).program
    woven = checks.woven(ea, tally)
    assert checks.woven(ea, tally, Z3Solver()).program == woven.program
    for claim in weaving_claims(ea, woven.program):
        assert prove(claim) == ("proved", ""), claim.statement


def printed(mains):
    """What GHC makes of each `Main`, renamed so that one process runs them all."""
    names = [f"Program{number}" for number in range(len(mains))]
    with TemporaryDirectory(prefix="aspectfun-") as folder:
        for name, main in zip(names, mains, strict=True):
            Path(folder, f"{name}.hs").write_text(main.replace("module Main", f"module {name}"), encoding="utf-8")
        driver = [f"import qualified {name}" for name in names]
        driver.append("main = " + " >> ".join([f'{name}.main >> putStr "\\0"' for name in names]))
        said = ghc("\n".join(driver), Path(folder), ["-w", "-ignore-dot-ghci", "-XHaskell2010", "-e", "main"])
    return said.split("\0")[:-1]


@pytest.mark.ghc
@theorem(
    "Aspect-free modules are Haskell",
    class_programs(advice=False),
    examples=30,
    floors=FEATURES,
    answers=printed,
    shrinks=100,
)
def test_classes_mean_what_ghc_makes_of_them(case, tally):
    _, expected = meaning(case, tally, FEATURES)
    assert expected.error is None
    assert (yield case.main) == expected.output
