from aspectfun.paper.figures.hosc._tracer import PROGRAM, messages
from aspectfun.paper.figures.model import Figure, Result, tokens


def _around_the_gap(published: str, computed: str) -> bool:
    """Whether the computed lines start and end as the published ones do on either side of their `...`."""
    (start, end), lines = [tokens(part) for part in published.split("...")], tokens(computed)
    return len(lines) > len(start) + len(end) and lines[: len(start)] == start and lines[-len(end) :] == end


FIGURE = Figure(
    "HOSC §4.2, first trace; PEPM §3.3",
    "Without a cache, the products are computed again and again",
    PROGRAM,
    [
        Result(
            "The trace in the state monad",
            messages("state"),
            """
            fac receives [3, 1]
            | | times receives [3, 1]
            | | times returns 3
            | fac receives [2, 3]
            | | | | times receives [3, 1]
            | | | | times returns 3
            | | | times receives [2, 3]
            | | | | times receives [3, 1]
            | | | | times returns 3
            | | | times returns 6
            | | fac receives [1, 6]
            ...
            | | | | | | times receives [3, 1]
            | | | | | | times returns 3
            | | | | | times receives [2, 3]
            | | | | | | times receives [3, 1]
            | | | | | | times returns 3
            | | | | | times returns 6
            | | | | times returns 6
            | | | fac returns 6
            | | fac returns 6
            | fac returns 6
            fac returns 6
            """,
            agrees=_around_the_gap,
            note="The papers leave out the middle, so the first and last eleven lines are compared.",
        )
    ],
)
