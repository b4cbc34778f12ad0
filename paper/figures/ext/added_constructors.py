from aspectfun.api import loads
from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import edited, prints

_ADVICE = """\
framed@advice around {area} (shape) = case shape of
  Frame outer hole -> area outer - area hole
  _ -> proceed shape
"""


def _ending(text: str) -> str:
    error = loads(text).run().error
    return f"stopped: {error.code}" if error else "no error"


FIGURE = Figure(
    "EXT §4, part 2, `data+`",
    "A constructor added to a type, and its case added by advice",
    f"""\
data Shape = Square Int
area (Square side) = side * side

data+ Shape = ... | Frame Shape Shape
{_ADVICE}
map area [Square 3, Frame (Square 5) (Square 2)]
""",
    [
        Result("The old and the new case both work", prints, "[9, 21]", in_words=True),
        Result(
            "Without the advice the new constructor fails at run time",
            edited({_ADVICE: ""}, _ending),
            "stopped: runtime",
            in_words=True,
        ),
    ],
)
