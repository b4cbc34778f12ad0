from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import edited, prints

FIGURE = Figure(
    "SCP §2.2.1, Example 1",
    "Advice switches an evaluator's strategy",
    """
    data Expr = Number Int | Ref String | Fun String Expr | Call Expr Expr | Noisy Expr

    -- Arguments are closed, so substitution cannot capture.
    replace x v e = case e of
      Ref y | x == y -> v
      Fun y body | x /= y -> Fun y (replace x v body)
      Call f a -> Call (replace x v f) (replace x v a)
      _ -> e

    enter f argument = do { Fun x body <- reduce f; reduce (replace x argument body) }
    reduce (Call f a) = reduce a >>= enter f
    reduce (Noisy e) = putStrLn "argument evaluated" >> reduce e
    reduce value = return value

    reduceLater = reduce
    byName@advice around {reduce + cflow(reduceLater)} (e) = case e of
      Call f a -> enter f a
      _ -> proceed e

    try evaluator = evaluator (Call (Fun "x" (Number 0)) (Noisy (Number 1))) >>= putStrLn . show
    try reduce >> try reduceLater
    """,
    [
        Result(
            "With `cflow` on the alias, the evaluator calls by value and the alias by name",
            prints,
            """
            argument evaluated
            Number 0
            Number 0
            """,
            in_words=True,
            note="This runs on our repair, by which an alias is a join point: see erratum 6.",
        ),
        Result(
            "Without the `cflow`, both call by name",
            edited({" + cflow(reduceLater)": ""}, prints),
            """
            Number 0
            Number 0
            """,
            in_words=True,
        ),
    ],
)
