from aspectfun.paper.figures.model import Difference, Figure, Result
from aspectfun.paper.figures.observe import prints

FIGURE = Figure(
    "SCP §2.2.3",
    "The spine view, with one advice for each type",
    """
    data Tag a = Tag a
    data View a = Whole (Tag a) | forall b. Applied (View (b -> a)) b

    view :: a -> View a
    view x = Whole (Tag x)
    cells@advice around {view} (xs :: [a]) =
      if null xs then proceed xs else Applied (Applied (Whole (Tag (:))) (head xs)) (tail xs)

    view [1, 2, 3]
    """,
    [
        Result(
            "The view of a list",
            prints,
            "App (App (Con (Descr <function>) 1) [2,3])",
            difference=Difference(18, "App (App (Con (Descr <function>)) 1) [2,3]"),
            note="The paper writes the function, `(:)`, which `show` cannot.",
        )
    ],
    {"Tag": "Descr", "Whole": "Con", "Applied": "App"},
)
