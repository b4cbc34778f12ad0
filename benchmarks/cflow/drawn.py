"""`python -m benchmarks.cflow.drawn FOLDER` measures the cflow analyses on programs that were written without them.

Each program is a folder in FOLDER, with a `Main.hs` or `Main.lhs`, and perhaps its arguments in a file `args` and its
input in `stdin`. It is run there, on the engine `python`. The table, the figures and their plot go to `--output`.
"""

from __future__ import annotations

import gc
import json
import shlex
import sys
from argparse import ArgumentParser
from collections.abc import Mapping, Sequence
from contextlib import chdir
from dataclasses import replace
from io import StringIO
from pathlib import Path
from statistics import geometric_mean, mean, median
from time import process_time
from typing import Any

from aspectfun.backends.python.engine import compile_python
from aspectfun.backends.python.execution import Compiled, execute
from aspectfun.backends.python.runtime.run import Run
from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.limits import deep
from aspectfun.core.modules.loader import load_program
from aspectfun.core.outcome import Console
from aspectfun.core.syntax.source import from_text, read
from aspectfun.core.terms import Lit, Prim, Program, Read, Seq, Term, Write
from aspectfun.core.traverse import map_bodies, map_children, size
from aspectfun.core.types import INT
from aspectfun.weaving import pipeline
from aspectfun.weaving.rules.weave import weave
from benchmarks.cflow import pairs
from benchmarks.plots import draw_analyses

GUARDS, TESTS, RUN, SIZE, COMPILING = "guards left", "guard tests executed", "run time", "code size", "compile time"
_COUNTER, _ROUNDS = "%tests", 3

Figures = dict[str, dict[str, float]]
"""One program's figures, by quantity and then by analysis."""


def _counting(program: Program) -> Program:
    """The expanded program, with each test of the stack counted. A drawn guard is one test."""
    tick = Write(_COUNTER, Prim("+", (INT,), (Read(_COUNTER, Lit(0, INT)), Lit(1, INT)), INT))

    def visit(term: Term) -> Term:
        is_test = isinstance(term, Prim) and term.name == "primOnStack"
        return Seq(None, tick, term) if is_test else map_children(term, visit)

    return replace(map_bodies(program, visit), state={**program.state, _COUNTER: INT})


def _run(compiled: Compiled, folder: Path) -> tuple[object, dict[str, Any]]:
    """The outcome, and the state variables at the end."""
    runs: list[Run] = []

    class Watched(Compiled):
        def load(self, run: Run) -> dict[str, Any]:
            runs.append(run)
            return super().load(run)

    given = {name: path.read_text("utf-8") if (path := folder / name).exists() else "" for name in ("args", "stdin")}
    console = Console(read_line=StringIO(given["stdin"]).readline, arguments=("Main", *shlex.split(given["args"])))
    with chdir(folder):
        outcome = execute(Watched(*compiled), console=console)
    if outcome.error:
        raise outcome.error
    return outcome, runs[0].state


@deep
def measure(folder: Path, search: Sequence[str], seed: int) -> tuple[list[pairs.Pair], Figures]:
    """The pairs drawn for a program, and its figures. Under each analysis the output and the advice run must agree."""
    main = read(next(path for path in (folder / "Main.hs", folder / "Main.lhs") if path.exists()))
    if not (drawn := pairs.draw(load_program([main], search).program, f"{seed} {folder.name}")):
        return [], {}
    woven = weave(load_program([main, from_text("Drawn.af", pairs.aspect(drawn))], search).program)
    figures: Figures = {quantity: {} for quantity in (GUARDS, TESTS, RUN, SIZE, COMPILING)}
    results, compiled = [], {}
    for analysis in pipeline.ANALYSES:
        gc.collect()
        started = process_time()
        compiled[analysis] = compile_python(program := pipeline.expand(woven, optimize=analysis))
        figures[COMPILING][analysis] = process_time() - started
        left = [*pipeline.fates(woven, optimize=analysis).values()].count("tested")
        tests = _run(compile_python(_counting(program)), folder)[1].get(_COUNTER, 0) if left else 0
        figures[GUARDS][analysis], figures[TESTS][analysis], figures[SIZE][analysis] = left, tests, size(program)
    times: dict[str, list[float]] = {analysis: [] for analysis in compiled}
    for analysis in [*compiled] * _ROUNDS:
        gc.collect()
        started = process_time()
        results.append(_run(compiled[analysis], folder))
        times[analysis].append(process_time() - started)
    figures[RUN] = {analysis: median(each) for analysis, each in times.items()}
    assert all(result == results[0] for result in results), f"the analyses disagree on {folder.name}"
    return drawn, figures


def table(programs: Mapping[str, Figures]) -> str:
    """Shares are means over the programs, and ratios are geometric means, against keeping every guard."""

    def ratios(quantity: str, analysis: str) -> list[float]:
        return [each[analysis] / each["none"] for figures in programs.values() if (each := figures[quantity])["none"]]

    rows = [["analysis", "guards removed", "executed tests removed", RUN, SIZE, COMPILING], ["---"] * 6]
    for analysis in pipeline.ANALYSES[1:]:
        shares = [f"{1 - mean(ratios(quantity, analysis)):.0%}" for quantity in (GUARDS, TESTS)]
        growth = [ratios(quantity, analysis) for quantity in (RUN, SIZE, COMPILING)]
        rows.append([analysis, *shares, *[f"{geometric_mean(each):.2f}× (worst {max(each):.2f}×)" for each in growth]])
    heading = f"{len(programs)} programs, of which {len(ratios(TESTS, 'none'))} execute a guard.\n\n"
    return heading + "".join([f"| {' | '.join(row)} |\n" for row in rows])


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("-i", dest="search", action="append", default=[], metavar="DIR", help="more modules")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--output", type=Path, default=Path("build/bench"))
    options = parser.parse_args()
    options.output.mkdir(parents=True, exist_ok=True)
    programs, record = {}, {}
    for folder in sorted({path.parent for path in options.folder.resolve().glob("*/Main.*hs")}):
        try:
            drawn, figures = measure(folder, options.search, options.seed)
        except AspectFunError as error:
            print(f"{folder.name}: left out: {error.message}", file=sys.stderr)
            continue
        print(f"{folder.name}: {figures.get(TESTS, 'left out: no function reaches another')}", file=sys.stderr)
        if drawn and figures[GUARDS]["none"]:
            programs[folder.name], record[folder.name] = figures, {"pairs": drawn, **figures}
            (options.output / "cflow-drawn.json").write_text(json.dumps(record, indent=1), "utf-8")
    report(programs, options.output)


def report(programs: Mapping[str, Figures], output: Path) -> None:
    if not (tested := {name: figures for name, figures in programs.items() if figures[TESTS]["none"]}):
        sys.exit("no program executed a guard")
    quantities = {each: {name: figures[each] for name, figures in tested.items()} for each in (TESTS, RUN, SIZE)}
    draw_analyses(quantities, output / "cflow-drawn.png")
    (output / "cflow-drawn.md").write_text(text := table(programs), "utf-8")
    print(text, end="")


if __name__ == "__main__":
    main()
