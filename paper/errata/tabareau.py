"""The errata of Tabareau's paper."""

from __future__ import annotations

from collections.abc import Callable
from operator import eq

from aspectfun.core.diagnostics import Source
from aspectfun.paper.errata import monascheme
from aspectfun.paper.errata.model import Erratum, Observer, Trial, named
from aspectfun.paper.errata.observers import STEPS, shown
from aspectfun.properties.mutants.faults.minaml import AS_PRINTED


def _results(text: str) -> tuple[str, str]:
    from aspectfun.calculi.minaml import language

    source = Source("erratum.maml", text)
    normal_form = language.emit(source, "woven").splitlines()[-1].split("⇒")[-1].strip()
    return shown(language.run(source, max_steps=STEPS)), normal_form


def _both(text: str) -> str:
    return "semantics: {}; translation: {}".format(*_results(text))


def _judging(claim: Callable[[str, str], bool]) -> Observer:
    def look(text: str) -> str:
        return f"{_both(text)}; the claim {'holds' if claim(*_results(text)) else 'fails'}"

    return _BOTH._replace(look=look)


_BOTH = Observer("minaml", "the result of the small-step semantics, and the normal form of the translation", _both)

ERRATA = (
    Erratum(
        15,
        "Tabareau §5.4, §6.2, §6.4, Propositions 2 and 3",
        "A call becomes the woven function without its argument. The semantics runs the whole call one level up and "
        "matches aspects of that level, and the translation does neither.",
        "Apply the woven function. In both, run the advice one level up and the function at the level of the call.",
        (
            Trial(
                "semantics plain\nlet next x = x + 1\nnext(1)\n",
                _BOTH,
                "semantics: <function>; translation: 2",
                "semantics: 2; translation: 2",
                named(AS_PRINTED, "minaml-weave-drops-the-argument"),
            ),
            Trial(
                "let f x = x\naround f(x) = proceed(x) + 100\nf(1)\n",
                _BOTH,
                "semantics: 101; translation: ⟨1, 0⟩",
                "semantics: 101; translation: ⟨101, 0⟩",
                named(AS_PRINTED, "minaml-whole-call-shifts-up", "minaml-translation-never-shifts"),
            ),
            Trial(
                "let inner x = x\nlet outer x = inner(x)\naround inner(x) = proceed(x) + 100\nouter(1)\n",
                _BOTH,
                "semantics: 1; translation: ⟨1, 0⟩",
                "semantics: 101; translation: ⟨101, 0⟩",
                named(AS_PRINTED, "minaml-whole-call-shifts-up", "minaml-translation-never-shifts"),
            ),
        ),
    ),
    Erratum(
        16,
        "Tabareau §7; Monascheme Listings 3 and 7",
        "An exception that crosses `up` or `deploy-fluid` skips the step that restores the level or removes the "
        "aspect, so the wrong handler or advice runs.",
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
        "Tabareau Proposition 2",
        "It is stated as an equivalence, but β-reduction can drop an argument on which call by value never ends.",
        "Keep one direction: if the program gives a value, so does weaving.",
        (
            Trial(
                "semantics plain\nlet f x = x + 1\naround f(x) = f(x)\n(fun unused -> 1)(f(0))\n",
                _judging(eq),
                "semantics: error[limit]; translation: 1; the claim fails",
                "semantics: error[limit]; translation: 1; the claim holds",
                repaired_observer=_judging(lambda result, woven: result in (woven, "error[limit]")),
            ),
        ),
    ),
    Erratum(
        24,
        "Tabareau §6.2",
        "Levels are natural numbers, so if the predecessor of 0 is 0, `down` at level 0 ends at level 1.",
        "Let levels be integers.",
        (
            Trial(
                "down(skip); level\n",
                _BOTH,
                "semantics: 1; translation: ⟨0, 0⟩",
                "semantics: 0; translation: ⟨0, 0⟩",
                named(AS_PRINTED, "minaml-levels-are-naturals"),
            ),
        ),
    ),
)
