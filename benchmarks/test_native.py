"""The programs as modules, built by `aspectfun build`, against GHC on the same text. Times are CPU seconds."""

import re
import resource
import subprocess
from functools import partial

import pytest

import aspectfun
from benchmarks.suite import WORKLOADS
from benchmarks.targets import OURS

pytestmark = pytest.mark.ghc

each_workload = pytest.mark.parametrize("workload", WORKLOADS, ids=str)

SIZES = {
    "calls": 37, "takeuchi": 10, "collatz": 300_000, "mandelbrot": 1_500, "queens": 11, "sieve": 5_000,
    "smooth": 3_000_000, "peano": 15, "trees": 150_000, "paths": 200_000, "distance": 1_500,
}  # fmt: skip

IMPORTS = "module Main where\nimport Data.List\nimport qualified Data.Map as Map\nimport System.Environment\n"
MAIN = "\nmain :: IO ()\nmain = getArgs >>= \\[size] -> print (answer (read size))\n"
COUNTER = """module Aspect where
import qualified Main
var calls :: Int = 0
advice around {any} (x) = setCalls (getCalls + 1); proceed x
"""
CHECK = 'if n < -9 then error "out of range" else {} n'
"""The pure advice, on the first argument of the function that each workload calls most, where that is a number."""
CHECKED = [each for each in WORKLOADS if re.search(rf"^{each.counted} :: (Int|Double) ", each.definitions, re.M)]


def children_cpu():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def by_ghc(folder, definitions, *options):
    """GHC's runtime gets the allocation area that ours has."""
    (folder / "Main.hs").write_text(IMPORTS + definitions + MAIN, "utf-8")
    command = ["ghc", "-v0", "-O2", "-with-rtsopts=-A8m", *options, "Main.hs", "-o", "theirs"]
    subprocess.run(command, cwd=folder, check=True)
    return folder / "theirs"


def by_us(folder, definitions, aspect=None, name="ours"):
    files = {"Main.hs": IMPORTS + definitions + MAIN} | ({"Aspect.af": aspect} if aspect else {})
    for file, text in files.items():
        (folder / file).write_text(text, "utf-8")
    aspectfun.load(*[folder / file for file in files]).write_executable(folder / name)
    return folder / name


@pytest.fixture
def timed(race, compare, workload):
    """Records the times of executables, which must all print what the last does."""

    def timed(row, executables):
        runs = {
            side: partial(subprocess.check_output, [path, str(SIZES[workload.name])])
            for side, path in executables.items()
        }
        answer = [*runs.values()][-1]()
        compare(row, workload.name, race({side: (run, answer) for side, run in runs.items()}, 3, children_cpu))

    return timed


@each_workload
def test_no_aspect(timed, tmp_path, workload):
    text = workload.definitions
    timed("native", {OURS: by_us(tmp_path, text), "`ghc -O2`": by_ghc(tmp_path, text)})


@pytest.mark.parametrize("workload", CHECKED, ids=str)
def test_pure_advice(timed, tmp_path, workload):
    """By hand, the function's equations get another name, and its own name checks and then calls that."""
    name, text = workload.counted, workload.definitions
    aspect = f"module Aspect where\nimport Main\nadvice around {{{name}}} (n) = {CHECK.format('proceed')}\n"
    signature = re.search(rf"^{name} ::.*\n", text, re.M)[0]
    woven = (
        re.sub(rf"^{name}\b", "unchecked", text, flags=re.M) + f"\n{signature}{name} n = {CHECK.format('unchecked')}\n"
    )
    timed("native-advice", {OURS: by_us(tmp_path, text, aspect), "by hand": by_us(tmp_path, woven, name="by-hand")})


@each_workload
def test_call_counter(timed, tmp_path, workload):
    text = workload.definitions
    try:
        profiled = by_ghc(tmp_path, text, "-prof", "-fprof-auto-top")
    except subprocess.CalledProcessError:
        pytest.skip("GHC has no profiling libraries; on Debian, `apt install ghc-prof`")
    timed("native-counter", {OURS: by_us(tmp_path, text, COUNTER), "GHC's profiler": profiled})
