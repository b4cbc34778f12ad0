"""A monadic aspect weaver for Python, after Monascheme (Figueroa, Tanter and Tabareau, FOAL 2012)."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from aspectfun.calculi.monascheme.computation import Aspect, Computation, JoinPoint, Passing, Semantics, do, unit
    from aspectfun.calculi.monascheme.exceptions import Exceptions, LevelAware
    from aspectfun.calculi.monascheme.levels import Agnostic, Levels, at, down, lookup, up
    from aspectfun.calculi.monascheme.pointcuts import Pointcut, call, cflow, cflowbelow
    from aspectfun.calculi.monascheme.semantics import Layer, Plain, Stateful
    from aspectfun.calculi.monascheme.weaver import deploy_fluid, deploy_static, deploy_top, function, run, undeploy

__all__ = [
    "Agnostic",
    "Aspect",
    "Computation",
    "Exceptions",
    "JoinPoint",
    "Layer",
    "LevelAware",
    "Levels",
    "Passing",
    "Plain",
    "Pointcut",
    "Semantics",
    "Stateful",
    "at",
    "call",
    "cflow",
    "cflowbelow",
    "deploy_fluid",
    "deploy_static",
    "deploy_top",
    "do",
    "down",
    "function",
    "lookup",
    "run",
    "undeploy",
    "unit",
    "up",
]
_MODULES = ("computation", "semantics", "weaver", "pointcuts", "levels", "exceptions")


def __getattr__(name: str) -> object:
    """A public name, imported when it is first used, so that a seeded fault can replace a module before that."""
    for module in _MODULES if name in __all__ else ():
        if found := getattr(import_module(f"{__name__}.{module}"), name, None):
            return found
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
