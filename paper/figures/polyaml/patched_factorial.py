from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import runs

FIGURE = Figure(
    "PolyAML §2, the factorial",
    "Advice supplies a missing base case",
    """
    let rec product n = if n = 1 then 1 else n * product (n - 1) in
    let advice before {product} : dom int (n, _, _) = if n < 1 then 1 else n in
    product 0
    """,
    [Result("The factorial of 0", runs("polyaml"), "1", in_words=True)],
    language="polyaml",
)
