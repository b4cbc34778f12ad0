from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.tr._guards import conditions

FIGURE = Figure(
    "TR §6.2, the table",
    "From `cflow` to `cflowbelow`",
    """
    row1@advice around {own + cflow(own)} (x) = proceed x
    row2@advice around {own + cflow(other)} (x) = proceed x
    row3@advice around {any + cflow(own)} (x) = proceed x
    row4@advice around {own - cflow(own)} (x) = proceed x
    row5@advice around {own - cflow(other)} (x) = proceed x
    row6@advice around {any - cflow(own)} (x) = proceed x
    own x = x
    other x = x
    (own 1, other 1)
    """,
    [
        Result(
            "The six rows",
            conditions,
            """
            row1 at f: always
            row2 at f: cflowbelow(g)
            row3 at g: cflowbelow(f)
            row3 at f: always
            row4 at f: never
            row5 at f: not cflowbelow(g)
            row6 at g: not cflowbelow(f)
            row6 at f: never
            """,
            edit="Each translated pointcut is read as a condition at `f` and, for `any`, at another function `g`.",
        )
    ],
    {"own": "f", "other": "g"},
)
