import re

from aspectfun.api import loads
from aspectfun.paper.figures.model import Figure, Observation, Result
from aspectfun.paper.figures.observe import ended

_DIGEST = "We kept only the writes, the computed values and the outcome of the paper's reduction."


def _major_steps(scheme: str | None) -> Observation:
    def observe(text: str) -> str:
        steps: list[str] = []

        def record(rule: str, step: str) -> None:
            if rule == "OS:Setter":
                steps.append("c = " + re.findall(r"\d+", step)[0])
            elif rule == "OS:Delta" and not re.match(r"\w+ \+ 1 ", step):
                steps.append(step.partition("|->")[2].partition("   [")[0].strip())

        result = ended(loads(text).run(scheme=scheme, on_step=record))
        stream = [f'("{aspect}", "{message}")' for aspect, message in result.messages]
        return "\n".join([*steps, f"value {result.value}, output [{', '.join(stream)}]"])

    return observe


FIGURE = Figure(
    "HOSC §3.2.2, the whole run",
    "Two counted calls, before and after monadification",
    """
    var calls :: Int
    double n = setCalls (getCalls + 1); n + n
    set! area = double 2 * double 3; putMsg "main" (show getCalls); area
    """,
    [
        Result(
            "The writes, the computed values and the outcome",
            _major_steps(None),
            """
            c = 1
            4
            c = 2
            6
            24
            "2"
            value 24, output [("main", "2")]
            """,
            edit=_DIGEST,
        ),
        Result(
            "The same for the monadified term",
            _major_steps("restricted"),
            """
            c = 1
            return 4
            c = 2
            return 6
            return 24
            return "2"
            value 24, output [("main", "2")]
            """,
            edit=f"{_DIGEST} A run reports the value under the final `return`.",
        ),
    ],
)
