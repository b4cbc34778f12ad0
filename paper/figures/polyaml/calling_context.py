from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import runs

FIGURE = Figure(
    "PolyAML §2.2, the caller",
    "Advice that looks at the stack",
    """
    let save page = page in
    let close dirty = save (if dirty then "edited" else "clean") in
    let advice before {save} : dom T (page, calls, _) =
      (stkcase calls of
         _ :: ({close} : dom bool (dirty, _)) :: _ => if dirty then println "save from close true" else ()
       | _ => ());
      page
    in
    (save "direct", close false, close true)
    """,
    [
        Result(
            "Only the direct call with that argument is reported",
            runs("polyaml", value=False),
            "save from close true",
            in_words=True,
        )
    ],
    language="polyaml",
)
