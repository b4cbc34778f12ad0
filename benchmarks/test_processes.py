"""Whole processes, from the command line to the printed answer, against `runghc` on the same text."""

import compileall
import shutil
import subprocess
import sys

import pytest

from benchmarks.suite import ROOT, WORKLOADS

ONE_LINE = "main = putStrLn (show (sum [1 .. 10]))\n"


@pytest.fixture(scope="module", autouse=True)
def installed():
    """An installation has its bytecode, and after one run the prelude's cache."""
    for folder in ("aspectfun", "backends", "core", "weaving"):
        compileall.compile_dir(ROOT / folder, quiet=1)
    subprocess.run(
        [sys.executable, "-m", "aspectfun", "run", "-"], input=ONE_LINE.encode(), capture_output=True, check=True
    )


def process(side, folder, aspectfun, haskell):
    if side == "runghc" and not shutil.which("runghc"):
        pytest.skip("GHC is not installed")
    path = folder / ("main.af" if side == "ours" else "Main.hs")
    path.write_text(aspectfun if side == "ours" else haskell, "utf-8")
    command = [sys.executable, "-m", "aspectfun", "run", path] if side == "ours" else ["runghc", path]
    return lambda: subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True).stdout


@pytest.mark.parametrize("side", ["ours", "runghc"])
@pytest.mark.parametrize("workload", WORKLOADS, ids=str)
def test_whole_process(measure, tmp_path, workload, side):
    size, answer, _ = workload.large
    run = process(side, tmp_path, workload.plain(size), workload.haskell(size))
    measure("runghc", workload.name, side, run, expect=f"{answer}\n")


@pytest.mark.parametrize("side", ["ours", "runghc"])
def test_start_up(measure, tmp_path, side):
    measure("start-up", "one line", side, process(side, tmp_path, ONE_LINE, ONE_LINE), expect="55\n", rounds=10)
