"""The ways in which the errata of SCP, TR, HOSC and PEPM run an AspectFun program."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.paper.errata.model import Observer

if TYPE_CHECKING:
    from aspectfun.core.outcome import Outcome
    from aspectfun.core.terms import Program

STEPS = 5_000
ILL_TYPED = "ill typed"


def shown(outcome: Outcome) -> str:
    """What a run prints, with ` / ` between its lines, and the code of any error."""
    return " / ".join([*outcome.text.splitlines(), *([f"error[{outcome.error.code}]"] if outcome.error else [])])


def in_ea(text: str) -> Program:
    from aspectfun.core.inference.elaborate import elaborate
    from aspectfun.core.syntax.parser import parse
    from aspectfun.core.syntax.source import from_text

    return elaborate(parse([from_text("erratum.af", text)]))


def monadified(text: str) -> Program:
    from aspectfun.monadify.anf import normalise
    from aspectfun.monadify.schemes import monadify

    return monadify(normalise(expanded(text)), "restricted")


def expanded(text: str, optimize: bool = True) -> Program:
    from aspectfun.weaving.pipeline import expand
    from aspectfun.weaving.rules.weave import weave

    return expand(weave(in_ea(text)), optimize=optimize)


def _attempt(run: Callable[[str], Outcome], text: str) -> str:
    from aspectfun.core.checker import IllTyped

    try:
        return shown(run(text))
    except IllTyped:
        return ILL_TYPED
    except AspectFunError as error:
        return f"rejected with error[{error.code}]"


def _semantics(text: str) -> Outcome:
    from aspectfun.semantics.ea import run_ea

    return run_ea(in_ea(text), max_steps=STEPS)


def _woven(text: str, optimize: bool = False) -> Outcome:
    from aspectfun.core.checker import check
    from aspectfun.semantics.plain import run_plain

    check(program := expanded(text, optimize))
    return run_plain(program, max_steps=STEPS)


def _monadic(text: str) -> Outcome:
    from aspectfun.core.checker import check
    from aspectfun.semantics.monadic.engine import run_monadic

    check(program := monadified(text))
    return run_monadic(program, max_steps=STEPS)


def _beside_the_semantics(label: str, shows: str, run: Callable[[str], Outcome]) -> Observer:
    def look(text: str) -> dict[str, str]:
        try:
            meaning = _attempt(_semantics, text)
        except AssertionError:
            meaning = "stuck"
        return {"semantics": meaning, label: _attempt(run, text)}

    return Observer("aspectfun", f"the outcome by the semantics, and that of {shows}", look)


OUTCOME = Observer("aspectfun", "the program's outcome", lambda text: {"": _attempt(_woven, text)})
WOVEN = _beside_the_semantics("woven", "the woven code", _woven)
OPTIMISED = _beside_the_semantics("optimised", "the woven code after the analyses", partial(_woven, optimize=True))
MONADIFIED = _beside_the_semantics("monadified", "the monadified code", _monadic)
