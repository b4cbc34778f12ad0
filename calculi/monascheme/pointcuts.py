"""First-class pointcuts: computations from the join-point stack to a truth value."""

from __future__ import annotations

from collections.abc import Callable, Generator
from typing import Any

from aspectfun.calculi.monascheme.computation import Computation, JoinPoint, do
from aspectfun.calculi.monascheme.weaver import advisable_in
from aspectfun.core.diagnostics import AspectFunError


class Pointcut:
    """A test of a join point, which may be a generator. `&`, `|` and `~` combine pointcuts, from left to right."""

    def __init__(self, test: Callable[[JoinPoint], Any]) -> None:
        self.test = do(test)

    def __call__(self, join_point: JoinPoint) -> Computation:
        return self.test(join_point)

    def __and__(self, other: Callable[[JoinPoint], Any]) -> Pointcut:
        return Pointcut(lambda point: self(point).then(lambda holds: other(point) if holds else False))

    def __or__(self, other: Callable[[JoinPoint], Any]) -> Pointcut:
        return Pointcut(lambda point: self(point).then(lambda holds: True if holds else other(point)))

    def __invert__(self) -> Pointcut:
        return Pointcut(lambda point: self(point).then(lambda holds: not holds))

    def __bool__(self) -> bool:
        raise AspectFunError("usage", "combine pointcuts with `&`, `|` and `~`, not with `and`, `or` and `not`")


def call(target: Callable[..., Computation]) -> Pointcut:
    """The calls of one function."""
    function = advisable_in(target)
    if function is None:
        name = getattr(target, "__name__", type(target).__name__)
        raise AspectFunError("usage", f"`{name}` has no join points: define it with `@function`")
    return Pointcut(lambda point: point.function is function)


def cflow(pointcut: Pointcut) -> Pointcut:
    """The join points that `pointcut` selects, and all those that happen while one of them is in progress."""
    return pointcut | cflowbelow(pointcut)


def cflowbelow(pointcut: Pointcut) -> Pointcut:
    """The join points that happen while another, which `pointcut` selects, is in progress."""
    if not isinstance(pointcut, Pointcut):
        raise AspectFunError("usage", "`cflow` and `cflowbelow` take a pointcut, such as `call(f)`")

    def test(point: JoinPoint) -> Generator[Computation, Any, bool]:
        caller = point.caller
        while caller is not None and not (yield pointcut(caller)):
            caller = caller.caller
        return caller is not None

    return Pointcut(test)
