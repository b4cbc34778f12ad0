from aspectfun.paper.figures.model import Difference, Figure, Result
from aspectfun.paper.figures.observe import listing, prints
from aspectfun.paper.figures.tr._guards import chains, contexts

FIGURE = Figure(
    "TR §6.3 and §6.4.2, Example 7; SAS §4, Example 3",
    "One function reached by two paths",
    """
    flat@advice around {postage + cflowbelow(express)} (grams) = 500
    postage grams = 80 + grams
    express grams = postage grams
    charge grams = if grams < 100 then express grams else postage grams
    (charge 20, charge 250)
    """,
    [
        Result("The advice runs for the first call only", prints, "(500, 330)", in_words=True),
        Result(
            "The guarded chains of Example 7a",
            listing("woven", "express", "charge"),
            """
            g x = enter g (<k, {<|isIn g, n|>}> x)
            f x = if x < 100 then g x else <k, {<|isIn g, n|>}> x
            """,
            edit="The test in `f` is our program's, and `enter g (e)` stands for the paper's entry and restoring.",
        ),
        Result("The may-contexts", contexts("may"), "k: {f, g}\ng: {f}\nf: {}"),
        Result(
            "The must-contexts",
            contexts("must"),
            "k: {}\ng: {f}\nf: {}",
            difference=Difference(14, "k: {f}\ng: {f}\nf: {}"),
        ),
        Result("The chains of Example 7b, with no guard left", chains, "in g: <k, {n}>\nin f: <k, {}>"),
    ],
    {"flat": "n", "postage": "k", "express": "g", "charge": "f", "grams": "x"},
)
