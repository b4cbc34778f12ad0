"""The workloads. Each defines `answer :: Int -> Int`, with advice in `programs/` and woven by hand in `by_hand/`."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

from aspectfun.core.diagnostics import Source
from aspectfun.core.inference.elaborate import elaborate
from aspectfun.core.limits import deep
from aspectfun.core.syntax.parser import parse
from aspectfun.weaving.rules.weave import Woven, weave


class Case(NamedTuple):
    size: int
    answer: int


class Workload(NamedTuple):
    """Guard tests are counted on the `small` case, which the interpreters can finish. The others are timed."""

    name: str
    small: Case
    python: Case
    ghc: Case

    @deep
    def woven(self, case: Case, *, by_hand: bool = False) -> Woven:
        path = Path(__file__).parent / ("by_hand" if by_hand else "programs") / f"{self.name}.af"
        return weave(elaborate(parse([Source(path.name, f"{path.read_text('utf-8')}main = answer {case.size}\n")])))


SETTLED = [
    Workload("outermost", Case(12, 653), Case(25, 1_800_281), Case(28, 11_201_821)),
    Workload("interpreter", Case(5, 1_001), Case(11, 1_007), Case(14, 28)),
    Workload("search", Case(8, 210), Case(19, 459), Case(23, 546)),
    Workload("higher_order", Case(300, 39_914), Case(600_000, 80_399_831), Case(2_000_000, 267_999_909)),
    Workload("stored_functions", Case(20, 3_461), Case(12_000, 2_040_054), Case(150_000, 25_500_051)),
    Workload("access_control", Case(300, 26_625), Case(800_000, 71_000_000), Case(3_000_000, 266_250_000)),
    Workload("spot_check", Case(600, 28_972), Case(1_500_000, 72_000_158), Case(6_000_000, 288_000_231)),
    Workload("lazy_stream", Case(300, 242_199), Case(600_000, 4_033_615), Case(2_000_000, -590_459)),
    Workload("two_conditions", Case(200, 8_580), Case(150_000, 30_375_000), Case(600_000, 121_500_000)),
    Workload("type_scoped", Case(4, 4_800), Case(3_000, 3_600_000), Case(30_000, 36_000_000)),
]
UNSETTLED = Workload("unsettled", Case(30, 5_182), Case(12_000, 2_057_143), Case(200_000, 34_285_782))
WORKLOADS = [*SETTLED, UNSETTLED]
