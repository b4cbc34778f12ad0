"""Listings 3 and 7 of Monascheme as printed, plugged in from outside, and the programs that break them."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from aspectfun.calculi.monascheme.computation import Computation, do
from aspectfun.calculi.monascheme.exceptions import Exceptions, LevelAware
from aspectfun.calculi.monascheme.levels import Levels, lookup
from aspectfun.calculi.monascheme.pointcuts import Pointcut, call
from aspectfun.calculi.monascheme.weaver import Block, deploy_top, function, run, undeploy


@do
def up_as_printed(body: Computation) -> Block:
    """Listing 3: raise the level, run, lower it."""
    yield Levels.put((yield lookup()) + 1)
    result = yield body
    yield Levels.put((yield lookup()) - 1)
    return result


@do
def deploy_fluid_as_printed(pointcut: Pointcut, advice: Callable[..., Any], body: Computation) -> Block:
    """Listing 7: add the aspect, run, remove it."""
    handle = yield deploy_top(pointcut, advice)
    result = yield body
    yield undeploy(handle)
    return result


@do
def _fail() -> None:
    raise ValueError


def level_after_an_exception(up: Callable[[Computation], Computation]) -> Any:
    """The level of a flat handler at level 0 for an exception raised inside `up`. It should be 0."""

    @do
    def program() -> Block:
        try:
            yield up(_fail())
        except ValueError:
            return lookup()

    return run(program(), Exceptions(Levels()))


def call_after_an_exception(deploy_fluid: Callable[..., Computation]) -> Any:
    """The result of a call made after an exception has left the scope of an aspect on it. It should be "plain"."""
    answer = function(lambda: "plain")

    @do
    def program() -> Block:
        try:
            yield deploy_fluid(call(answer), lambda proceed: "advised", _fail())
        except ValueError:
            return answer()

    return run(program(), LevelAware())
