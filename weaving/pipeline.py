"""The passes from a woven program to aspect-free code."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal, TypeAlias

from aspectfun.core.limits import deep
from aspectfun.core.terms import Program
from aspectfun.weaving.cflow.reader import guards, pass_stack
from aspectfun.weaving.expand import guarded
from aspectfun.weaving.weave import Woven

Fate: TypeAlias = Literal["always", "never", "tested"]
"""What became of a guard: its advice always runs there, never runs there, or a test at run time decides."""


@deep
def expand(woven: Woven, *, optimize: bool = True, roots: Iterable[str] = ()) -> Program:
    """The expanded stage of what `main` and the named definitions can reach."""
    return pass_stack(guarded(woven.program, roots))


@deep
def fates(woven: Woven, *, optimize: bool = True) -> dict[int, Fate]:
    """The fate of each guard of the woven program, by number. One in code that cannot run is `never`."""
    left = {guard.number for guard in guards(guarded(woven.program))}
    return {guard.number: "tested" if guard.number in left else "never" for guard in guards(woven.program)}
