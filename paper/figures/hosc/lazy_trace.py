import math
import re

from aspectfun.paper.figures.hosc._tracer import PROGRAM, messages
from aspectfun.paper.figures.model import Figure, Result, same
from aspectfun.paper.figures.observe import trace


def _once_multiplied(published: str, computed: str) -> bool:
    def product(written: re.Match[str]) -> str:
        return str(math.prod(map(int, re.findall(r"\d+", written[0]))))

    return same(re.sub(r"\d[\d*()]*", product, published), computed)


FIGURE = Figure(
    "HOSC §4.2, third trace; PEPM §3.3",
    "With the cache and `showLazy`, the trace has the order of lazy evaluation",
    PROGRAM.replace("show ", "showLazy "),
    [
        Result(
            "PEPM's trace",
            messages("cache"),
            """
            fac receives [3, 1]
            | fac receives [2, 3]
            | | fac receives [1, 6]
            | | | fac receives [0, 6]
            | | | | times receives [1, 6]
            | | | | | times receives [2, 3]
            | | | | | | times receives [3, 1]
            | | | | | | times returns 3
            | | | | | times returns 6
            | | | | times returns 6
            | | | fac returns 6
            | | fac returns 6
            | fac returns 6
            fac returns 6
            """,
        ),
        Result(
            "HOSC's trace",
            trace,
            """
            fac receives [3, 1]
            | fac receives [2, 3*1]
            | | fac receives [1, 2*(3*1)]
            | | | fac receives [0, 1*(2*(3*1))]
            | | | | times receives [1, 2*(3*1)]
            | | | | | times receives [2, 3*1]
            | | | | | | times receives [3, 1]
            | | | | | | times returns 3
            | | | | | times returns 6
            | | | | times returns 6
            | | | fac returns 6
            | | fac returns 6
            | fac returns 6
            fac returns 6
            """,
            agrees=_once_multiplied,
            edit="HOSC leaves the products written out for the reader. They are multiplied before the comparison.",
        ),
    ],
)
