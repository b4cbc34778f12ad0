from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import prints

FIGURE = Figure(
    "TR §6.4.1",
    "A delayed call keeps the stack where it was written",
    """
    spy@advice around {inner + cflowbelow(outer)} (x) = println "advised"; proceed x
    inner x = x
    outer x = 2 * x
    outer (inner 3)
    """,
    [Result("The argument is evaluated within `outer`, and the advice does not run", prints, "6", in_words=True)],
)
