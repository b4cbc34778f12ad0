from aspectfun.paper.figures.model import Difference, Figure, Result
from aspectfun.paper.figures.tr._guards import conditions

FIGURE = Figure(
    "TR §6.2, the type scope",
    "A type scope within `cflow`",
    """
    watch@advice around {inner + cflow(outer(_ :: Int))} (x) = proceed x
    inner x = x
    outer x = inner x
    outer 1
    """,
    [
        Result(
            "The condition that is left",
            conditions,
            "n at k: cflowbelow(n')",
            difference=Difference(12, "n at k: cflowbelow(f(_ :: Int))"),
            note="The paper's `n'` is a helper advice on `f` at `Int`. We mark the frame of `f` itself.",
        )
    ],
    {"watch": "n", "inner": "k", "outer": "f"},
)
