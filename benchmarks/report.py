"""`python -m benchmarks.report RESULTS.json` prints the ratios, and writes plots and a summary beside the file."""

from __future__ import annotations

import json
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from benchmarks.figures import Row, notes, rows
from benchmarks.plots import draw
from benchmarks.targets import Target


def _number(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 100 or isinstance(value, int) else f"{value:#.3g}"


def _table(header: Sequence[str], lines: Sequence[Sequence[str]]) -> str:
    return "".join([f"| {' | '.join(cells)} |\n" for cells in (header, ["---"] * len(header), *lines)])


def _wanted(target: Target) -> str:
    each = "{:g}× faster or more" if target.speedup else "{:g}× or less"
    parts = [("geometric mean " + each, target.mean), (each, target.each), ("{:g} s or less", target.seconds)]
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


def summary(found: Sequence[Row]) -> str:
    """One line for each target."""
    verdicts = {True: "yes", False: "**no**", None: ""}
    lines = [(row.target.work, _wanted(row.target), _measured(row), verdicts[row.met]) for row in found]
    return _table(("work", "target", "measured", "met"), lines)


def details(row: Row) -> str:
    """One line for each workload."""
    lines = [
        (workload, f"{_number(ours)} {unit}", against, f"{_number(theirs)} {unit}", f"{_number(ratio)}×")
        for workload, against, ours, theirs, unit, ratio in row.comparisons
    ]
    return f"{row.target.work}:\n\n" + _table(("workload", "ours", "against", "theirs", "ratio"), lines)


def machine(info: Mapping[str, Any]) -> str:
    cpu = info.get("cpu", {})
    python = f"{info['python_implementation']} {info['python_version']}"
    parts = [cpu.get("brand_raw", info["machine"]), f"{cpu.get('count', '?')} cores", info["system"], python]
    return ", ".join(parts + info.get("tools", []))


def report(path: Path) -> str:
    results = json.loads(path.read_text("utf-8"))
    found, others = rows(results["benchmarks"]), notes(results["benchmarks"])
    measured = [row for row in found if row.comparisons]
    for row in measured:
        draw(row, path.with_name(f"{row.key}.png"))
    described = [
        {"key": row.key, **row.target._asdict(), "met": row.met}
        | {"geometric_mean": row.mean if row.comparisons else None}
        | {"comparisons": [each._asdict() for each in row.comparisons]}
        for row in found
    ]
    hardware = machine(results["machine_info"])
    whole = {"machine": hardware, "rows": described, "notes": others, "table": summary(found)}
    path.with_name("summary.json").write_text(json.dumps(whole, indent=2) + "\n", "utf-8")
    sections = [details(row) for row in measured]
    if others:
        lines = [(note["label"], f"{_number(note['value'])} {note['unit']}".strip()) for note in others]
        sections.append(_table(("figure", "measured"), lines))
    return "\n".join([*sections, summary(found), f"Measured on: {hardware}."])


if __name__ == "__main__":
    if len(sys.argv) != 2 or not Path(sys.argv[1]).is_file():
        sys.exit(__doc__)
    print(report(Path(sys.argv[1])))
