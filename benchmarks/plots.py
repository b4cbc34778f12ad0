"""A bar chart for each row of the report, and one of the cflow analyses."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from aspectfun.weaving.pipeline import ANALYSES
from benchmarks.figures import ByAnalysis, Row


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


def draw_analyses(quantities: Mapping[str, ByAnalysis], path: Path) -> None:
    """A panel for each quantity, with each analysis's figure as a share of that with no analysis."""
    workloads = list(dict.fromkeys(workload for figures in quantities.values() for workload in figures))
    figure = Figure(figsize=(1.8 + 2.2 * len(quantities), 1.5 + 0.5 * len(workloads)), layout="constrained")
    panels = figure.subplots(1, len(quantities), sharey=True, squeeze=False)[0]
    colours = dict(zip(ANALYSES[1:], ("#66ccee", "#ccbb44", "#228833", "#aa3377"), strict=True))
    for axes, (quantity, figures) in zip(panels, quantities.items(), strict=True):
        for place, (analysis, colour) in enumerate(colours.items()):
            places = [workloads.index(workload) + 0.2 * place - 0.3 for workload in figures]
            shares = [100 * each[analysis] / each["none"] for each in figures.values()]
            axes.barh(places, shares, height=0.2, color=colour, edgecolor=colour, label=analysis, clip_on=False)
        axes.axvline(100, color="black", linewidth=0.8)
        axes.set_title(quantity.replace("`", ""), fontsize="medium")
    panels[0].set_yticks(range(len(workloads)), workloads)
    panels[0].invert_yaxis()
    figure.supxlabel("per cent of the figure with no analysis (less is better)", fontsize="medium")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside upper center", ncols=4, frameon=False)
    figure.savefig(path, dpi=130)
