from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import runs

FIGURE = Figure(
    "PolyAML §2.1, `case-advice`",
    "Advice that depends on the argument's type",
    """
    let same x = x in
    let advice before any (value, _, callee) = println ("calling " ^ callee); value in
    let case-advice before any (n : int, _, _) = println ("a number, " ^ itos n); n in
    let case-advice before any (b : bool, _, _) = println "a truth value"; b in
    (same 7, same false, same "text")
    """,
    [
        Result(
            "The first advice always runs, and then the one for the type",
            runs("polyaml", value=False),
            """
            calling same
            a number, 7
            calling same
            a truth value
            calling same
            """,
            in_words=True,
        )
    ],
    language="polyaml",
)
