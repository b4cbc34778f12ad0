"""The former interface of `ea.run.Run`, which one property still uses."""

from aspectfun.core.outcome import Console, Outcome
from aspectfun.core.terms import Program
from aspectfun.semantics.ea.domains import TYPES
from aspectfun.semantics.ea.run import Run

__all__ = ["EA", "TYPES"]


class EA(Run):
    def __init__(self, program: Program, console: Console, max_steps: int, _: object) -> None:
        super().__init__(program, console, max_steps)

    def run(self, *_: object) -> Outcome:
        return self.outcome()
