from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import runs

FIGURE = Figure(
    "PolyAML §2.1, `typecase`",
    "Analysing a type within advice",
    """
    let same x = x in
    let advice before any (value : v, _, callee) =
      println (typecase[string] v of
                 int => itos value
               | bool => if value then "yes" else "no"
               | _ => "something else");
      value
    in
    (same 3, same true, same "five")
    """,
    [Result("One arm for each type", runs("polyaml", value=False), "3\nyes\nsomething else", in_words=True)],
    language="polyaml",
)
