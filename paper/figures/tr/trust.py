from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import edited, prints

FIGURE = Figure(
    "TR §2.3, Example 3",
    "Full trust only under a trusted caller",
    """
    grant@advice around {access + cflow(gate)} (x) = "full"
    access x = "partial"
    gate x = access x
    (access 1, gate 1, gate [True])
    """,
    [
        Result("Only calls under `gate` are trusted", prints, '("partial", "full", "full")', in_words=True),
        Result(
            "With `cflow(gate(_ :: [Bool]))`, only those at that type",
            edited({"cflow(gate)": "cflow(gate(_ :: [Bool]))"}, prints),
            '("partial", "partial", "full")',
            in_words=True,
        ),
    ],
)
