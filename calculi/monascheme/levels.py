"""Execution levels (Monascheme §3.3), and the variant in which advice cannot shift them (§5)."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from aspectfun.calculi.monascheme.computation import Aspect, Computation, JoinPoint, expect_computation, unit
from aspectfun.calculi.monascheme.semantics import Stateful
from aspectfun.core.diagnostics import AspectFunError


class Levels(Stateful):
    """An aspect sees the calls made at the level where it was deployed, and itself runs one level above."""

    initial = 0

    def above(self, level: int) -> int:
        """The level of the pointcuts and the advice of an aspect deployed at `level`."""
        return level + 1

    def make_aspect(self, aspect: Aspect) -> Computation:
        return Levels.get().then(lambda home: self.inner.make_aspect(self.bound_to(home, aspect)))

    def bound_to(self, home: int, aspect: Aspect) -> Aspect:
        """Listing 4."""

        def pointcut(join_point: JoinPoint) -> Computation:
            test = Levels.local(self.above(home), aspect.pointcut(join_point))
            return Levels.get().then(lambda level: test if level == home else unit(False))

        def advice(proceed: Callable[..., Computation], /, *args: Any, **kwargs: Any) -> Computation:
            def enter(level: int) -> Computation:
                def captured(*args: Any, **kwargs: Any) -> Computation:
                    return Levels.local(level, proceed(*args, **kwargs))

                return Levels.local(self.above(level), aspect.advice(captured, *args, **kwargs))

            return Levels.get().then(enter)

        return Aspect(pointcut, advice)


class _Pinned(int):
    """A level from which the program may not shift."""


class Agnostic(Levels):
    """The paper's AEL+EL: base code may use `up`, `down` and `at`; an aspect, and whatever it calls, may not."""

    def above(self, level: int) -> int:
        return _Pinned(level + 1)


def lookup() -> Computation:
    """Gives the current level."""
    return Levels.get().then(int)


def up(body: Computation) -> Computation:
    """Runs `body` one level higher."""
    return _shift(lambda level: level + 1, body)


def down(body: Computation) -> Computation:
    """Runs `body` one level lower."""
    return _shift(lambda level: level - 1, body)


def at(level: int, body: Computation) -> Computation:
    """Runs `body` at `level`. With `lookup`, this makes a level-capturing function."""
    return _shift(lambda _: level, body)


def _shift(change: Callable[[int], int], body: Computation) -> Computation:
    expect_computation(body)

    def from_level(level: int) -> Computation:
        if isinstance(level, _Pinned):
            raise AspectFunError("runtime", "an aspect cannot shift levels under the `Agnostic` semantics")
        return Levels.local(change(level), body)

    return Levels.get().then(from_level)
