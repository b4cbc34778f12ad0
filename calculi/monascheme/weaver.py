"""The monadic weaver and the three kinds of deployment (Monascheme §4). Nothing here knows any one semantics."""

from __future__ import annotations

from collections.abc import Callable, Generator
from functools import wraps
from operator import attrgetter
from typing import Any, ParamSpec

from aspectfun.calculi.monascheme.computation import (
    STATIC_SCOPE,
    Aspect,
    Computation,
    Context,
    Deployment,
    JoinPoint,
    Run,
    Semantics,
    context,
    do,
    expect_computation,
)
from aspectfun.calculi.monascheme.semantics import Plain
from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.limits import too_deep, too_long
from aspectfun.monadify.monads import Action

P = ParamSpec("P")
Block = Generator[Computation, Any, Any]
Function = Callable[..., Computation]


def run(program: Computation, semantics: Semantics | None = None, *, max_steps: int | None = None) -> Any:
    """The result of a computation. `max_steps` bounds its join points."""
    semantics = Plain() if semantics is None else semantics
    if not isinstance(semantics, Semantics):
        raise AspectFunError("usage", "`run` takes an instance of a semantics, such as `Levels()`")
    try:
        return semantics.run(expect_computation(program).under(Context(semantics, Run(max_steps))))
    except (RecursionError, MemoryError):
        raise too_deep() from None


def function(body: Callable[P, Any]) -> Callable[P, Computation]:
    """Like `do`, but each call is a join point, and the body keeps the static aspects of its definition."""
    original = _closure(body, STATIC_SCOPE.get())

    @wraps(body)
    def advisable(*args: P.args, **kwargs: P.kwargs) -> Computation:
        def call(here: Context) -> Action:
            here.run.steps += 1
            if here.run.max_steps is not None and here.run.steps > here.run.max_steps:
                raise too_long(here.run.max_steps)
            point = JoinPoint(advisable, args, kwargs, here.stack)
            deployed = sorted([*here.run.top_level, *here.static, *here.fluid], key=attrgetter("order"))
            woven = weave(original, point, [deployment.aspect for deployment in deployed])
            return woven.then(lambda chain: chain(*args, **kwargs)).under(here._replace(stack=point))

        return Computation(lambda here: here.semantics.monad.delay(call, here))

    advisable.__dict__["advisable"] = advisable
    return advisable


def advisable_in(value: object) -> Function | None:
    """What `function` made, seen through a bound method or a decorator that uses `functools.wraps`."""
    return getattr(value, "advisable", None)


@do
def weave(original: Function, point: JoinPoint, aspects: list[Aspect]) -> Block:
    """Listing 8: gives the function inside the advice of every aspect that selects the join point, first outermost."""
    chain = original
    for aspect in reversed(aspects):
        if (yield aspect.pointcut(point)):
            chain = _advised(aspect, chain)
    return chain


@do
def deploy_fluid(pointcut: Callable[[JoinPoint], Any], advice: Callable[..., Any], body: Computation) -> Block:
    """Runs `body` with the aspect on every call that happens meanwhile."""
    here, deployment = yield from _deployment(pointcut, advice)
    return expect_computation(body).within(fluid=(*here.fluid, deployment))


@do
def deploy_static(pointcut: Callable[[JoinPoint], Any], advice: Callable[..., Any], body: Computation) -> Block:
    """Runs `body` with the aspect on the calls written in it, and on those of the functions that it defines."""
    here, deployment = yield from _deployment(pointcut, advice)
    return expect_computation(body).within(static=(*here.static, deployment))


@do
def deploy_top(pointcut: Callable[[JoinPoint], Any], advice: Callable[..., Any]) -> Block:
    """Puts the aspect on every call for the rest of the run, and gives a handle for `undeploy`."""
    here, deployment = yield from _deployment(pointcut, advice)
    here.run.top_level.append(deployment)
    return deployment


@do
def undeploy(deployment: Deployment) -> Block:
    """Removes an aspect that `deploy_top` deployed."""
    here = yield context()
    if deployment not in here.run.top_level:
        raise AspectFunError("usage", "`undeploy` takes what `deploy_top` gave in this run, and only once")
    here.run.top_level.remove(deployment)


def _deployment(pointcut: Callable[[JoinPoint], Any], advice: Callable[..., Any]) -> Block:
    if not callable(pointcut) or advisable_in(pointcut) or not callable(advice):
        raise AspectFunError("usage", "an aspect needs a pointcut, such as `call(f)`, and a function for its advice")
    here = yield context()
    aspect = yield here.semantics.make_aspect(Aspect(_closure(pointcut, here.static), _closure(advice, here.static)))
    return here, Deployment(next(here.run.order), aspect)


def _advised(aspect: Aspect, proceed: Function) -> Function:
    return lambda *args, **kwargs: Computation(
        lambda here: here.semantics.monad.delay(lambda _: aspect.advice(proceed, *args, **kwargs).under(here))
    )


def _closure(body: Callable[..., Any], static: tuple[Deployment, ...]) -> Function:
    block = do(body)
    return lambda *args, **kwargs: block(*args, **kwargs).within(static=static)
