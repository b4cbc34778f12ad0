from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import runs

FIGURE = Figure(
    "Tabareau §7",
    "Whose handler gets an exception",
    """
    let withdraw amount = if amount > 100 then raise "no money" else "paid"
    around withdraw(amount) = try proceed amount with problem -> "the advice caught: " ^ problem
    try withdraw 500 with problem -> "the caller caught: " ^ problem
    """,
    [
        Result(
            "Flat: the advice takes the program's exception",
            runs("minaml", "levels-flat"),
            '"the advice caught: no money"',
            in_words=True,
        ),
        Result(
            "Level-aware: it reaches the caller",
            runs("minaml", "levels"),
            '"the caller caught: no money"',
            in_words=True,
        ),
    ],
    language="minaml",
    note="The paper describes this behaviour and gives no program. Ours runs on the repairs of errata 15 and 16.",
)
