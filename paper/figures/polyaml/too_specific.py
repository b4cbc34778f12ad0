from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import runs

FIGURE = Figure(
    "PolyAML §3.5",
    "A pointcut cannot be more specific than its function",
    """
    let rec same value = value in
    {same} : (string, string)
    """,
    [Result("The program is refused", runs("polyaml"), "rejected: type", in_words=True)],
    language="polyaml",
)
