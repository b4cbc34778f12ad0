from aspectfun.paper.figures.hosc._tracer import EAGER, PROGRAM, messages
from aspectfun.paper.figures.model import Figure, Result

FIGURE = Figure(
    "HOSC §4.2, second trace",
    "With the cache each product is computed once, but `show` still brings it forward",
    PROGRAM,
    [Result("The trace in the cached state monad", messages("cache"), EAGER)],
)
