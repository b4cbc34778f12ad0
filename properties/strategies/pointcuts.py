"""Pointcuts and type scopes, aimed at the calls that the program makes. Random ones would rarely select any."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from aspectfun.core.syntax.tree import CflowDecl, Name
from aspectfun.core.types import TCon, Type, arrows, substitute, variables
from aspectfun.properties.strategies.scope import Scope
from aspectfun.properties.strategies.shapes import mentions, parts, unify, write_lettered
from aspectfun.properties.strategies.world import Use, World


class Target(NamedTuple):
    """A function or advice, and the calls of it. Advice on it may use what `scope` has, and then every run ends."""

    name: str
    type: Type
    scope: Scope
    uses: tuple[Use, ...]
    recursive: bool = False


def generalised(world: World, type_: Type) -> Type:
    """The type with variables for some of its parts; equal parts may get the same one."""
    chosen: dict[Type, Type] = {}

    def part(type_: Type, probability: float) -> Type:
        if type_ in chosen and world.draws.chance(0.7):
            return chosen[type_]
        if not isinstance(type_, TCon) or world.draws.chance(probability):
            chosen[type_] = world.variable()
            return chosen[type_]
        return TCon(type_.name, tuple([part(argument, 0.45) for argument in type_.args]))

    return part(type_, 0.03)


def aimed(world: World, uses: Sequence[Use], position: int) -> Use:
    """One of the calls, for choice one whose type at this parameter only its callers decide."""
    open_ = [use for use in uses if variables(*arrows(use.written)[0][position : position + 1])]
    return world.draws.pick(open_ if open_ and not world.draws.chance(0.15) else uses)


def type_scope(world: World, parameter: Type, used_at: Type) -> Type:
    """A scope that unifies with the parameter. It most likely matches the type that it is used at."""
    if world.draws.chance(0.02):
        used_at = substitute(parameter, {name: world.type(depth=1) for name in variables(parameter)})
    scope = generalised(world, used_at)
    return scope if unify(parameter, scope) is not None else parameter


def common(world: World, left: Type, right: Type) -> Type:
    """The least general type that has both as instances."""
    chosen: dict[tuple[Type, Type], Type] = {}

    def both(left: Type, right: Type) -> Type:
        if isinstance(left, TCon) and isinstance(right, TCon) and left.name == right.name:
            return TCon(left.name, tuple(map(both, left.args, right.args)))
        if (left, right) not in chosen:
            chosen[left, right] = world.variable()
        return chosen[left, right]

    return both(left, right)


def telling(uses: Sequence[Use]) -> list[tuple[str, Type]]:
    """The callers that are on the stack at some visits of a call site, and not at others."""
    found = []
    for use in uses:
        others = [
            dict(other.callers)
            for other in uses
            if other.callers and use.callers and other.callers[-1][0] == use.callers[-1][0]
        ]
        found += [(name, type_) for name, type_ in use.callers if any(name not in other for other in others)]
    return found


def cflows(world: World, uses: Sequence[Use], watchable: Sequence[str]) -> tuple[CflowDecl, ...]:
    """Conditions on the stack, for choice such as hold at some of these calls only."""
    draws = world.draws
    best = [each for each in telling(uses) if each[0] in watchable]
    near = [each for use in uses for each in (*use.callers, (use.name, use.type)) if each[0] in watchable]
    far = [(name, world.types[name]) for name in watchable if name in world.types]

    def one() -> CflowDecl:
        name, type_ = draws.pick(draws.weighted((40 * bool(best), best), (3 * bool(near), near), (1, far)))
        scope = None
        if draws.chance(0.2) and name not in world.growing and not mentions(type_, ("IO",)):
            scope = write_lettered(generalised(world, parts(type_)[0]))
        return CflowDecl(not draws.chance(0.4), draws.chance(0.45), Name(name), scope)

    return tuple(draws.several(1, 3, 0.15, one)) if far else ()
