from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import listing, prints

FIGURE = Figure(
    "TR §2.4 and §4.4, Example 4; SAS §2, Example 2",
    "Second-order advice limits a discount",
    """
    floor@advice around {holiday, jubilee} (item) = max 0.5 (proceed item)
    holiday@advice around {rate} (item) = 0.5 * proceed item
    jubilee@advice around {rate} (item) = 0.75 * proceed item
    rate item = 1.0
    listed item = 8.0
    cost item = rate item * listed item
    cost "kettle"
    """,
    [
        Result(
            "The chain",
            listing("woven", "cost"),
            "discount item = <getRate, {<n1, {n3}>, <n2, {n3}>}> item * getPrice item",
        ),
        Result("The discount is at most half of 8.0", prints, "4.0", in_words=True),
    ],
    {"floor": "n3", "holiday": "n1", "jubilee": "n2", "rate": "getRate", "listed": "getPrice", "cost": "discount"},
)
