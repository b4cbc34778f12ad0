from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import prints

FIGURE = Figure(
    "SCP §1",
    "Adapting a sort",
    """
    order [] = []
    order (x : xs) = order (filter (< x) xs) ++ x : order (filter (>= x) xs)
    orderRows rows = concat (map order rows)
    ascending xs = and (zipWith (<=) xs (drop 1 xs))

    contract@advice around {order} (xs) =
      let ys = proceed xs in if ascending ys then ys else error "out of order"
    shortcut@advice around {order} (xs) =
      if length xs > 1 && ascending xs then (println ("skipped " ++ show xs); xs) else proceed xs
    counting@advice around {order} (xs :: [Bool]) = println "counted"; filter not xs ++ filter id xs

    (orderRows [[4, 1, 2, 3]], orderRows [[True, False]])
    """,
    [
        Result(
            "The shortcut acts on a recursive call, and the other algorithm at one type, through a helper",
            prints,
            """
            skipped [1,2,3]
            counted
            ([1,2,3,4], [False,True])
            """,
            in_words=True,
        )
    ],
)
