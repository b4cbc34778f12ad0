from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import prints

FIGURE = Figure(
    "EXT §4, part 2, the expression problem",
    "One type for each constructor, and one advice for each case",
    """
    data Fact = Fact Bool
    data Both a b = Both a b

    holds :: a -> Bool
    holds = undefined
    advice around {holds} (Fact truth :: Fact) = truth
    advice around {holds} (Both p q :: Both a b) = holds p && holds q

    -- A new kind of formula, added without an edit above.
    data Not a = Not a
    advice around {holds} (Not p :: Not a) = not (holds p)

    holds (Both (Fact True) (Not (Fact False)))
    """,
    [Result("The value", prints, None)],
)
