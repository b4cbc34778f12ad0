"""What only a module does: arrays, exceptions, streams and the process. An array is `(ARRAY, elements)`.

A module's action is a function of a dummy argument, and gives its result in a tuple of one.
"""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from typing import NoReturn

from aspectfun.backends.python.runtime.cells import Lazy, Marker, Value, characters, force, listed
from aspectfun.backends.python.runtime.order import REFERENCE
from aspectfun.backends.python.runtime.run import Run, text_of
from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.runtime.errors import Called, Exit, Thrown, is_catchable
from aspectfun.core.runtime.streams import Streams, environment

ARRAY = Marker()


def as_process(
    run: Run, write_error: Callable[[str], object], flush: Callable[[], object], arguments: Sequence[str]
) -> Run:
    """The run, with all that a module can ask of it."""

    def write(text: str) -> None:
        run.within_line = text[-1] != "\n"
        run.send(text)

    run.streams, run.arguments = Streams(run.read_line, write, write_error, flush, text_of), arguments
    return run


def new_reference(run: Run, contents: Lazy) -> Value:
    run.references += 1
    return REFERENCE, run.references, [contents]


def strings(texts: Sequence[str]) -> Value:
    return listed([listed(text) for text in texts])


def cpu_time() -> int:
    return time.process_time_ns() * 1000


def array_index(array: Value, index: int) -> Value:
    element = array[1][index]
    if type(element) is list:
        element = array[1][index] = element[1] if element[0] is None else element[0](element)
    return element


def throw(value: Value) -> NoReturn:
    raise Thrown(value)


def throw_again(thunk: Lazy) -> NoReturn:
    """The code of a thunk whose evaluation an error has cut short."""
    raise thunk[1]


def caught(failure: AspectFunError) -> AspectFunError:
    """The error, which each thunk that it has left unfinished will now raise. The traceback says which those are."""
    trace, failure.__traceback__ = failure.__traceback__, None
    while trace:
        if trace.tb_frame.f_code.co_varnames[:1] == ("thunk",):
            trace.tb_frame.f_locals["thunk"][:] = throw_again, failure
        trace = trace.tb_next
    return failure


def applied_to(function: Lazy, argument: Lazy) -> Value:
    result = force(function)(argument)
    while type(result) is list:
        result = result[0](result.pop())
    return result


def catch_thrown(handler: Lazy, action: Value) -> Value:
    try:
        return applied_to((action, action := None)[0], 0)
    except Thrown as failure:
        thrown = failure.value
        caught(failure)
    return applied_to(applied_to(handler, thrown), 0)


def catch_error(handler: Lazy, action: Value) -> Value:
    try:
        return applied_to((action, action := None)[0], 0)
    except AspectFunError as failure:
        if isinstance(failure, Thrown) or not is_catchable(failure):
            raise
        error = caught(failure)
    return applied_to(applied_to(applied_to(handler, isinstance(error, Called)), listed(error.message)), 0)


def exit_with(status: int) -> NoReturn:
    raise Exit(status)


def open_stream(run: Run, path: Value, mode: int) -> int:
    return run.streams.open(text_of(characters(path, run.step)), mode)


def the_environment() -> Value:
    return strings(environment())


def write_stream(run: Run, stream: int, string: Lazy) -> Lazy:
    """Writes each line once all of it is evaluated, and one that fails as far as it got."""
    line: list[Value] = []
    streams, step = run.streams, run.step
    streams.unfinished.append((stream, line))
    try:
        while True:
            if type(string) is list:
                string = string[1] if string[0] is None else string[0](string)
            if not string:
                break
            if step:
                step()
            character, string = string
            if type(character) is list:
                character = character[1] if character[0] is None else character[0](character)
            line.append(character)
            if character == "\n":
                streams.send(stream, line)
    except AspectFunError as failure:
        if is_catchable(failure):
            streams.send(stream, line)
        raise
    finally:
        streams.unfinished.pop()
    if line:
        streams.send(stream, line)
    return ()
