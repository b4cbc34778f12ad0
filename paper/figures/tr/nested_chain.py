from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import listing

FIGURE = Figure(
    "TR §4.4",
    "A chain inside a chain, passed as an argument",
    """
    grant@advice around {access} (x :: Int) = x + 100
    divert@advice around {harmless} (x) = access x
    access x = x
    harmless x = x
    through f x = f x
    through harmless 1
    """,
    [
        Result(
            "The woven advice and main expression",
            listing("woven", "divert", "main"),
            """
            n1 df proceed x = df x
            main = h <w, {n1 <f, {n}>}> 1
            """,
            edit="We added the parameter `proceed`, as TR does in a later step.",
        )
    ],
    {"grant": "n", "divert": "n1", "access": "f", "harmless": "w", "through": "h", "daccess": "df"},
)
