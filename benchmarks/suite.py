"""The benchmark programs. Each defines `answer :: Int -> Int`, and is Haskell as well as AspectFun."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from aspectfun.backends.python.engine import compile_python, execute
from aspectfun.core.inference.elaborate import elaborate
from aspectfun.core.limits import deep
from aspectfun.core.syntax.parser import parse
from aspectfun.core.syntax.source import from_text
from aspectfun.weaving.pipeline import expand
from aspectfun.weaving.rules.weave import weave

ROOT = Path(__file__).parent.parent

_IMPORTS = "import Data.List\nimport qualified Data.Map as Map\n"

_ASPECTS = """
var calls :: Int
counting@advice around {%s} (x) = setCalls (getCalls + 1); proceed x
checking@advice around {any} (n :: Int) = if n < 0 then error ("negative argument of " ++ tjp) else proceed n
main = set! result = answer %d; (result, getCalls)
"""


class Case(NamedTuple):
    """A size, the answer at that size, and how many calls the counting aspect sees."""

    size: int
    answer: int
    calls: int


class Workload(NamedTuple):
    """`counted` is the function that the counting aspect advises. The `small` case is one that `ea` can finish."""

    name: str
    counted: str
    large: Case
    small: Case

    def __str__(self) -> str:
        return self.name

    @property
    def definitions(self) -> str:
        return (ROOT / "benchmarks/programs" / f"{self.name}.af").read_text("utf-8")

    def plain(self, size: int) -> str:
        return f"{self.definitions}\nmain = putStrLn (show (answer {size}))\n"

    def haskell(self, size: int) -> str:
        return _IMPORTS + self.plain(size)

    def with_aspects(self, size: int) -> str:
        """One aspect counts calls in a state variable, and another checks the first argument of every function."""
        return self.definitions + _ASPECTS % (self.counted, size)


WORKLOADS = [
    Workload("calls", "nodes", Case(30, 2692537, 2692537), Case(23, 92735, 92735)),
    Workload("takeuchi", "tak", Case(8, 9, 2493349), Case(6, 7, 63609)),
    Workload("collatz", "steps", Case(15_000, 13255, 1347895), Case(1_000, 871, 60542)),
    Workload("mandelbrot", "stays", Case(250, 11086, 833218), Case(60, 644, 48187)),
    Workload("queens", "safe", Case(10, 724, 1127394), Case(9, 352, 214844)),
    Workload("sieve", "strike", Case(2_000, 17393, 2000), Case(400, 2749, 400)),
    Workload("smooth", "merge", Case(500_000, 1033175000000, 593544), Case(60_000, 298722816, 75646)),
    Workload("peano", "plus", Case(13, 1594323, 2391522), Case(11, 177147, 265752)),
    Workload("trees", "add", Case(40_000, 225305, 850708), Case(8_000, 259000, 144797)),
    Workload("paths", "visit", Case(100_000, 1420370, 300021), Case(15_000, 172826, 45019)),
    Workload("distance", "smallest", Case(700, 489, 490000), Case(130, 90, 16900)),
]


@deep
def precompiled(text: str) -> Callable[[], str]:
    """Compiles a program for the engine `python`. Each call of the result runs it afresh, and gives what it prints."""
    compiled = compile_python(expand(weave(elaborate(parse([from_text("benchmark.af", text)])))))
    return lambda: execute(compiled).text
