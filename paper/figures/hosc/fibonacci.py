from aspectfun.paper.figures.hosc._listings import SUMMARY, UNFOLDED, actions, body, named, of, type_
from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import listing

FIGURE = Figure(
    "HOSC §3.1 and §4.1; PEPM §3.1 and §3.2",
    "A profiled function through A-normalisation and monadification",
    """
    var tally :: Map.Map String Int
    bump name = set! seen = getTally; setTally (Map.insert name (1 + Map.findWithDefault 0 name seen) seen)
    count@advice around {rabbits} (n) = bump "rabbits"; proceed n
    rabbits n = if n <= 1 then 1 else rabbits (n - 1) + rabbits (n - 2)
    rabbits 10
    """,
    [
        Result(
            "The woven code",
            listing("expanded", "rabbits", "main"),
            """
            fib n = if n <= 1 then 1 else profiler fib (n - 1) + profiler fib (n - 2)
            main = profiler fib 10
            """,
        ),
        Result(
            "The terms that A-normalisation names",
            of("rabbits", None, named),
            """
            profiler fib (n - 1)
            profiler fib (n - 2)
            n - 1
            n - 2
            n <= 1
            """,
            edit=f"Only the bound terms are compared, in any order. {UNFOLDED}",
        ),
        Result("The monadified type", of("rabbits", "none", type_), "M Int -> M Int"),
        Result(
            "The monadified body",
            of("rabbits", "none", body),
            r"""
            (n <= return 1) >>= \nleq1 ->
            if nleq1 then return 1 else profiler fib (n - return 1) + profiler fib (n - return 2)
            """,
            edit=UNFOLDED,
        ),
        Result("What the monadified advice runs", of("count", "none", actions), "incProfile, proceed", edit=SUMMARY),
        Result(
            "What its helper runs",
            of("bump", "none", actions),
            "get profileMap, set profileMap",
            edit=f"{SUMMARY} The paper's helper also runs the lookup that it matches on; ours has no `case`.",
        ),
    ],
    {"rabbits": "fib", "count": "profiler", "bump": "incProfile", "tally": "profileMap", "s": "nleq1"},
)
