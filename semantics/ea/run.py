"""A run of the rules: the loop that applies them, its limits and its hooks. Nothing here decides a meaning."""

from __future__ import annotations

from collections.abc import Callable

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.limits import DEPTH, deep
from aspectfun.core.outcome import SILENT, Console, Outcome
from aspectfun.core.runtime.room import Meter
from aspectfun.core.runtime.values import Cell, Steps, Value
from aspectfun.core.runtime.world import World
from aspectfun.core.terms import Dispatch, Program, Term
from aspectfun.core.types import Type
from aspectfun.semantics.ea.advice import AdviceStore, OnJoinPoint
from aspectfun.semantics.ea.domains import TYPES, Env, Stack, Thunk
from aspectfun.semantics.ea.rules import ByName, Rules

FRAMES = DEPTH * 11 // 10
"""The Python frames that a run may hold: a million calls, at up to five frames each."""
_REMEMBERED = 10_000


@deep
def run_ea(
    program: Program,
    *,
    console: Console = SILENT,
    max_steps: int | None = None,
    by_name: bool = False,
    on_join_point: OnJoinPoint | None = None,
    on_force: Callable[[Term], object] | None = None,
) -> Outcome:
    """The outcome of an EA program, by need or, as in the paper, by name.

    `on_join_point` is told each join point, its stack and the advice chosen; `on_force` the term of each thunk entered.
    """
    return (_RunByName if by_name else Run)(program, console, max_steps, on_join_point, on_force).outcome()


class Run(Rules):
    """The rules, at one step each."""

    def __init__(
        self,
        program: Program,
        console: Console = SILENT,
        max_steps: int | None = None,
        on_join_point: OnJoinPoint | None = None,
        on_force: Callable[[Term], object] | None = None,
    ) -> None:
        super().__init__(program, AdviceStore(program, on_join_point), World(program, console))
        self.program, self.meter, self.on_force = program, Meter(max_steps, FRAMES), on_force
        self._found: dict[tuple[int, Type], tuple[Term, dict[str, Type]]] = {}

    def outcome(self) -> Outcome:
        steps = self.world.main(Thunk(self.program.main, {TYPES: {}}, ()), self.program.main_type)
        return self.world.outcome(lambda: self.drive(steps))

    def evaluate(self, term: Term, env: Env, stack: Stack) -> Value:
        meter = self.meter
        try:
            while True:
                if meter.fuel <= 0:
                    meter.refuel()
                meter.fuel -= 1
                result = self.rule(term, env, stack)
                if type(result) is not tuple:
                    break
                term, env, stack = result
            if not isinstance(result, Cell):
                if type(result) is int:
                    meter.fuel -= result.bit_length() >> 5  # or a few steps of squaring could take for ever
                return result
            if result.value is not None:
                return result.value
            if self.on_force and isinstance(result, Thunk):
                self.on_force(result.term)
            return self.force(result)
        except (AspectFunError, RecursionError, MemoryError, KeyboardInterrupt) as failure:
            failure.__traceback__ = None  # which would take more memory than the stack did
            raise

    def look_up(self, method: Dispatch, type_: Type) -> tuple[Term, dict[str, Type]]:
        if (found := self._found.get((id(method), type_))) is None:
            if len(self._found) > _REMEMBERED:  # abstract types come without end
                self._found.clear()
            found = self._found[id(method), type_] = super().look_up(method, type_)
        return found

    def drive(self, steps: Steps) -> Value:
        meter, value = self.meter, None
        try:
            while True:
                if meter.fuel <= 0:
                    meter.refuel()
                meter.fuel -= 1
                cell = steps.send(value)
                if self.on_force and isinstance(cell, Thunk) and cell.value is None:
                    self.on_force(cell.term)
                value = self.force(cell) if cell.value is None else cell.value
        except StopIteration as end:
            return end.value


class _RunByName(Run, ByName):
    pass
