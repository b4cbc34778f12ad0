"""One bar chart for each row of the report."""

from __future__ import annotations

from pathlib import Path

from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from benchmarks.figures import Row


def draw(row: Row, path: Path) -> None:
    """Each ratio as a bar from 1 on a logarithmic scale, with a line for each bound."""
    target, comparisons = row.target, row.comparisons
    several = len({each.against for each in comparisons}) > 1
    labels = [each.workload + f", {each.against}" * several for each in comparisons]
    figure = Figure(figsize=(8, 1.9 + 0.27 * len(labels)), layout="constrained")
    axes = figure.subplots()
    bars = axes.barh(labels, [each.ratio - 1 for each in comparisons], left=1, color="#4477aa")
    axes.bar_label(bars, [f"{each.ratio:.3g}×" for each in comparisons], padding=3, fontsize="small")
    axes.axvline(1, color="black", linewidth=0.8)
    bounds = [(bound, name) for bound, name in ((target.mean, "the mean"), (target.each, "each")) if bound]
    for (bound, name), style in zip(bounds, ("--", ":"), strict=False):
        axes.axvline(bound, color="#cc3311", linestyle=style, label=f"target for {name}: {bound:g}×")
    shown = [1, *[each.ratio for each in comparisons], *[bound for bound, _ in bounds]]
    axes.set_xscale("log")
    axes.set_xlim(min(shown) / 1.5, max(shown) * 1.5)
    axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}×"))
    axes.xaxis.set_minor_formatter(NullFormatter())
    axes.invert_yaxis()
    axes.set_xlabel("speed-up (more is better)" if target.speedup else "ours over theirs (less is better)")
    figure.suptitle(target.work.replace("`", ""), fontsize="medium")
    if bounds:
        figure.legend(loc="outside lower center", ncols=2, frameon=False, fontsize="small")
    figure.savefig(path, dpi=130)
