"""What is kept between runs, on 5,000 lines in 20 modules. Each side is a whole process, timed by its CPU."""

import os
import shutil
import subprocess
import sys

import pytest

from benchmarks.large import large_modules, large_modules_answer
from benchmarks.targets import OURS

MODULES = 20


def children():
    times = os.times()
    return times.children_user + times.children_system


@pytest.mark.parametrize("change", ["nothing", "a new body", "a new pointcut"])
def test_compiling_again(race, compare, tmp_path, change):
    for name, text in large_modules(MODULES).items():
        (tmp_path / name).write_text(text, "utf-8")
    (tmp_path / "One.hs").write_text("main = print (sum [1 .. 10])\n")
    (tmp_path / "Empty.af").write_text("module Empty where\n")

    def run(store, *files):
        command = [sys.executable, "-m", "aspectfun", "run", *files]
        environment = {**os.environ, "ASPECTFUN_CACHE": str(tmp_path / store)}
        return int(subprocess.check_output(command, cwd=tmp_path, env=environment))

    def advised(module, extra):
        """Advice on one function in each of a module's five parts, which reaches a twentieth of the program."""
        targets = ", ".join([f"count{5 * module + part}" for part in range(5)])
        advice = f"advice around {{{targets}}} (xs :: [Bool]) = proceed xs + {extra}"
        (tmp_path / "More.af").write_text(f"module More where\nimport Part{module}\n{advice}\n")
        return run("store", "Main.hs", "More.af") - 20 * 4 * extra

    def first():
        shutil.rmtree(tmp_path / "store", ignore_errors=True)
        shutil.copytree(tmp_path / "library", tmp_path / "store")
        return advised(0, 1)

    run("library", "One.hs", "Empty.af")
    answer = large_modules_answer(MODULES)
    module, extra = {"nothing": (0, 1), "a new body": (0, 2), "a new pointcut": (1, 1)}[change]
    sides = {OURS: (lambda: advised(module, extra), answer), "the first run": (first, answer)}
    compare("second-run" if change == "nothing" else "changed-aspect", change, race(sides, rounds=1, clock=children))
