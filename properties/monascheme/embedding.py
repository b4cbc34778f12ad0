"""A MinAML program as a computation for the monadic weaver."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from aspectfun.calculi.minaml.inference import Typed
from aspectfun.calculi.minaml.primitives import compute, exception_of
from aspectfun.calculi.minaml.syntax import (
    PROCEED,
    SEMANTICS,
    App,
    Aspect,
    Expr,
    If,
    Lam,
    Lit,
    Name,
    Pair,
    Prim,
    Raise,
    Shift,
    Try,
    Var,
)
from aspectfun.calculi.minaml.types import is_function
from aspectfun.calculi.monascheme.computation import Computation, do
from aspectfun.calculi.monascheme.levels import at, down, lookup, up
from aspectfun.calculi.monascheme.pointcuts import call
from aspectfun.calculi.monascheme.weaver import Block, deploy_fluid, function


class Raised(Exception):
    """An exception of the MinAML program."""


def embed(typed: Typed, write: Callable[[str], object]) -> Computation:
    """Each declared function becomes a `function`, and an aspect at level `l` is deployed from level `l - 1`."""
    program = typed.program
    bodies = {declaration.name: declaration.body for declaration in program.declarations}

    def declared(body: Expr) -> Callable[..., Computation]:
        return function(lambda argument: evaluate(body, {}).then(lambda value: value(argument)))

    functions = {name: declared(body) for name, body in bodies.items() if is_function(typed.names[name])}

    @do
    def evaluate(expr: Expr, env: dict[str, Any]) -> Block:
        match expr:
            case Lit(value):
                return value
            case Var(name):
                return env[name]
            case Name(name):
                return functions.get(name) or evaluate(bodies[name], {})
            case Lam(parameter, body):
                return lambda argument: evaluate(body, env | {parameter: argument})
            case App(callee, argument):
                return (yield evaluate(callee, env))((yield evaluate(argument, env)))
            case Pair(left, right):
                return (yield evaluate(left, env)), (yield evaluate(right, env))
            case Prim("level"):
                return lookup()
            case Prim(name, arguments):
                values: tuple[Any, ...] = ()
                for argument in arguments:
                    values += ((yield evaluate(argument, env)),)
                if exception := exception_of(name, values):
                    raise Raised(exception)
                if name == "println":
                    write(values[0] + "\n")
                return compute(name, values)
            case If(condition, then, otherwise):
                return evaluate(then if (yield evaluate(condition, env)) else otherwise, env)
            case Shift(by, body):
                return (up if by > 0 else down)(evaluate(body, env))
            case Raise(payload):
                raise Raised((yield evaluate(payload, env)))
            case Try(body, handler):
                try:
                    return (yield evaluate(body, env))
                except Raised as raised:
                    return (yield evaluate(handler, env))(*raised.args)

    def deployed(aspect: Aspect, body: Computation) -> Computation:
        def advice(proceed: Callable[..., Computation], argument: object) -> Computation:
            return evaluate(aspect.advice.body, {PROCEED: proceed, aspect.advice.parameter: argument})

        pointcut = call(functions[aspect.target.name])
        if SEMANTICS[program.semantics].levelled:
            return at(aspect.level - 1, deploy_fluid(pointcut, advice, at(0, body)))
        return deploy_fluid(pointcut, advice, body)

    main = evaluate(program.main, {})
    for aspect in reversed(program.aspects):
        main = deployed(aspect, main)
    return main
