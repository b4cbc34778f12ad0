from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import edited, listing, rejection

FIGURE = Figure(
    "SCP §4.6, the cycles",
    "Advice that calls the function it advises",
    """
    again@advice around {rest} (xs) = if null xs then xs else rest (drop 1 xs)
    ints@advice around {rest} (xs :: [Int]) = proceed xs
    rest (_ : xs) = xs
    rest [1, 2, 3]
    """,
    [
        Result(
            "The knot through the advice",
            listing("woven", "main"),
            "main = (let VF = <f, {n VF, n1}> in VF) [1, 2, 3]",
        ),
        Result(
            "A call at an ever larger type is refused",
            edited({"rest (drop 1 xs)": "head (rest [xs])", "[Int]": "[[Int]]"}, rejection),
            "rejected: growing-predicate",
            in_words=True,
            note="The narrower scope grows with the call. At `[Int]` it could not match a list of lists, so our "
            "weaver would settle the call where it stands, and have no predicate to release.",
        ),
        Result(
            "Two pieces of advice that advise each other are refused",
            edited(
                {
                    "again@advice around {rest}": "again@advice around {rest, ints}",
                    "{rest} (xs :: [Int]) = proceed xs": "{again} (xs) = proceed xs",
                },
                rejection,
            ),
            "rejected: advice-cycle",
            in_words=True,
        ),
    ],
    {"again": "n", "ints": "n1", "rest": "f", "knot": "VF"},
)
