from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import prints

FIGURE = Figure(
    "TR §2.4, Example 5",
    "A call made by advice is advised",
    """
    grant@advice around {access + cflow(gate)} (x) = "full"
    divert@advice around {harmless} (x) = access x
    access x = "partial"
    harmless x = "nothing"
    through f x = f x
    gate x = through harmless x
    gate 1
    """,
    [Result("The diverted call is seen to be under `gate`", prints, '"full"', in_words=True)],
)
