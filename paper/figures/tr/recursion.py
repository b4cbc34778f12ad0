from aspectfun.paper.figures.model import Difference, Figure, Result
from aspectfun.paper.figures.observe import listing, types

FIGURE = Figure(
    "TR §4.5",
    "A recursive function with advice on every list",
    r"""
    done@advice around {turn} (xs :: [a]) = \acc -> if null xs then acc else proceed xs acc
    turn :: [a] -> [a] -> [a]
    turn (x : xs) acc = turn xs (x : acc)
    turn [1, 2] []
    """,
    [
        Result("The type of the advice", types("done"), "n :: forall a b. [a] -> b -> b"),
        Result(
            "The type of the function",
            types("turn"),
            "reverse :: forall a. (reverse : [a] -> [a] -> [a]). [a] -> [a] -> [a]",
            difference=Difference(19, "reverse :: forall a. [a] -> [a] -> [a]"),
        ),
        Result(
            "The main expression",
            listing("woven", "main"),
            r"main = let F = (\y -> <reverse y, {n}>) F in F [1, 2] []",
            difference=Difference(19, "main = <reverse, {n}> [1, 2] []"),
        ),
    ],
    {"done": "n", "turn": "reverse"},
    note="The signature is the type that the paper states. Without it the result would have a type of its own.",
)
