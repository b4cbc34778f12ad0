import re

from aspectfun.api import loads
from aspectfun.core.diagnostics import AspectFunError
from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import rejection


def _predicate(text: str) -> str:
    try:
        loads(text)
    except AspectFunError as error:
        return "\n".join([f"({name} : {type_})" for name, type_ in re.findall(r"`(\w+) :: (.*?)`", error.message)])
    return "none"


FIGURE = Figure(
    "SCP §4.7; TR §4.8",
    "A predicate that nothing resolves",
    """
    trimmed@advice around {size} (s :: String) = proceed (filter (/= ' ') s)
    size xs = length xs
    padded n = n + size []
    padded 5
    """,
    [
        Result("The predicate that the error names", _predicate, "(f : [a] -> Int)"),
        Result("The program is refused", rejection, "rejected: unresolved-predicate", in_words=True),
    ],
    {"size": "f"},
)
