from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import runs

FIGURE = Figure(
    "PolyAML §2, the trace",
    "Tracing functions of different types",
    """
    let next n = 1 + n in
    let choose flag = next (if flag then 1 else 0) in
    let ignore anything = false in

    let advice before any (value, _, callee) = println ("entering " ^ callee); value in
    let advice after {next, choose} : rng int (result, _, callee) =
      println ("leaving " ^ callee ^ " => " ^ itos result); result
    in
    ignore (choose true)
    """,
    [
        Result(
            "The trace",
            runs("polyaml", value=False),
            """
            entering g
            entering f
            leaving f => 2
            leaving g => 2
            entering h
            """,
        )
    ],
    {"next": "f", "choose": "g", "ignore": "h"},
    language="polyaml",
)
