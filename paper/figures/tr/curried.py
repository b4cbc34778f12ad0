from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import listing, prints

FIGURE = Figure(
    "TR §2.2 and §4.6, Example 2",
    "Curried pointcuts",
    """
    later@advice around {pick a} (b :: Int) = println ("second is " ++ show b); proceed b
    earlier@advice around {pick} (a :: Int) = println ("first is " ++ show a); proceed a
    whatever@advice around {pick a} (b) = println "any second"; proceed b
    pick a b = a + 10
    pick 1 2
    """,
    [
        Result("All three are in one chain", listing("woven", "main"), "main = <f, {n1, n2, n3}> 1 2"),
        Result("What it prints", prints, None),
    ],
    {"pick": "f", "later": "n1", "earlier": "n2", "whatever": "n3"},
)
