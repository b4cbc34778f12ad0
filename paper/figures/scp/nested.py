from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import listing, types

FIGURE = Figure(
    "SCP §4.6, nested advice",
    "Advice whose body is advised",
    """
    ints@advice around {same} (x :: Int) = proceed (x + 1)
    every@advice around {same} (x) = println "called"; proceed x
    instead@advice around {other} (x) = same x
    same x = x
    other x = x
    relay x = other x
    relay 1
    """,
    [
        Result(
            "The advised types",
            types("instead", "relay"),
            """
            n3 :: forall a. (f : a -> a). a -> a
            h :: forall a. (g : a -> a). a -> a
            """,
        ),
        Result(
            "The chain waits for the main expression",
            listing("woven", "instead", "relay", "main"),
            """
            n3 df proceed x = df x
            h dg x = dg x
            main = h <g, {n3 <f, {n1, n2}>}> 1
            """,
        ),
    ],
    {
        "ints": "n1",
        "every": "n2",
        "instead": "n3",
        "same": "f",
        "other": "g",
        "relay": "h",
        "dsame": "df",
        "dother": "dg",
    },
)
