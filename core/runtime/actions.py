"""Performing actions, for the interpreters."""

from __future__ import annotations

import time
from collections.abc import Sequence
from itertools import count

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.runtime import errors
from aspectfun.core.runtime.streams import Streams, environment
from aspectfun.core.runtime.values import (
    UNIT,
    Action,
    Application,
    Attempt,
    Lazy,
    Reference,
    Steps,
    boolean,
    elements,
    listed,
    normalise,
    whnf,
)

ACTIONS = (
    "return", ">>=", "putStr", "primReadLine", "newIORef", "readIORef", "writeIORef",
    "primArrayNew", "primArrayRead", "primArrayWrite", "primArrayCopy", "primCatch", "primCatchError", "primExit",
    "primArguments", "primEnvironment", "primCPUTime", "primOpen", "primRead", "primWrite", "primControl",
)  # fmt: skip
CALLING = (">>=", "primCatch", "primCatchError")
"""The actions that call a function, which they do under the stack where they were made."""


class Performer:
    """The actions of one run. In a `haskell` program, a line that fails is written as far as it got."""

    def __init__(self, streams: Streams, arguments: Sequence[str], haskell: bool) -> None:
        self._streams, self._arguments, self._haskell = streams, arguments, haskell
        self._ages = count()

    def run(self, action: Action) -> Steps:
        """`primRunIO`"""
        return (yield from whnf((yield from self.perform(action))))

    def perform(self, lazy: Lazy) -> Steps:
        """The result of running an action, not evaluated."""
        continuations: list[tuple[Lazy, object]] = []
        while True:
            action = yield from whnf(lazy)
            if action.name == ">>=":
                lazy = action.arguments[0]
                continuations.append((action.arguments[1], action.stack))
                continue
            if action.name in CALLING:
                result = yield Attempt(self._boxed(action.arguments[0]))
                if isinstance(result, AspectFunError):
                    lazy = yield from _handling(action, result)
                    continue
                (result,) = result
            else:
                result = yield from self._act(action)
            if not continuations:
                return result
            function, stack = continuations.pop()
            lazy = Application((yield from whnf(function)), result, stack)

    def _boxed(self, action: Lazy) -> Steps:
        return [(yield from self.perform(action))]

    def _act(self, action: Action) -> Steps:
        streams = self._streams
        match action.name, *action.arguments:
            case "return", result:
                return result
            case "putStr", text:
                return (yield from self._write(1, text))
            case ("primReadLine",):
                return listed(streams.read_line())
            case "newIORef", contents:
                return Reference(contents, next(self._ages))
            case "readIORef", reference:
                return (yield from whnf(reference)).contents
            case "writeIORef", reference, contents:
                (yield from whnf(reference)).contents = contents
                return UNIT
            case "primArrayNew", size, element:
                return Reference([element] * (yield from whnf(size)), next(self._ages))
            case "primArrayRead", array, index:
                return (yield from whnf(array)).contents[(yield from whnf(index))]
            case "primArrayWrite", array, index, element:
                (yield from whnf(array)).contents[(yield from whnf(index))] = element
                return UNIT
            case "primArrayCopy", array:
                return Reference((yield from whnf(array)).contents.copy(), next(self._ages))
            case "primExit", status:
                raise errors.Exit((yield from whnf(status)))
            case ("primArguments",):
                return listed([listed(each) for each in self._arguments])
            case ("primEnvironment",):
                return listed([listed(each) for each in environment()])
            case ("primCPUTime",):
                return time.process_time_ns() * 1000
            case "primOpen", path, mode:
                name = streams.spell(list(elements((yield from normalise(path)))))
                return streams.open(name, (yield from whnf(mode)))
            case "primRead", stream:
                return listed(streams.read((yield from whnf(stream))))
            case "primWrite", stream, text:
                return (yield from self._write((yield from whnf(stream)), text))
            case "primControl", stream, operation, argument:
                return streams.control(
                    (yield from whnf(stream)), (yield from whnf(operation)), (yield from whnf(argument))
                )
        raise ValueError(f"{action.name} is no action")

    def _write(self, stream: int, text: Lazy) -> Steps:
        """Writes each line once all of it is evaluated."""
        line: list[Lazy] = []
        self._streams.unfinished.append((stream, line))
        steps = self._fill(stream, line, text)
        del text
        failure = (yield Attempt(steps)) if self._haskell else (yield from steps)
        self._streams.unfinished.pop()
        self._streams.send(stream, line)
        if isinstance(failure, AspectFunError):
            raise failure
        return UNIT

    def _fill(self, stream: int, line: list[Lazy], text: Lazy) -> Steps:
        while (cell := (yield from whnf(text))).fields:
            character = yield from whnf(cell.fields[0])
            line.append(character)
            text = cell.fields[1]
            if character == "\n":
                self._streams.send(stream, line)
        return UNIT


def _handling(catch: Action, failure: AspectFunError) -> Steps:
    """The action of the handler, if the failure is of the kind that it catches."""
    if isinstance(failure, errors.Thrown) != (catch.name == "primCatch"):
        raise failure
    handler = yield from whnf(catch.arguments[1])
    if isinstance(failure, errors.Thrown):
        return Application(handler, failure.value, catch.stack)
    handler = yield Application(handler, boolean(isinstance(failure, errors.Called)), catch.stack)
    return Application(handler, listed(failure.message), catch.stack)
