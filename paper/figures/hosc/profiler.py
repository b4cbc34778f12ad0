from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import prints

FIGURE = Figure(
    "HOSC §2.2, Example 1; PEPM §2.2, Example 1",
    "A profiler and a memo table",
    """
    rabbits n = if n < 2 then 1 else rabbits (n - 2) + rabbits (n - 1)

    aspect profile where
      var calls :: Int
      advice around {rabbits - cflowbelow(rabbits)} (n) =
        set! total = proceed n; putMsg "profile" (show getCalls ++ " calls"); total
      advice around {rabbits} (n) = setCalls (getCalls + 1); proceed n

    aspect memo where
      var known :: Map.Map Int Int
      advice around {rabbits} (n) = case Map.lookup n getKnown of
        Just total -> total
        Nothing -> let! total = proceed n in setKnown (Map.insert n total getKnown); total

    rabbits 10
    """,
    [Result("The count and the value", prints, None)],
)
