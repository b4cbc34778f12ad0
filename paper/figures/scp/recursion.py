from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import listing, prints, types

FIGURE = Figure(
    "SCP §4.5",
    "A recursive function that needs itself",
    r"""
    done@advice around {turn} (xs) = \acc -> if null xs then acc else proceed xs acc
    flags@advice around {turn} (xs :: [Bool]) = proceed xs
    turn :: [a] -> [a] -> [a]
    turn (x : xs) acc = turn xs (x : acc)
    turn [1, 2] []
    """,
    [
        Result(
            "The advised types",
            types("done", "flags", "turn"),
            """
            n :: forall a b. [a] -> b -> b
            n1 :: forall a. [Bool] -> a
            reverse :: forall a. (reverse : [a] -> [a] -> [a]). [a] -> [a] -> [a]
            """,
        ),
        Result(
            "The knot that (Rel-F) ties",
            listing("woven", "main"),
            r"main = (let F = (\y -> <reverse y, {n}>) F in F) [1, 2] []",
            edit="The paper has the arguments inside the `let`. We moved them out, where (Rel-F) puts them.",
        ),
        Result("The value", prints, None),
    ],
    {"done": "n", "flags": "n1", "turn": "reverse", "dturn": "y", "knot": "F"},
)
