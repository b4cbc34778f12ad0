"""Actions, which are values, and the loop that performs them."""

from __future__ import annotations

from aspectfun.backends.python.runtime.cells import Lazy, Marker, Value, force, listed
from aspectfun.backends.python.runtime.order import REFERENCE
from aspectfun.backends.python.runtime.run import Run
from aspectfun.core.limits import DEPTH, too_deep

BIND, RETURN, PUT_STR, READ_LINE, NEW_REF, READ_REF, WRITE_REF = (Marker() for _ in range(7))


def perform(run: Run, action: Lazy) -> Lazy:
    """The result of an action, not evaluated. It keeps no part of the action that is done with."""
    continuations = []
    step = run.step
    while True:
        if type(action) is list:
            action = action[1] if action[0] is None else action[0](action)
        if step:
            step()
        marker = action[0]
        if marker is BIND:
            continuations.append(action[2])
            action = action[1]
            if len(continuations) > DEPTH:
                raise too_deep()
            continue
        result: Value = ()
        if marker is RETURN:
            result = action[1]
        elif marker is READ_REF:
            result = force(action[1])[2][0]
        elif marker is WRITE_REF:
            force(action[1])[2][0] = action[2]
        elif marker is PUT_STR:
            put_str(run, (action[1], action := None)[0])
        elif marker is NEW_REF:
            run.references += 1
            result = (REFERENCE, run.references, [action[1]])
        else:
            result = listed(run.read_line())
        if not continuations:
            return result
        action = continuations.pop()
        if type(action) is list:
            action = action[1] if action[0] is None else action[0](action)
        action = action((result, result := None)[0])
        while type(action) is list:
            action = action[0](action.pop())


def put_str(run: Run, string: Lazy) -> None:
    """Writes each line once all of that line is evaluated."""
    line: list[Value] = []
    step = run.step
    while True:
        if type(string) is list:
            string = string[1] if string[0] is None else string[0](string)
        if not string:
            run.write(line)
            return
        if step:
            step()
        character, string = string
        if type(character) is list:
            character = force(character)
        line.append(character)
        if character == "\n":
            run.write(line)
            line = []
