"""Each seeded fault of the weaver, and of the analyses where the proof covers them, is refused without a run."""

import subprocess
import sys
from pathlib import Path

import pytest

from aspectfun.properties.lean.refusals import first_refusal
from aspectfun.properties.mutants.model import areas

CASES = Path(__file__).parents[1] / "cases"
ANALYSES = ("cflow-lambda-analysed-where-written", "cflow-parameters-are-covariant", "cflow-must-is-may")
FAULTS = [
    mutant.name
    for mutants in areas().values()
    for mutant in mutants
    if mutant.module.startswith(("aspectfun.weaving.rules.", "aspectfun.weaving.types.")) or mutant.name in ANALYSES
]
PROGRAMS = {
    "selection-tests-the-first-parameter": "n@advice around {f x} (y :: Int) = 0\nf x y = y\nf True 1",
    "selection-any-reaches-the-prelude": "advice around {any} (x) = proceed x\nadvice around {not} (x) = x\nnot True",
    "predicates-skip-nested-advice": (
        "a@advice around {f} (x) = g x\nb@advice around {g} (x :: Int) = 0\nf x = x\ng x = x\nh x = f x\nh 1"
    ),
    "predicates-go-to-the-outermost-binding": (
        "n@advice around {f} (p :: (Int, Int)) = (0, 0)\nf p = p\ng x = let h y = f (x, y) in h 1\n0"
    ),
    "advice-parameter-adds-sharing": (
        'n@advice around {f} (x :: Int) = 0\nf = (println "made"; id)\ng x = (f x, f x)\ng True'
    ),
    "cflow-scope-marks-a-helper-frame": "advice around {f + cflow(g(_ :: Int))} (x) = x\nf x = x\ng x y = f y\ng 1 2",
    "cflow-union-keeps-the-stronger-pointcut": (
        "n@advice around {f + cflow(g) + cflow(h), f + cflow(g) + cflow(k)} (x) = 0\n"
        "f x = x + 1\ng x = f x\nh x = g x\nk x = g x\n(h 1, k 1)"
    ),
    "classes-no-method-is-a-predicate": (
        "module Main where\nclass C a where m :: a -> Int\ninstance C [a] where m xs = f xs\nf :: a -> Int\nf _ = 1\n"
        "advice around {f} (x :: [Bool]) = 0\nmain = print (m [True])"
    ),
    "classes-context-of-an-instance-is-ignored": (
        "module Main where\nf :: a -> Int\nf _ = 1\nadvice around {f} (x :: Eq a => a) = 0\nmain = print (f [not])"
    ),
}
"""For the faults that no case shows, or that make the weaver loop on one."""


@pytest.mark.parametrize("fault", FAULTS)
def test_a_seeded_fault_is_refused(fault, checker, tmp_path):
    folder = CASES / ("cflow" if fault.startswith("cflow") else "weaving")
    files = sorted(output.with_suffix(".af") for output in folder.glob("*.out"))
    if fault in PROGRAMS:
        files = [tmp_path / "a.af"]
        files[0].write_text(PROGRAMS[fault])
    command = [sys.executable, "-m", "aspectfun.properties.lean.refusals", fault, checker, *files]
    result = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120)
    file, _, reason = result.stdout.strip().partition(": ")
    assert reason, result.stderr
    assert first_refusal(checker, [file]) == "", "it is refused without the fault too"
