"""Weaving at run time: SCP Fig. 6, with the stack of TR §6.1."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, TypeAlias

from aspectfun.core.runtime.values import listed
from aspectfun.core.terms import Advice, Cflow, Instance, Lam, Origin, Pointcut, Program
from aspectfun.core.types import TCon, Type, arrows, module_of, written
from aspectfun.semantics.ea.domains import TYPES, Closure, Env, Frame, Stack, ground
from aspectfun.semantics.ea.matching import instance, satisfied


class JoinPoint(NamedTuple):
    """The application of a function or an advice to its first argument. `type` is the function's, and is ground."""

    name: str
    type: Type
    origin: Origin = "program"


OnJoinPoint: TypeAlias = Callable[[JoinPoint, Stack, list[Advice]], object]


def frame_of(name: str, type_: Type) -> Frame:
    """The frame of a call of a function of this type."""
    assert isinstance(type_, TCon)
    return Frame(name, type_.args[0])


def counts(cflow: Cflow, frame: Frame) -> bool:
    """Whether a frame is one of the calls that a `cflow` is about."""
    return frame.function == cflow.function and (
        cflow.scope is None or instance(cflow.scope, frame.argument) is not None
    )


def is_in(cflow: Cflow, stack: Stack) -> bool:
    return any(counts(cflow, frame) for frame in stack if frame.function == cflow.function)


def names(pointcut: Pointcut, name: str, origin: Origin) -> bool:
    """Whether a pointcut selects a name, leaving aside its `cflow`s."""
    if pointcut.target is None:
        return origin == "program" and name not in pointcut.excluded and pointcut.module in (None, module_of(name))
    return pointcut.target == name


def jp_match(join_point: JoinPoint, pointcut: Pointcut, stack: Stack) -> bool:
    """JPMatch: whether a pointcut selects a join point that is reached under this stack."""
    if not names(pointcut, join_point.name, join_point.origin):
        return False
    for cflow in pointcut.cflows:
        frames = stack if cflow.below else (frame_of(join_point.name, join_point.type), *stack)
        if is_in(cflow, frames) != cflow.positive:
            return False
    return True


def in_scope(advice: Advice, type_: Type) -> bool:
    """Whether an advice's scope is at least as general as the parameter that it binds in a function of this type."""
    bound = arrows(type_)[0][advice.leading :]
    return bool(bound) and (advice.scope is None or instance(advice.scope, bound[0]) is not None)


def in_context(advice: Advice, type_: Type, instances: Sequence[Instance]) -> bool:
    """Whether the types that a scope's variables match, in a function of this type, have the instances it asks for."""
    if advice.scope is None or not advice.context:
        return True
    return satisfied(advice.context, instance(advice.scope, arrows(type_)[0][advice.leading]) or {}, instances)


def choose(
    store: Iterable[Advice], join_point: JoinPoint, stack: Stack, instances: Sequence[Instance] = ()
) -> list[Advice]:
    """Choose: the advice that applies at a join point, in the order of declaration."""
    return [
        advice
        for advice in store
        if in_scope(advice, join_point.type) and any(jp_match(join_point, pc, stack) for pc in advice.pointcuts)
        if in_context(advice, join_point.type, instances)
    ]


def _naming(store: Iterable[Advice], name: str, origin: Origin) -> list[Advice]:
    """The advice that could apply to a name at some type and under some stack."""
    return [advice for advice in store if any(names(pointcut, name, origin) for pointcut in advice.pointcuts)]


class AdviceStore:
    """A program's advice, SCP's `A`, and the functions that consult it."""

    def __init__(self, program: Program, on_join_point: OnJoinPoint | None = None) -> None:
        self._on_join_point = on_join_point
        self._declared = {each.name: JoinPoint(each.name, each.type, each.origin) for each in program.definitions}
        self._declared |= {each.name: JoinPoint(each.name, each.type, "advice") for each in program.advice}
        self._advice, self._instances = program.advice, program.instances
        self._naming: dict[str, list[Advice]] = {}
        self._cflows: dict[str, set[Cflow]] = {}
        for advice in program.advice:
            for pointcut in advice.pointcuts:
                for cflow in pointcut.cflows:
                    self._cflows.setdefault(cflow.function, set()).add(cflow)

    def trigger(self, closure: Closure, stack: Stack) -> Closure:
        """Trigger: the closure within all the advice that applies to it under this stack."""
        if closure.label is None:
            return closure
        name, declared, origin = self._declared[closure.label]
        if name not in self._naming:
            self._naming[name] = _naming(self._advice, name, origin)
        if not self._naming[name] and not self._on_join_point:
            return closure
        join_point = JoinPoint(name, ground(declared, closure.env), origin)
        chosen = choose(self._naming[name], join_point, stack, self._instances)
        if self._on_join_point:
            self._on_join_point(join_point, stack, chosen)
        return self.weave(Closure(closure.lam, closure.env, None), join_point, stack, chosen)

    def weave(self, function: Closure, join_point: JoinPoint, stack: Stack, chosen: Sequence[Advice]) -> Closure:
        """Weave: the first advice, with the function in the rest as its `proceed`, and itself triggered."""
        if not chosen:
            return function
        advice = chosen[0]
        types = instance(advice.type, join_point.type)
        assert types is not None and isinstance(advice.body, Lam), "the typing of advice rules this out"
        proceed = self.weave(function, join_point, stack, chosen[1:])
        env = {TYPES: types, "proceed": proceed, "tjp": listed(written(join_point.name))}
        return self.trigger(Closure(advice.body, env, advice.name), stack)

    def push(self, name: str, env: Env, stack: Stack) -> Stack:
        """The stack for the body of a function. A frame that no `cflow` could tell from those below is left out."""
        if name not in self._cflows:
            return stack
        frame = frame_of(name, ground(self._declared[name].type, env))
        for cflow in self._cflows[name]:
            if counts(cflow, frame) and not is_in(cflow, stack):
                return (frame, *stack)
        return stack
