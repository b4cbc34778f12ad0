"""The entries on Tabareau's paper."""

from __future__ import annotations

import re

from aspectfun.core.diagnostics import AspectFunError, Source
from aspectfun.paper.errata import monascheme
from aspectfun.paper.errata.model import Claim, Erratum, Kind, Observer, Trial, named
from aspectfun.paper.errata.observers import STEPS, shown
from aspectfun.properties.mutants.faults.minaml import AS_PRINTED
from aspectfun.properties.mutants.model import Mutant

_PLAIN_TERM_IS_LIFTED = Mutant(
    "minaml-plain-term-is-lifted",
    "The main term, which must be one of plain MinAML, is lifted whole (Tabareau §6.4 and §7.3, the first clause).",
    "aspectfun.calculi.minaml.translation",
    "monad.run(translator.expr(program.main))",
    "monad.run(monad.unit(_Translator(typed, PURE).expr(program.main)))",
    [],
)
_LEVELS = named(AS_PRINTED, "minaml-whole-call-shifts-up", "minaml-translation-never-shifts")
_LIFTING = (_LEVELS[0], _PLAIN_TERM_IS_LIFTED)
"""The translation of aspects plays no part in these trials: β drops the only call before any aspect is used."""


def _sides(text: str) -> dict[str, str]:
    from aspectfun.calculi.minaml import language

    source = Source("erratum.maml", text)
    try:
        normal_form = language.emit(source, "woven").splitlines()[-1].split("⇒")[-1].strip()
    except AspectFunError as error:
        normal_form = f"error[{error.code}]"
    return {"semantics": shown(language.run(source, max_steps=STEPS)), "translation": normal_form}


def _same_value(value: str, normal_form: str) -> bool:
    """Whether the normal form is the value, in whichever monad and at level 0."""
    return re.fullmatch(r"{0}|⟨{0}, 0⟩|⟨inl\({0}\), 0⟩".format(re.escape(value)), normal_form) is not None


def _one_direction(value: str, normal_form: str) -> bool:
    return value == "error[limit]" or _same_value(value, normal_form)


_BOTH = Observer("minaml", "the result of the small-step semantics, and the normal form of the translation", _sides)
_ADVISED = "let f x = x\naround f(x) = proceed(x) + 100\n"

ERRATA = (
    Erratum(
        15,
        Kind.FAULT,
        "Tabareau §6.2 against §6.4",
        "At level n the semantics matches the aspects of level n + 1, and the translation those of level n. The call "
        "rule also omits the argument (§5.4), a slip that we correct in every run.",
        "Both match level n + 1, and run the advice there. That the function runs at level n again is our choice.",
        (
            Trial(
                f"{_ADVISED}f(1)\n",
                _BOTH,
                "semantics: 101; translation: ⟨1, 0⟩",
                "semantics: 101; translation: ⟨101, 0⟩",
                _LEVELS,
                Claim(("Tabareau Proposition 3",), _same_value),
            ),
            Trial(
                f"{_ADVISED}try f(1) with e -> 0\n",
                _BOTH,
                "semantics: 101; translation: ⟨inl(1), 0⟩",
                "semantics: 101; translation: ⟨inl(101), 0⟩",
                _LEVELS,
                Claim(("Tabareau Proposition 4",), _same_value),
            ),
        ),
    ),
    Erratum(
        16,
        Kind.FAULT,
        "Tabareau §7; Monascheme Listings 3 and 7",
        "An exception that crosses `up` or `deploy-fluid` skips the step that restores the level or removes the "
        "aspect, so the wrong handler or advice runs. Tabareau's two sides agree on this.",
        "Restore the level and the deployments however the body ends.",
        (
            Trial(
                'up(try down(try up(raise "x") with e -> "level 0") with e -> "level 1")\n',
                _BOTH,
                'semantics: "level 0"; translation: ⟨inl("level 0"), 1⟩',
                'semantics: "level 1"; translation: ⟨inl("level 1"), 0⟩',
                named(AS_PRINTED, "minaml-exception-keeps-the-level", "minaml-translated-exception-keeps-the-level"),
            ),
            *monascheme.EXCEPTIONS,
        ),
    ),
    Erratum(
        23,
        Kind.FAULT,
        "Tabareau §4.2 against §5.4",
        "The propositions are equivalences, but terms are taken modulo β, which can drop an argument on which call by "
        "value never ends. With levels it does so in a plain term, which §6.4 lifts whole.",
        "Keep one direction: if the program gives a value, so does weaving.",
        (
            Trial(
                "semantics plain\nlet f x = x + 1\naround f(x) = f(x)\n(fun unused -> 1)(f(0))\n",
                _BOTH,
                "semantics: error[limit]; translation: 1",
                "semantics: error[limit]; translation: 1",
                claim=Claim(("Tabareau Proposition 2",), _same_value, _one_direction),
            ),
            Trial(
                "let f x = x + 1\naround f(x) = down(f(x))\n(fun unused -> 1)(f(0))\n",
                _BOTH,
                "semantics: error[limit]; translation: ⟨1, 0⟩",
                "semantics: error[limit]; translation: error[limit]",
                _LIFTING,
                Claim(("Tabareau Proposition 3",), _same_value, _one_direction),
            ),
            Trial(
                "let f x = try x with e -> 0\naround f(x) = down(f(x))\n(fun unused -> 1)(f(0))\n",
                _BOTH,
                "semantics: error[limit]; translation: ⟨inl(1), 0⟩",
                "semantics: error[limit]; translation: error[limit]",
                _LIFTING,
                Claim(("Tabareau Proposition 4",), _same_value, _one_direction),
            ),
        ),
    ),
    Erratum(
        24,
        Kind.CHOICE,
        "Tabareau §6.2",
        "Levels are natural numbers, and the predecessor of 0 is left undefined.",
        "Levels are integers, so `down` at level 0 can be undone.",
    ),
)
