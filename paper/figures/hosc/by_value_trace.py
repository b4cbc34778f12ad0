from aspectfun.paper.figures.hosc._tracer import EAGER, PROGRAM
from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import trace

FIGURE = Figure(
    "HOSC §2.2, Example 2",
    "A tracer that evaluates the arguments first",
    PROGRAM.replace(
        'outer);\n    say (outer ++ spelt tjp ++ " rec', 'outer);\n    x; y;\n    say (outer ++ spelt tjp ++ " rec'
    ),
    [Result("The call-by-value trace", trace, EAGER)],
)
