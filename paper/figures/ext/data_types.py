from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import prints

FIGURE = Figure(
    "EXT §4, part 1",
    "Data types, patterns and `tjp`",
    """
    data Mobile = Weight Int | Bar Mobile Mobile
    mass (Weight grams) = grams
    mass (Bar left right) = mass left + mass right
    announce@advice around {any} (x) = println (tjp ++ " is called"); proceed x
    mass (Bar (Weight 3) (Weight 4))
    """,
    [Result("What it prints", prints, None)],
)
