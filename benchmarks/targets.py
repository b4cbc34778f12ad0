"""The comparisons that the report shows, and what each is to reach."""

from __future__ import annotations

from typing import NamedTuple

OURS = "ours"


class Target(NamedTuple):
    """A ratio is our time over the other side's or, for a `speedup`, the other side's over ours.

    `mean` bounds the geometric mean of the workloads' ratios, and `each` the worst of them. `seconds` bounds our time.
    """

    work: str
    speedup: bool = False
    mean: float | None = None
    each: float | None = None
    seconds: float | None = None


TARGETS = {
    "runghc": Target("aspect-free programs, whole process, against `runghc`", mean=0.7, each=2),
    "by-hand": Target("strict first-order code, against hand-written Python", each=1.3),
    "advice": Target("a call with one advice that only proceeds, against wrapt and aspectlib", speedup=True, each=5),
    "cflow-python": Target("optimised cflow programs, against the same woven by hand: engine `python`", each=1.1),
    "cflow-ghc": Target("optimised cflow programs, against the same woven by hand: engine `ghc`", each=1.1),
    "native": Target("built modules with no aspect, against `ghc -O2`", mean=1.2, each=2),
    "native-advice": Target("built modules with pure advice, against the same woven by hand", mean=1.1, each=1.5),
    "native-counter": Target("built modules with a call counter on `any`, against GHC's profiler", mean=1.5, each=3),
    "counter": Target("`tak` with a call counter on `any`, against the same without: engine `python`", each=2),
    "ea": Target("engine `python`, against engine `ea`", speedup=True, each=20),
    "aspects": Target("programs with aspects, against the same without"),
    "start-up": Target("`aspectfun run` on a one-line program, against `runghc`", each=1, seconds=0.25),
    "start-up-module": Target("`aspectfun run` on a one-line module, against `runghc`", each=1.4),
    "second-run": Target("5,000 lines in 20 modules: a second run, against the first", each=0.1),
    "changed-aspect": Target("the same after a change to an aspect that reaches a twentieth of them", each=0.25),
    "scaling": Target("compiling 5,000 lines with 100 advice, against 500 with 10: time", each=13),
    "scaling-memory": Target("compiling 5,000 lines with 100 advice, against 500 with 10: memory", each=13),
}
