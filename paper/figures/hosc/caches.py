from aspectfun.paper.figures.hosc._listings import UNFOLDED, cached, cached_operations, of
from aspectfun.paper.figures.hosc._monomorphic_tracer import NAMES, PROGRAM
from aspectfun.paper.figures.model import Figure, Result

FIGURE = Figure(
    "HOSC §4.2, with the caches, and §7; PEPM §3.3",
    "Which bindings get a cache, and which need one",
    PROGRAM,
    [
        Result(
            "The operations cached in the advice",
            of("watchFac", "all", cached_operations),
            "++ ++ ++ ++ ++ ++ ++ ++ show show show",
            edit="In any order, and without the string literals, to which we give a cell and the papers do not.",
        ),
        Result(
            "The terms cached in the factorial",
            of("fac", "all", cached),
            """
            n - return 1
            n == return 0
            tracerMul (*) n acc
            """,
            edit=UNFOLDED,
        ),
        Result("What the usage analysis leaves in the advice", of("watchFac", "needed", cached), "none", in_words=True),
        Result(
            "What it leaves in the factorial",
            of("fac", "needed", cached),
            """
            n - return 1
            tracerMul (*) n acc
            """,
            in_words=True,
        ),
    ],
    NAMES,
)
