"""Observations of programs, through the public interface."""

from __future__ import annotations

import io
import re
from collections.abc import Mapping
from contextlib import redirect_stdout

from aspectfun.api import loads
from aspectfun.calculus import Calculus
from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.outcome import Outcome
from aspectfun.core.syntax.source import from_text
from aspectfun.paper.figures.model import Observation

ENGINES = ("ea", "woven", "monadic", "python")
"""Those that need nothing else installed."""


def ended(outcome: Outcome) -> Outcome:
    """The outcome of a run that must not fail."""
    if outcome.error:
        raise outcome.error
    return outcome


def outcome(text: str) -> Outcome:
    """The outcome of an AspectFun program, which every engine must give."""
    program = loads(text)
    outcomes = {engine: ended(program.run(engine)) for engine in ENGINES}
    if len(set(outcomes.values())) > 1:
        raise AspectFunError("verify", f"the engines disagree: {outcomes}")
    return outcomes["ea"]


def prints(text: str) -> str:
    """All that `aspectfun run` prints."""
    return outcome(text).text


def trace(text: str) -> str:
    """What a run prints before its value."""
    return outcome(text)._replace(value=None).text


def rejection(text: str) -> str:
    """The code with which the weaver refuses a program."""
    try:
        loads(text)
    except AspectFunError as error:
        return f"rejected: {error.code}"
    return "accepted"


def types(*names: str) -> Observation:
    """The advised types of these definitions and advice."""

    def observe(text: str) -> str:
        found = dict(loads(text).types())
        return "\n".join([f"{name} :: {found[name]}" for name in names])

    return observe


def listing(stage: str, *names: str) -> Observation:
    """The equations for these names at a stage of compilation, one a line."""

    def observe(text: str) -> str:
        items = re.split(r"\n+(?=\S)", loads(text).emit(stage))
        equations = {re.split(r"[\s{]", item)[0]: " ".join(item.split()) for item in items}
        return "\n".join([equations[name] for name in names])

    return observe


def derivation(name: str, *, without: str | None = None) -> Observation:
    """The judgements of the weaver's tree, but for those that match `without`."""

    def observe(text: str) -> str:
        tree = loads(text).derivation(name).partition("\n\n")[0]
        return "\n".join([line for line in tree.splitlines() if not (without and re.search(without, line))])

    return observe


def edited(changes: Mapping[str, str], observe: Observation) -> Observation:
    """An observation of the program after some of its text has been replaced."""

    def observe_edited(text: str) -> str:
        for old, new in changes.items():
            if old not in text:
                raise LookupError(f"the program has no {old!r}")
            text = text.replace(old, new)
        return observe(text)

    return observe_edited


def calculus(text: str, language: str, semantics: str | None = None) -> Calculus:
    return Calculus(from_text("figure", text), language, semantics)


def runs(language: str, semantics: str | None = None, *, value: bool = True) -> Observation:
    """What a PolyAML or MinAML program prints, and the code of the error if one ends it."""

    def observe(text: str) -> str:
        try:
            result = calculus(text, language, semantics).run(max_steps=20_000)
        except AspectFunError as error:
            return f"rejected: {error.code}"
        printed = (result if value else result._replace(value=None)).text
        return printed + (f"stopped: {result.error.code}" if result.error else "")

    return observe


def python(text: str) -> str:
    """What a figure's Python program prints."""
    with redirect_stdout(io.StringIO()) as printed:
        exec(text, {"__name__": "figure"})
    return printed.getvalue()
