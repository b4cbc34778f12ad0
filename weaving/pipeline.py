"""The passes from a woven program to aspect-free code. The cflow analyses are imported only if there is a guard."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import TYPE_CHECKING, Literal, TypeAlias

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.limits import deep
from aspectfun.core.terms import Program
from aspectfun.weaving.cflow.reader import guards, needs_whole_stack, pass_stack
from aspectfun.weaving.lowering.expand import guarded
from aspectfun.weaving.rules.desugar import ALWAYS, NEVER
from aspectfun.weaving.rules.sites import Site
from aspectfun.weaving.rules.weave import Woven

if TYPE_CHECKING:
    from aspectfun.weaving.cflow.settle import Simplification

ANALYSES = ("none", "may", "must", "both", "copy")
"""How guards are settled. As a value of `optimize`, False is `none` and True is `copy`: both analyses, with copying."""

Fate: TypeAlias = Literal["always", "never", "copied", "tested"]
"""What became of a guard: its advice always runs there, never runs there, always runs in some copies of the function
and never in the others, or a test at run time decides."""


@deep
def expand(woven: Woven, *, optimize: bool | str = True, roots: Iterable[str] = ()) -> Program:
    """The expanded stage of what `main` and the named definitions can reach.

    If the result has the primitive `primOnStack`, each function in their types takes a stack before each argument.
    """
    roots = tuple(roots)
    program, _ = settled(woven, optimize=optimize, roots=roots)
    return with_stack(program, roots) if _analysis(optimize) != "none" and has_guards(woven) else pass_stack(program)


@deep
def with_stack(guarded_program: Program, roots: Iterable[str] = ()) -> Program:
    """The expanded stage of a guarded program, with a stack for only those functions that need one."""
    if not guards(guarded_program) or needs_whole_stack(guarded_program):
        return pass_stack(guarded_program)
    from aspectfun.weaving.cflow.contexts import Contexts
    from aspectfun.weaving.cflow.dropping import drop_unneeded

    return pass_stack(drop_unneeded(Contexts(guarded_program, roots)))


@deep
def settled(
    woven: Woven, *, optimize: bool | str = True, roots: Collection[str] = ()
) -> tuple[Program, tuple[Simplification, ...]]:
    """The guarded stage with only the guards that the analysis leaves, and how it simplified them."""
    analysis, program = _analysis(optimize), guarded(woven.program, roots)
    if analysis == "none" or not has_guards(woven) or needs_whole_stack(program):
        return program, ()
    from aspectfun.weaving.cflow.optimise import optimise

    return optimise(program, roots, may=analysis != "must", must=analysis != "may", copy=analysis == "copy")


@deep
def fates(woven: Woven, *, optimize: bool | str = True, roots: Collection[str] = ()) -> dict[int, Fate]:
    """The fate of each guard of the woven program, by number. One in code that cannot run is `never`."""
    program, simplifications = settled(woven, optimize=optimize, roots=roots)
    left = {guard.number for guard in guards(program)}
    results = {(each.guard.number, each.result) for each in simplifications}

    def fate(number: int) -> Fate:
        if number in left:
            return "tested"
        if (number, ALWAYS) in results:
            return "copied" if (number, NEVER) in results else "always"
        return "never"

    return {guard.number: fate(guard.number) for site in first_sites(woven) for guard in site.guards}


def first_sites(woven: Woven) -> list[Site]:
    """The first site of each chain. Those that share a release share its guards."""
    first: dict[int, Site] = {}
    return [site for site in woven.sites if first.setdefault(id(site.chain), site) is site]


def has_guards(woven: Woven) -> bool:
    return any(site.guards for site in first_sites(woven))


def _analysis(optimize: bool | str) -> str:
    if isinstance(optimize, bool):
        return "copy" if optimize else "none"
    if optimize not in ANALYSES:
        raise AspectFunError("usage", f"there is no analysis `{optimize}`; choose from {', '.join(ANALYSES)}")
    return optimize
