"""The table of TR §6.2, which rewrites `cflow` to `cflowbelow`, as a function on pointcuts."""

from __future__ import annotations

from aspectfun.core.terms import Pointcut


def desugar(pointcut: Pointcut, *, exclusions: bool) -> list[Pointcut]:
    """What is left when no row applies. With `exclusions` the rows for `any` apply to `any\\[...]` too."""
    cflow = next((each for each in pointcut.cflows if not each.below), None)
    if cflow is None or (pointcut.excluded and not exclusions):
        return [pointcut]
    f, others = cflow.function, tuple([each for each in pointcut.cflows if each != cflow])
    below = pointcut._replace(cflows=(cflow._replace(below=True), *others))
    at_f = [Pointcut(f, (), others)] if cflow.positive else []
    if pointcut.target == f:
        rewritten = at_f
    elif pointcut.target or f in pointcut.excluded:
        rewritten = [below]
    else:
        rewritten = [below, *at_f] if cflow.positive else [below._replace(excluded=(*pointcut.excluded, f))]
    return [result for each in rewritten for result in desugar(each, exclusions=exclusions)]


def show(pointcut: Pointcut) -> str:
    head = pointcut.target or "any" + f"\\[{', '.join(pointcut.excluded)}]" * bool(pointcut.excluded)
    tests = [f"{'+' if c.positive else '-'} cflow{'below' * c.below}({c.function})" for c in pointcut.cflows]
    return " ".join([head, *tests])
