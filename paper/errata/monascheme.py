"""Monascheme's part of the erratum that it shares with Tabareau's paper."""

from __future__ import annotations

from typing import Any

from aspectfun.paper.errata.model import Observer, Trial, named
from aspectfun.properties.mutants.faults.monascheme import MUTANTS


def _result(text: str) -> dict[str, str]:
    names: dict[str, Any] = {}
    exec(text, names)
    return {"": repr(names["result"])}


_RESULT = Observer("python", "the value of `result`", _result)
_PROGRAM = """\
from aspectfun.calculi.monascheme import *

answer = function(lambda: "plain")

@do
def fail():
    raise ValueError

@do
def program():
    try:
        yield {}
    except ValueError:
        return {}

result = run(program(), Exceptions(Levels()))
"""

EXCEPTIONS = (
    Trial(
        _PROGRAM.format("up(fail())", "lookup()"),
        _RESULT,
        "1",
        "0",
        named(MUTANTS, "monascheme-exception-keeps-the-level"),
    ),
    Trial(
        _PROGRAM.format('deploy_fluid(call(answer), lambda proceed: "advised", fail())', "answer()"),
        _RESULT,
        "'advised'",
        "'plain'",
        named(MUTANTS, "monascheme-exception-keeps-the-aspect"),
    ),
)
