from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import edited, prints

FIGURE = Figure(
    "TR §2.3, the recursive function",
    "`cflowbelow` against `cflow`",
    """
    once@advice around {total - cflowbelow(total)} (n) = println "advised"; proceed n
    total n = if n == 0 then 0 else n + total (n - 1)
    total 3
    """,
    [
        Result("With `cflowbelow` the advice runs once", prints, "advised\n6", in_words=True),
        Result("With `cflow` it never runs", edited({"cflowbelow": "cflow"}, prints), "6", in_words=True),
    ],
)
