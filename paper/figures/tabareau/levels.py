from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import runs

FIGURE = Figure(
    "Tabareau §6.2",
    "Levels keep an aspect from advising itself",
    """
    let describe n = "#" ^ show n
    around describe(n) = println ("describing " ^ describe n); proceed n
    describe 7
    """,
    [
        Result(
            "Without levels it does not end",
            runs("minaml", "plain"),
            "stopped: limit",
            in_words=True,
            note="The run is stopped after 20,000 steps.",
        ),
        Result("With levels the advice runs once", runs("minaml", "levels"), 'describing #7\n"#7"', in_words=True),
    ],
    language="minaml",
    note="The paper describes this behaviour in §2 and gives no program. Ours runs on the repair of erratum 15.",
)
