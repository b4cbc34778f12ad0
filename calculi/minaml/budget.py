"""A bound on work that can grow much faster than the program."""

from __future__ import annotations

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.limits import DEPTH

WORK = DEPTH // 8
"""The nodes that one weaving, one comparison of terms or one listing of steps may visit."""


class Budget:
    def __init__(self, task: str, work: int = WORK) -> None:
        self.task = task
        self.left = work

    def spend(self) -> None:
        self.left -= 1
        if self.left < 0:
            raise AspectFunError("limit", f"{self.task} takes too much work; is a recursion endless?")
