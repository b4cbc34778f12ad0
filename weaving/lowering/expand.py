"""From woven code to guarded code, in which only the guards and frames are left of the aspects (SCP §4.4)."""

from __future__ import annotations

from collections.abc import Iterable

from aspectfun.core.limits import deep
from aspectfun.core.terms import Program
from aspectfun.weaving.lowering.chains import expand_chains
from aspectfun.weaving.lowering.dead import prune_dead_advice
from aspectfun.weaving.lowering.erasure import erase
from aspectfun.weaving.lowering.fusion import fuse


@deep
def guarded(woven_program: Program, roots: Iterable[str] = ()) -> Program:
    """The guarded stage of what `main` and the named definitions can reach."""
    roots, program = tuple(roots), woven_program
    if not program.haskell or any(definition.origin == "advice" for definition in program.definitions):
        program = fuse(expand_chains(prune_dead_advice(program, roots)))
    if program.haskell:
        from aspectfun.weaving.lowering.specialise import specialise

        program = specialise(program, roots)
    return erase(program)
