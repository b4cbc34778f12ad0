from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import prints

FIGURE = Figure(
    "HOSC §5, Example 3; PEPM §2.2, Example 3",
    "Redrawing once for each update of a monadic program",
    r"""
    place cell x = writeIORef cell x
    nudge cell dx = readIORef cell >>= \x -> place cell (x + dx)
    slide (from, to) dx = nudge from dx >> nudge to dx

    aspect display where
      advice around {place - cflow(thenRedraw), nudge - cflow(thenRedraw), slide - cflow(thenRedraw)} (shape) =
        \change -> thenRedraw tjp proceed shape change
      thenRedraw name update shape change = do
        result <- update shape change
        putStrLn ("redrawn after " ++ name)
        return result

    main = do
      from <- newIORef 0
      to <- newIORef 4
      place from 1
      slide (from, to) 10
    """,
    [
        Result(
            "The inner updates do not redraw",
            prints,
            "redrawn after place\nredrawn after slide",
            in_words=True,
            note="The curried helper stays on the stack while its body runs, which is our choice: see entry 11.",
        )
    ],
)
