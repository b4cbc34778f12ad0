"""The programs as modules, built as by `aspectfun build`, against GHC on the same text. Times are CPU seconds."""

import re
import resource
import subprocess
from functools import partial

import pytest

from aspectfun.backends.haskell.engine import built
from aspectfun.core.modules.loader import load_program
from aspectfun.core.syntax.source import from_text
from aspectfun.weaving.pipeline import expand
from aspectfun.weaving.rules.weave import weave
from benchmarks.suite import WORKLOADS
from benchmarks.targets import OURS

pytestmark = pytest.mark.ghc

each_workload = pytest.mark.parametrize("workload", WORKLOADS, ids=str)

SIZES = {
    "calls": 36, "takeuchi": 10, "collatz": 150_000, "mandelbrot": 1_000, "queens": 11, "sieve": 5_000,
    "smooth": 2_000_000, "peano": 15, "trees": 100_000, "paths": 100_000, "distance": 1_500,
}  # fmt: skip

HEADER = "module Main where\nimport Data.List\nimport qualified Data.Map as Map\n"
COUNTER = """module Aspect where
import qualified Main
var calls :: Int = 0
advice around {any} (x) = setCalls (getCalls + 1); proceed x
"""
CHECK = 'if n < -9 then error "out of range" else %s n'
"""The pure advice, on the first argument of the function that each workload calls most, where that is a number."""
CHECKED = [each for each in WORKLOADS if re.search(rf"^{each.counted} :: (Int|Double) ", each.definitions, re.M)]


def children_cpu():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def main(workload, definitions):
    return f"{HEADER}{definitions}\nmain :: IO ()\nmain = print (answer {SIZES[workload.name]})\n"


def variants(workload):
    """The definitions and the aspect of each program that we build."""
    name, text = workload.counted, workload.definitions
    yield "plain", text, None
    yield "counted", text, COUNTER
    if workload in CHECKED:
        yield "advised", text, f"module Aspect where\nimport Main\nadvice around {{{name}}} (n) = {CHECK % 'proceed'}\n"
        # By hand, the function's equations get another name, and its own name checks and then calls that.
        signature, renamed = re.search(rf"^{name} ::.*", text, re.M)[0], re.sub(rf"(?m)^{name}\b", "unchecked", text)
        yield "by hand", f"{renamed}\n{signature}\n{name} n = {CHECK % 'unchecked'}\n", None


@pytest.fixture(scope="module")
def ours():
    """A function that runs each variant of each workload. They are built together, which saves minutes."""
    programs = {}
    for workload in WORKLOADS:
        for variant, text, aspect in variants(workload):
            sources = [
                from_text("Main.hs", main(workload, text)),
                *([from_text("Aspect.af", aspect)] if aspect else []),
            ]
            programs[workload, variant] = expand(weave(load_program(sources).program))
    with built([*programs.values()]) as found:
        yield {key: partial(lambda each: each.run().output, each) for key, each in zip(programs, found, strict=True)}


def by_ghc(folder, workload, *options):
    """GHC's runtime gets the allocation area that ours has."""
    (folder / "Main.hs").write_text(main(workload, workload.definitions), "utf-8")
    subprocess.run(["ghc", "-v0", "-O2", "-with-rtsopts=-A8m", *options, "Main.hs"], cwd=folder, check=True)
    return partial(subprocess.check_output, [folder / "Main"], text=True)


@pytest.fixture
def timed(race, compare, workload):
    """Records our time and that of another side, which says what the answer is."""

    def timed(row, own, side, other):
        answer = other()
        compare(row, workload.name, race({OURS: (own, answer), side: (other, answer)}, 3, children_cpu))

    return timed


@each_workload
def test_no_aspect(timed, ours, tmp_path, workload):
    timed("native", ours[workload, "plain"], "`ghc -O2`", by_ghc(tmp_path, workload))


@pytest.mark.parametrize("workload", CHECKED, ids=str)
def test_pure_advice(timed, ours, workload):
    timed("native-advice", ours[workload, "advised"], "by hand", ours[workload, "by hand"])


@each_workload
def test_call_counter(timed, ours, tmp_path, workload):
    try:
        profiled = by_ghc(tmp_path, workload, "-prof", "-fprof-auto-top")
    except subprocess.CalledProcessError:
        pytest.skip("GHC has no profiling libraries; on Debian, `apt install ghc-prof`")
    timed("native-counter", ours[workload, "counted"], "GHC's profiler", profiled)
