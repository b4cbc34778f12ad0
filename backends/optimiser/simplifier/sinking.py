"""Moves each `let` into the one branch that uses it, where it is often needed at once and so costs no thunk."""

from __future__ import annotations

from aspectfun.backends.optimiser import ir
from aspectfun.backends.optimiser.ir import Expr, Var
from aspectfun.backends.optimiser.simplifier.rewrite import Prefix, peel, wrap


def sunk(expr: Expr) -> Expr:
    if type(expr) is Var:
        return expr
    prefix: Prefix = []
    inner = peel(expr, prefix, strict=True)
    if isinstance(inner, (ir.Case, ir.Join)) and any([isinstance(binding, ir.Let) for binding in prefix]):
        prefix, inner = _distributed(prefix, inner)
    kept: Prefix = []
    for binding in prefix:
        if isinstance(binding, ir.Rec):
            kept.append(binding._replace(bindings=tuple([(var, sunk(bound)) for var, bound in binding.bindings])))
        else:
            kept.append(binding._replace(bound=sunk(binding.bound)))
    return wrap(kept, ir.map_children(inner, sunk))


def _distributed(prefix: Prefix, choice: ir.Case | ir.Join) -> tuple[Prefix, Expr]:
    """The bindings that stay, and the choice with the others in its branches."""
    is_case = isinstance(choice, ir.Case)
    parts = list(ir.children(choice))
    needed = set(ir.free_variables(*parts[:is_case]))
    branches = parts[is_case:]
    uses = [set(ir.free_variables(branch)) for branch in branches]
    kept: Prefix = []
    for binding in reversed(prefix):
        bounds = [bound for _, bound in binding.bindings] if isinstance(binding, ir.Rec) else [binding.bound]
        free = ir.free_variables(*bounds)
        movable = binding.var if isinstance(binding, ir.Let) and binding.var not in needed else None
        users = [index for index, used in enumerate(uses) if movable in used]
        if len(users) == 1:
            branches[users[0]] = binding._replace(body=branches[users[0]])
            uses[users[0]].update(free)
        else:
            kept.append(binding)
            needed.update(free)
    if isinstance(choice, ir.Join):
        return kept[::-1], ir.Join(choice.label, branches[1], branches[0])
    alts = [alt._replace(body=branch) for alt, branch in zip(choice.alts, branches, strict=True)]
    return kept[::-1], ir.Case(choice.scrutinee, tuple(alts))
