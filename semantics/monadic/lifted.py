"""`liftMn`: the primitives of `core.runtime` as actions of an aspect monad."""

from __future__ import annotations

from collections.abc import Callable
from types import GeneratorType

from aspectfun.core.diagnostics import AspectFunError, Span
from aspectfun.core.limits import too_deep, too_long
from aspectfun.core.monadic import GET, SET
from aspectfun.core.runtime.room import FRAMES, weight
from aspectfun.core.runtime.values import Application, Attempt, Cell, Data, Deferred, Lazy, Steps, Value, normalise
from aspectfun.core.runtime.world import World
from aspectfun.monadify.monads import Action, Continuation
from aspectfun.semantics.monadic.aspect_monad import AspectMonad

Lifted = Callable[[tuple[Lazy, ...]], Action]

_MAX_PENDING = FRAMES // 2
"""The binds that may wait for a result. One takes about the memory of two Python frames."""


class Lifter:
    """The primitives of one run, and its limits."""

    def __init__(self, world: World, aspect: AspectMonad, max_steps: int | None) -> None:
        self.world, self.aspect, self.monad = world, aspect, aspect.monad
        self._max_steps, self._steps = max_steps, 0

    def step(self) -> AspectFunError | None:
        """Counts a step, and returns the error if a limit has been reached."""
        self._steps += 1
        if self._max_steps is not None and self._steps > self._max_steps:
            return too_long(self._max_steps)
        return too_deep() if len(self.aspect.pending) > _MAX_PENDING else None

    def lift(self, name: str, span: Span | None) -> Lifted:
        """The action of a primitive or an accessor, as a function of its arguments."""
        strictness, meaning = self._meaning(name, span)
        bind = self.monad.bind

        def proceed(arguments: tuple[Lazy, ...], start: int = 0) -> Action:
            for index in range(start, len(arguments)):
                argument = arguments[index]
                if strictness[index] == "D":
                    return bind(self.drive(normalise(argument), span), resume(arguments, index))
                if strictness[index] == "S" and isinstance(argument, Cell):
                    return bind(self.aspect.action(argument), resume(arguments, index))
            return meaning(*arguments)

        def resume(arguments: tuple[Lazy, ...], index: int) -> Continuation:
            before, after = arguments[:index], arguments[index + 1 :]
            return lambda value: proceed((*before, value, *after), index + 1)

        return proceed

    def _meaning(self, name: str, span: Span | None) -> tuple[str, Callable[..., Action]]:
        """A primitive's strictness, and its action on arguments that have been evaluated so."""
        aspect, monad = self.aspect, self.monad
        if name.startswith(GET):
            read = aspect.read(name.removeprefix(GET))
            return "L", lambda initial: monad.bind(
                read, lambda value: aspect.action(initial if value is None else value)
            )
        if name.startswith(SET):
            return "D", lambda value: aspect.write(name.removeprefix(SET), value)
        strictness, function = self.world.meanings[name]

        def pure(*arguments: Lazy) -> Action:
            try:
                result = function(*arguments)
            except AspectFunError as error:
                return self._fail(error, span)
            self._steps += weight(result)
            return self.drive(result, span) if isinstance(result, GeneratorType) else monad.unit(result)

        match name:
            case "putMsg":
                return strictness, aspect.put_message
            case "print" | "println":
                return strictness, lambda text: monad.perform(lambda: function(text))
            case "primRunIO":
                return strictness, lambda action: self.drive(function(action), span, acts=True)
            case "show":
                return strictness, lambda *arguments: self._shown(function(*arguments), span)
            case _:
                return strictness, pure

    def _shown(self, steps: Steps, span: Span | None) -> Action:
        """The string that `show` starts. Its rest, which the runtime would keep in a cell of its own, is cached."""

        def adopt(string: Data) -> Action:
            last = string
            while last.fields and isinstance(last.fields[1], Data):
                last = last.fields[1]
            if not last.fields:
                return self.monad.unit(string)
            character, rest = last.fields
            assert isinstance(rest, Deferred)

            def attach(cell: Cell) -> Action:
                last.fields = (character, cell)
                return self.monad.unit(string)

            later = self.monad.delay(lambda resume: self._shown(resume(), span), rest.steps)
            return self.monad.bind(self.aspect.share(later), attach)

        return self.monad.bind(self.drive(steps, span), adopt)

    def drive(self, steps: Steps, span: Span | None, *, acts: bool = False) -> Action:
        """The action that runs each cell that a coroutine asks for. If it `acts`, it is resumed through `liftIO`."""
        monad = self.monad

        def advance(value: Value) -> Action:
            try:
                cell = steps.send(value)
            except StopIteration as stop:
                return monad.unit(stop.value)
            except AspectFunError as error:
                return self._fail(error, span)
            if limit := self.step():
                return self.aspect.end(limit)
            if isinstance(cell, Attempt):
                return monad.bind(self.aspect.attempt(lambda: self.drive(cell.steps, span, acts=True)), resume)
            action = cell.function(cell.argument) if isinstance(cell, Application) else self.aspect.action(cell)
            return monad.bind(action, resume)

        def advance_in_io(value: Value) -> Action:
            return monad.bind(monad.perform(lambda: advance(value)), lambda action: action)

        resume = advance_in_io if acts else advance
        return resume(None)

    def _fail(self, error: AspectFunError, span: Span | None) -> Action:
        error.span = error.span or span
        return self.aspect.fail(error.with_traceback(None))
