"""The questions that the theorems put to `aspectfun-check`, each about a batch of programs."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import pytest

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.outcome import Message, Outcome
from aspectfun.properties.search import Tally
from aspectfun.weaving.reports.certificate import checker
from aspectfun.weaving.reports.certificate.language import Json, Outside

FUEL = 3_000_000
"""The steps of Lean's machine for a run that the definition ends. To need more is to fail."""

_BUILT = Path(__file__).resolve().parents[2] / "build" / checker.COMMAND


def required_checker() -> str:
    """The checker that `verify` would use, or else the one that `make proofs` built. Without one a test is skipped."""
    try:
        return checker.find()
    except checker.Missing as missing:
        if _BUILT.exists() and not os.environ.get(checker.VARIABLE):
            return str(_BUILT)
        reason = str(missing)
    if os.environ.get("ASPECTFUN_REQUIRE_LEAN"):
        pytest.fail(f"ASPECTFUN_REQUIRE_LEAN is set, and {reason}", pytrace=False)
    pytest.skip(reason)


def answers(questions: Sequence[Sequence[checker.Request]]) -> list[list[Json]]:
    """One process answers all the requests of all the questions."""
    given = iter(checker.ask(required_checker(), [request for question in questions for request in question]))
    return [[next(given) for _ in question] for question in questions]


@contextmanager
def counting_outsiders(tally: Tally) -> Iterator[None]:
    """Counts the program as cut off if it is found within to be outside the proved language."""
    try:
        yield
    except Outside:
        tally.cut_off("outside the proved language")


def outcome(answer: Json, tally: Tally) -> Outcome:
    """How a run ended in Lean."""
    assert answer["ending"] in ("value", "error"), f"in Lean the run ends with: {answer['ending']}"
    if answer.get("message", "").startswith("%unsupported"):
        tally.cut_off("Lean lacks a case of a primitive")
    output = "".join([text for channel, text in answer["output"] if channel == "output"])
    messages = [Message(name.removeprefix("message "), text) for name, text in answer["output"] if name != "output"]
    error = AspectFunError("runtime", answer["message"]) if answer["ending"] == "error" else None
    return Outcome(answer.get("value"), error, output, tuple(messages))
