"""Recognising that releasing would never end (SCP §4.6).

A larger type is not enough, since a scope may stop the growth later. Scoped advice can run a Turing machine on types,
so no test is complete: these two find a cycle that repeats, and `predicates.WORK` bounds the rest.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from aspectfun.core import limits
from aspectfun.core.graphs import components
from aspectfun.core.terms import Advice, Definition, Dispatch, Global
from aspectfun.core.types import Substitution, TCon, substitute, variables
from aspectfun.weaving.rules import rejections
from aspectfun.weaving.rules.goals import Demand, Goal, Step
from aspectfun.weaving.rules.selection import parameter
from aspectfun.weaving.types.solver import Unification
from aspectfun.weaving.types.unify import Unifier, depth, match, size

LAPS = 8
"""How many earlier goals or predicates of the same name are tried as the start of a cycle."""


def patience(advice: Iterable[Advice]) -> int:
    """The laps to wait for a `- cflow(f(_ :: t))`, the one thing that takes advice away as a type grows."""
    cflows = [cflow for each in advice for pointcut in each.pointcuts for cflow in pointcut.cflows]
    return max([depth(c.scope) + 1 for c in cflows if c.scope and not c.positive and not c.below], default=0)


def check_goal(goal: Goal, definitions: Mapping[str, Definition], patience: int) -> None:
    """Rejects a goal whose last steps can be taken again for ever.

    They can if, from the most general type that passes all their scopes, they lead to a larger instance of that type.
    """
    name, unifier = goal.key.name, Unifier()
    steps = _last_laps(goal, LAPS + patience)
    if sum(step.parent.key.name == name for step in steps) <= patience:
        return
    end = current = list(unifier.fresh(definitions[name].variables).values())
    for taken, step in enumerate(steps, 1):
        definition = definitions[step.parent.key.name]
        renaming = unifier.fresh(definition.variables)
        start, type_ = list(renaming.values()), substitute(definition.type, renaming)
        if any(advice.context for advice in step.path):  # a missing instance may end the growth
            return
        clause, dispatch = step.parent.selection.clause, definition.body
        if clause and isinstance(clause.body, Global) and isinstance(dispatch, Dispatch):
            renaming |= unifier.fresh(clause.variables)
            unifier.unify(substitute(clause.head, renaming), substitute(dispatch.subject, renaming))
            types = [substitute(each, renaming) for each in clause.body.types]
            renaming = dict(zip(definitions[clause.body.name].variables, types, strict=True))
        for advice in step.path:
            renaming = unifier.fresh(advice.variables)
            unifier.unify(substitute(advice.type, renaming), type_)
        for needed, argument in zip(step.demand.predicate.under(renaming).types, current, strict=True):
            unifier.unify(needed, argument)
        current = start
        if definition.name == name:
            lap = match([unifier.resolve(t) for t in start], [unifier.resolve(t) for t in end])
            if lap is not None and _expands(lap):
                before, after = (definition.scheme.at(each.key.types) for each in (step.parent, goal))
                cycle = steps[:taken][::-1]
                through = [advice for each in cycle for advice in each.path]
                raise rejections.growing(name, before, after, [each.demand for each in cycle], through, goal.span)


def _last_laps(goal: Goal, laps: int) -> list[Step]:
    """The steps that led to the goal, last first, back to an earlier goal of its name."""
    steps: list[Step] = []
    kept, step = 0, goal.step
    while step and laps:
        steps.append(step)
        if step.parent.key.name == goal.key.name:
            kept, laps = len(steps), laps - 1
        step = step.parent.step
    return steps[:kept]


def check_demand(
    demand: Demand, cause: rejections.Cause, definitions: Mapping[str, Definition], advice: Iterable[Advice]
) -> None:
    """Rejects a predicate that comes from a smaller one of its own binding by a cycle which never decides it.

    The cycle does not if the scope stays undecided, or if the larger predicate's advice waits for the smaller.
    """
    cycle, earlier, laps = [demand], demand.origin, LAPS
    while earlier and laps:
        if earlier.owner is demand.owner:
            laps -= 1
            lap = match(earlier.predicate.types, demand.predicate.types)
            grows = lap and set(variables(*lap.values())) <= set(lap) and _expands(lap)
            if lap and grows and (earlier.predicate in cause.awaited or _stays_undecided(cause, lap)):
                name = demand.predicate.name
                before, after = (definitions[name].scheme.at(each.predicate.types) for each in (earlier, demand))
                through = [each for each in advice if any(step.owner.name == each.name for step in cycle)]
                raise rejections.growing(name, before, after, cycle[::-1], through, demand.place.span)
        cycle.append(earlier)
        earlier = earlier.origin


def _expands(lap: Substitution) -> bool:
    """Whether repeating the substitution makes ever larger types: some variable comes back inside a constructor."""
    graph = {name: variables(type_) for name, type_ in lap.items()}
    return any(
        isinstance(lap[name], TCon) and not set(graph[name]).isdisjoint(component)
        for component in components(graph)
        for name in component
    )


def _stays_undecided(cause: rejections.Cause, lap: Substitution) -> bool:
    """Whether the scope is still undecided when each variable has had the laps to sink below all that it inspects."""
    if cause.doubt.about != "scope":  # an instance is decided by parts of any depth
        return True
    scope, argument = cause.doubt.scope, parameter(cause.type, cause.doubt.position)
    assert argument is not None
    for _ in range((depth(scope) + depth(argument) + 1) * (len(lap) + 1)):
        argument = substitute(argument, lap)
        if size([argument], limits.TYPE_SIZE) > limits.TYPE_SIZE:
            break
        if Unification().decide(scope, argument) != "undecided":
            return False
    return True
