"""The semantic domains of EA: SCP Fig. 4, with the stack of TR §6.1. Constants and data are `core.runtime`'s."""

from __future__ import annotations

from typing import Any, NamedTuple, TypeAlias

from aspectfun.core.runtime.values import Cell
from aspectfun.core.terms import Lam, Term
from aspectfun.core.types import APPLY, TCon, TVar, Type, applied

Env: TypeAlias = dict[str, Any]
"""What each local name stands for. The entry `TYPES` has what each type variable stands for: the paper's `[t/a]`."""

TYPES = "%types"

_UNFIXED = TCon("()")


class Frame(NamedTuple):
    """A call whose body is being evaluated, with the type of its first argument."""

    function: str
    argument: Type
    number: int = 0


Stack: TypeAlias = tuple[Frame, ...]


def within(number: int, stack: Stack) -> Stack:
    """The stack with this number in place of any other. It is held by a frame of no function."""
    return (Frame("", _UNFIXED, number), *[frame for frame in stack if frame.function])


def caller(stack: Stack) -> int:
    return next((frame.number for frame in stack if not frame.function), 0)


class Thunk(Cell):
    """`(|e, E|)`, with the stack where it was written. By need, `env` is given up when the thunk is entered."""

    __slots__ = ("env", "stack", "term")

    def __init__(self, term: Term, env: Env, stack: Stack) -> None:
        self.value = None
        self.term, self.stack = term, stack
        self.env: Env | None = env


class Closure:
    """`(|λx. e, E|)`. `label` is the lambda's own, or None where its advice has been chosen."""

    __slots__ = ("env", "label", "lam")

    def __init__(self, lam: Lam, env: Env, label: str | None) -> None:
        self.lam, self.env, self.label = lam, env, label


class TypeAbstraction(NamedTuple):
    """`(|Λā. e, E|)`, with the stack where it was written."""

    variables: tuple[str, ...]
    body: Term
    env: Env
    stack: Stack


def ground(type_: Type, env: Env) -> Type:
    """The type that an annotation stands for. A variable that nothing has fixed is `()`."""
    if isinstance(type_, TVar):
        meaning: Type = env[TYPES].get(type_.name, _UNFIXED)
        return meaning
    if type_.name == APPLY:
        return applied(ground(type_.args[0], env), ground(type_.args[1], env))
    return TCon(type_.name, tuple([ground(argument, env) for argument in type_.args])) if type_.args else type_


class _Abstract(str):
    """The name of an abstract type, which remembers the real one."""

    real: Type


def abstract(real: Type, number: int) -> Type:
    """A type that equals no other with another number, and that no type scope sees into."""
    name = _Abstract(f"%hidden{number}")
    name.real = real
    return TCon(name)


def opened(type_: Type) -> TCon:
    """A ground type with the real type in place of its constructor, if that is abstract."""
    assert isinstance(type_, TCon)
    return opened(applied(type_.name.real, *type_.args)) if isinstance(type_.name, _Abstract) else type_


def revealed(type_: Type) -> Type:
    """A ground type as `show` and `cast` see it: with the real type in place of each abstract one."""
    type_ = opened(type_)
    return TCon(type_.name, tuple([revealed(argument) for argument in type_.args])) if type_.args else type_
