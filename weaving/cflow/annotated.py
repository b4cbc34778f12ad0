"""Guarded code with TR §6.4's context variables, and the constraints between them.

A *context* is a number that stands for a set of stacks. The annotated nodes are subclasses of the plain ones, so every
traversal accepts them, and one that rebuilds a node gives the plain one back.
"""

from __future__ import annotations

from dataclasses import dataclass, field

from aspectfun.core.records import frozen
from aspectfun.core.terms import Enter, Guard, Lam, Program
from aspectfun.core.types import APPLY, Substitution, TCon, TVar, Type, applied

TOP = 0
"""The context of `main` and of top-level constants: the empty stack."""
OUTSIDE = 1
"""The context of calls from outside the program, and of its calls to functions that came from there."""


class Arrow(TCon):
    """`a -φ-> b`: a function that is called in `context`. It is equal to the plain type.

    `(->) a` is one too, and every type that is made by applying it has its context.
    """

    context: int


def arrow(context: int, *args: Type) -> Arrow:
    annotated = Arrow("->", args)
    annotated.context = context
    return annotated


def instantiate(type_: Type, substitution: Substitution) -> Type:
    """`substitute`, keeping the annotations."""
    if isinstance(type_, TVar):
        return substitution.get(type_.name, type_)
    if not type_.args or not substitution:
        return type_
    args = tuple([instantiate(argument, substitution) for argument in type_.args])
    if type_.name == APPLY:
        head, last = args
        return arrow(head.context, *head.args, last) if isinstance(head, Arrow) else applied(head, last)
    return arrow(type_.context, *args) if isinstance(type_, Arrow) else TCon(type_.name, args)


@frozen
class Function(Lam):
    """A lambda that is not static. Its body is evaluated in `context`."""

    context: int = field(kw_only=True)


@frozen
class Frame(Enter):
    """A frame that is entered from the context `outer`. Its body is evaluated in `inner`."""

    outer: int
    inner: int


@frozen
class Test(Guard):
    """A guard that is evaluated in `context`."""

    context: int


@dataclass
class Constraints:
    """An annotated program. Each stack of a context is also one of its `successors`, once their frame is pushed.

    `agreements` are the edges between two arrows, which must therefore have one calling convention.
    """

    program: Program
    successors: list[list[int]] = field(default_factory=lambda: [[OUTSIDE], []])
    agreements: list[tuple[int, int]] = field(default_factory=list)
    frames: list[Frame] = field(default_factory=list)
    tests: list[Test] = field(default_factory=list)

    def context(self) -> int:
        """A new context."""
        self.successors.append([])
        return len(self.successors) - 1
