from aspectfun.paper.figures.hosc._listings import SUMMARY, UNFOLDED, actions, body, of, type_
from aspectfun.paper.figures.hosc._monomorphic_tracer import NAMES, PROGRAM
from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import edited

_STRICT = {'outer);\n  putMsg "tracer" (outer ++ "fac rec': 'outer);\n  x; y;\n  putMsg "tracer" (outer ++ "fac rec'}

FIGURE = Figure(
    "HOSC §4.1 and §4.2; PEPM §3.3",
    "The tracer and the factorial, monadified",
    PROGRAM,
    [
        Result(
            "The type of the advice",
            of("watchFac", "none", type_),
            "(M Int -> M Int -> M Int) -> M Int -> M Int -> M Int",
        ),
        Result(
            "What the advice runs",
            of("watchFac", "none", actions),
            "get indent, set indent, putMsg, proceed, set indent, putMsg, return",
            edit=SUMMARY,
        ),
        Result(
            "What it runs if it first evaluates the arguments, as in §4.1",
            edited(_STRICT, of("watchFac", "none", actions)),
            "get indent, set indent, x, y, putMsg, proceed, set indent, putMsg, return",
            edit=SUMMARY,
        ),
        Result("The type of the factorial", of("fac", "none", type_), "M Int -> M Int -> M Int"),
        Result(
            "Its body",
            of("fac", "none", body),
            r"""
            (n == return 0) >>= \neq0 ->
            if neq0 then acc else tracerFac fac (n - return 1) (tracerMul (*) n acc)
            """,
            edit=UNFOLDED,
        ),
        Result("The main expression", of("main", "none", body), "tracerFac fac (return 3) (return 1)"),
    ],
    NAMES,
)
