"""The one tracer that gives all of the papers' traces."""

from aspectfun.api import loads
from aspectfun.core.diagnostics import AspectFunError
from aspectfun.paper.figures.model import Observation
from aspectfun.paper.figures.observe import ended

PROGRAM = r"""
fac n acc = if n == 0 then acc else fac (n - 1) (n * acc)

aspect tracer where
  var margin :: String
  say text = putMsg "tracer" text
  spelt name = if name == "*" then "times" else name
  advice around {fac, (*)} (x) = \y ->
    set! outer = getMargin;
    setMargin ("| " ++ outer);
    say (outer ++ spelt tjp ++ " receives [" ++ show x ++ ", " ++ show y ++ "]");
    set! answer = proceed x y;
    setMargin outer;
    say (outer ++ spelt tjp ++ " returns " ++ show answer);
    answer

fac 3 1
"""

EAGER = """
fac receives [3, 1]
| | times receives [3, 1]
| | times returns 3
| fac receives [2, 3]
| | | times receives [2, 3]
| | | times returns 6
| | fac receives [1, 6]
| | | | times receives [1, 6]
| | | | times returns 6
| | | fac receives [0, 6]
| | | fac returns 6
| | fac returns 6
| fac returns 6
fac returns 6
"""
"""HOSC prints this trace twice."""


def messages(monad: str) -> Observation:
    """The messages of the monadified program in this monad, which both schemes must give."""

    def observe(text: str) -> str:
        program = loads(text)
        restricted, full = [ended(program.run(scheme=scheme, monad=monad)) for scheme in ("restricted", "full")]
        if restricted != full:
            raise AspectFunError("verify", f"the schemes disagree: {restricted} and {full}")
        return "\n".join([message.text for message in restricted.messages])

    return observe
