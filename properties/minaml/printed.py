"""Programs on which a rule of Tabareau's paper, run as it is printed, goes wrong."""

from __future__ import annotations

import subprocess
import sys
from typing import NamedTuple

from aspectfun.core.diagnostics import Source
from aspectfun.core.limits import too_deep
from aspectfun.properties.mutants.faults.minaml import AS_PRINTED
from aspectfun.properties.mutants.model import install


class Results(NamedTuple):
    """What the small-step semantics gives, and the normal form of the translation."""

    machine: str
    translation: str


class Finding(NamedTuple):
    """`rules` names mutants of `AS_PRINTED`. Without any, the repair is to a proposition and not to a rule."""

    rules: tuple[str, ...]
    program: str
    printed: Results
    repaired: Results


_ENDLESS = too_deep().message

FINDINGS = {
    "argument": Finding(
        ("minaml-weave-drops-the-argument",),
        "semantics plain\nlet next x = x + 1\nnext(1)\n",
        Results("<function>", "2"),
        Results("2", "2"),
    ),
    "unused-argument": Finding(
        (),
        "semantics plain\nlet f x = x + 1\naround f(x) = f(x)\n(fun unused -> 1)(f(0))\n",
        Results(_ENDLESS, "1"),
        Results(_ENDLESS, "1"),
    ),
    "proposition-3": Finding(
        ("minaml-whole-call-shifts-up", "minaml-translation-never-shifts"),
        "let f x = x\naround f(x) = proceed(x) + 100\nf(1)\n",
        Results("101", "⟨1, 0⟩"),
        Results("101", "⟨101, 0⟩"),
    ),
    "nested-call": Finding(
        ("minaml-whole-call-shifts-up",),
        "let inner x = x\nlet outer x = inner(x)\naround inner(x) = proceed(x) + 100\nouter(1)\n",
        Results("1", "⟨101, 0⟩"),
        Results("101", "⟨101, 0⟩"),
    ),
    "level-zero": Finding(
        ("minaml-levels-are-naturals",),
        "down(skip); level\n",
        Results("1", "⟨0, 0⟩"),
        Results("0", "⟨0, 0⟩"),
    ),
    "exception": Finding(
        ("minaml-exception-keeps-the-level", "minaml-translated-exception-keeps-the-level"),
        'up(try down(try up(raise "x") with e -> "level 0") with e -> "level 1")\n',
        Results('"level 0"', '⟨inl("level 0"), 1⟩'),
        Results('"level 1"', '⟨inl("level 1"), 0⟩'),
    ),
}


def results(program: str, rules: tuple[str, ...] = ()) -> Results:
    """The program's results with these rules as printed. It runs in a process of its own, which they rewrite."""
    command = [sys.executable, "-X", "utf8", "-m", "aspectfun.properties.minaml.printed", *rules]
    done = subprocess.run(command, input=program, capture_output=True, encoding="utf-8", check=True, timeout=120)
    return Results(*done.stdout.splitlines())


def _main(rules: list[str]) -> None:
    by_name = {mutant.name: mutant for mutant in AS_PRINTED}
    for rule in rules:
        install(by_name[rule])
    from aspectfun.calculi.minaml import language

    source = Source("finding.maml", sys.stdin.read())
    outcome = language.run(source)
    print(outcome.error.message if outcome.error else outcome.value)
    print(language.emit(source, "woven").splitlines()[-1].split("⇒")[-1].strip())


if __name__ == "__main__":
    _main(sys.argv[1:])
