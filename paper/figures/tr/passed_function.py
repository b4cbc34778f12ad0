from aspectfun.api import loads
from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import listing
from aspectfun.paper.figures.tr._guards import chains, show_set


def _contexts(text: str) -> str:
    first, second = [site["chain"][0]["guard"] for site in loads(text).explain().json["sites"]]
    return f"first use, must: {show_set(first['must'])}\nsecond use, may: {show_set(second['may'])}"


FIGURE = Figure(
    "TR §6.4.2, Example 8",
    "An advised function passed to two callers",
    """
    roundUp@advice around {boxes + cflowbelow(ship)} (items) = proceed (items + 11)
    boxes items = div items 12
    ship count = count 30
    store count = count 30
    (ship boxes, store boxes)
    """,
    [
        Result(
            "The guarded chains",
            listing("woven", "main"),
            "main = (f <k, {<|isIn f, n|>}>, g <k, {<|isIn f, n|>}>)",
        ),
        Result(
            "The contexts in which the two uses are called", _contexts, "first use, must: {f}\nsecond use, may: {g}"
        ),
        Result("The chains, with no guard left", chains, "in main: <k, {n}>\nin main: <k, {}>"),
    ],
    {"roundUp": "n", "boxes": "k", "ship": "f", "store": "g"},
)
