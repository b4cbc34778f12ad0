"""`python -m benchmarks.report RESULTS.json` prints the results, and writes them and their plots beside the file.

`results.md` is the last part of docs/benchmarks.md, from its heading "Results" on. `details.md` has the targets, and
each workload's own figures.
"""

from __future__ import annotations

import json
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from aspectfun.weaving.pipeline import ANALYSES
from benchmarks.figures import ByAnalysis, Note, Row, analyses, notes, rows
from benchmarks.plots import draw, draw_analyses
from benchmarks.targets import Target

_VERDICTS = {True: "yes", False: "**no**", None: ""}
_HEADLINE = "guard tests executed"
"""The quantity of the cflow analyses that the results show."""


def _number(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 100 or isinstance(value, int) else f"{value:#.3g}"


def _table(header: Sequence[str], lines: Sequence[Sequence[str]]) -> str:
    return "".join([f"| {' | '.join(cells)} |\n" for cells in (header, ["---"] * len(header), *lines)])


def _wanted(target: Target) -> str:
    each = "{:g}× faster or more" if target.speedup else "{:g}× or less"
    parts = [("geometric mean " + each, target.mean), ("each " * bool(target.mean) + each, target.each)]
    parts += [("{:g} s or less", target.seconds)]
    return "; ".join([text.format(bound) for text, bound in parts if bound]) or "none"


def _measured(row: Row) -> str:
    if not row.comparisons:
        return "not measured"
    times, worst = "× faster" if row.target.speedup else "×", row.worst
    if len(row.comparisons) == 1:
        return f"{_number(worst.ratio)}{times} ({_number(worst.ours)} {worst.unit} against {_number(worst.theirs)})"
    if len({each.workload for each in row.comparisons}) == 1:
        return ", ".join([f"{_number(each.ratio)}{times} than {each.against}" for each in row.comparisons])
    return f"geometric mean {_number(row.mean)}{times}; worst {_number(worst.ratio)}× ({worst.workload})"


def summary(found: Sequence[Row], others: Sequence[Note]) -> str:
    """One line for each comparison."""
    lines = [(row.target.work, _measured(row)) for row in found]
    return _table(("work", "measured"), lines + [(note.label, _number(note.value) + note.unit) for note in others])


def targets(found: Sequence[Row], others: Sequence[Note]) -> str:
    """One line for each comparison, with what it is to reach."""
    lines = [(row.target.work, _wanted(row.target), _measured(row), _VERDICTS[row.met]) for row in found]
    for note in others:
        bounds = [(note.least, "more"), (note.most, "less")]
        wanted = "; ".join([f"{bound:g}{note.unit} or {side}" for bound, side in bounds if bound is not None]) or "none"
        lines.append((note.label, wanted, _number(note.value) + note.unit, _VERDICTS[note.met]))
    return _table(("work", "target", "measured", "met"), lines)


def details(row: Row) -> str:
    """One line for each workload."""
    lines = [
        (workload, f"{_number(ours)} {unit}", f"{_number(theirs)} {unit}", f"{_number(ratio)}×")
        for workload, _, ours, theirs, unit, ratio in row.comparisons
    ]
    title = row.target.work[0].upper() + row.target.work[1:]
    header = ("workload", "ours", row.comparisons[0].against, "speed-up" if row.target.speedup else "ratio")
    return f"{title}:\n\n" + _table(header, lines)


def by_analysis(quantity: str, figures: ByAnalysis) -> str:
    """One line for each workload."""
    lines = [(workload, *[_number(each[analysis]) for analysis in ANALYSES]) for workload, each in figures.items()]
    return f"{quantity.capitalize()}:\n\n" + _table(("workload", *ANALYSES), lines)


def machine(info: Mapping[str, Any]) -> str:
    cpu = info.get("cpu", {})
    python = f"{info['python_implementation']} {info['python_version']}"
    parts = [cpu.get("brand_raw", info["machine"]), f"{cpu.get('count', '?')} cores", info["system"], python]
    return ", ".join(parts + info.get("tools", []))


def report(path: Path) -> str:
    results = json.loads(path.read_text("utf-8"))
    found, cflow = rows(results["benchmarks"]), analyses(results["benchmarks"])
    for row in found:
        if row.comparisons:
            draw(row, path.with_name(f"{row.key}.png"))
    others = notes(results["benchmarks"])
    sections = ["## Results\n", f"Measured on: {machine(results['machine_info'])}.\n", summary(found, others)]
    more = ["# Targets and workloads\n", targets(found, others)]
    more += [details(row) for row in found if len({each.workload for each in row.comparisons}) > 1]
    more += [by_analysis(quantity, figures) for quantity, figures in cflow.items() if quantity != _HEADLINE]
    if cflow:
        draw_analyses(cflow, path.with_name("cflow-analyses.png"))
    if _HEADLINE in cflow:
        sections += "### cflow analyses\n", by_analysis(_HEADLINE, cflow[_HEADLINE])
    path.with_name("details.md").write_text("\n".join(more), "utf-8")
    path.with_name("results.md").write_text(text := "\n".join(sections), "utf-8")
    return text


if __name__ == "__main__":
    if len(sys.argv) != 2 or not Path(sys.argv[1]).is_file():
        sys.exit(__doc__)
    print(report(Path(sys.argv[1])), end="")
