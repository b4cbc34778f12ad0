"""Whole processes, from the command line to the printed answer, against `runghc` on the same text."""

import compileall
import subprocess
import sys
from functools import partial

import pytest

from benchmarks.suite import ROOT, WORKLOADS
from benchmarks.targets import OURS

pytestmark = pytest.mark.ghc

ONE_LINE = "main = putStrLn (show (sum [1 .. 10]))\n"


@pytest.fixture(scope="module", autouse=True)
def installed():
    """An installation has its bytecode, and after one run the prelude's cache."""
    for folder in ("aspectfun", "backends", "core", "weaving"):
        compileall.compile_dir(ROOT / folder, quiet=1)
    subprocess.run(
        [sys.executable, "-m", "aspectfun", "run", "-"], input=ONE_LINE.encode(), capture_output=True, check=True
    )


def processes(folder, aspectfun, haskell, expected):
    (folder / "main.af").write_text(aspectfun, "utf-8")
    (folder / "Main.hs").write_text(haskell, "utf-8")
    commands = {
        OURS: [sys.executable, "-m", "aspectfun", "run", "--no-cache", "main.af"],
        "`runghc`": ["runghc", "Main.hs"],
    }
    run = partial(subprocess.check_output, cwd=folder, text=True)
    return {side: (partial(run, command), expected) for side, command in commands.items()}


@pytest.mark.parametrize("workload", WORKLOADS, ids=str)
def test_whole_process(race, compare, tmp_path, workload):
    size, answer, _ = workload.large
    sides = processes(tmp_path, workload.plain(size), workload.haskell(size), f"{answer}\n")
    compare("runghc", workload.name, race(sides, rounds=3))


def test_start_up(race, compare, tmp_path):
    compare("start-up", "one line", race(processes(tmp_path, ONE_LINE, ONE_LINE, "55\n"), rounds=11))


def test_start_up_of_a_module(race, compare, tmp_path):
    sides = processes(tmp_path, ONE_LINE, ONE_LINE, "55\n")
    ours = partial(
        subprocess.check_output, [sys.executable, "-m", "aspectfun", "run", "Main.hs"], cwd=tmp_path, text=True
    )
    ours()
    compare("start-up-module", "one line", race(sides | {OURS: (ours, "55\n")}, rounds=11))
