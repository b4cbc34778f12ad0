from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import calculus, edited


def _type(text: str) -> str:
    return dict(calculus(text, "polyaml").types())["outer"]


FIGURE = Figure(
    "PolyAML §3.3",
    "`typecase` refines only the types that are written",
    """
    let rec outer (x : a) =
      let rec inner y = typecase[int] a of int => y * 2 | _ => 0 in
      inner
    in ()
    """,
    [
        Result("Without an annotation, the second of the paper's two types", _type, "all a. a -> int -> int"),
        Result("With `y : a`, the first", edited({"inner y": "inner (y : a)"}, _type), "all a. a -> a -> int"),
    ],
    language="polyaml",
)
