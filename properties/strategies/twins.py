"""Pairs of small programs that differ in one place, written `«left¦right»`. The language manual relates each pair.

In `equations.txt` the two mean the same. In `rules.txt` the left breaks a rule, with the code of the heading above, and
the right keeps it. Each paragraph is a form of `templates`, whose holes get small values, some with effects.
`⟨text * 3⟩` is the text three times.
"""

from __future__ import annotations

import re
from pathlib import Path
from typing import NamedTuple

from hypothesis.strategies import SearchStrategy

from aspectfun.properties.strategies.case import Written
from aspectfun.properties.strategies.draws import Drawn, Draws
from aspectfun.properties.strategies.surface import forms
from aspectfun.properties.strategies.templates import Grammar, Writer, with_declarations

_CHOICE = re.compile(r"«([^¦»]*)¦([^»]*)»")
_REPEATED = re.compile(r"⟨([^⟩]*) \* ([0-9]+)⟩")


class Twins(NamedTuple):
    """`code` is that of the error that rejects the left, if it breaks a rule."""

    left: Written
    right: Written
    code: str = ""

    def __str__(self) -> str:
        return f"{self.left}\n-- and its twin:\n{self.right}"


def equal_twins() -> SearchStrategy[Twins]:
    return _of("equations.txt")


def rule_breaking_twins() -> SearchStrategy[Twins]:
    return _of("rules.txt")


def _of(file: str) -> SearchStrategy[Twins]:
    text, code, rows = Path(__file__).with_name(file).read_text("utf-8"), "", []
    for form in _REPEATED.sub(lambda found: found[1] * int(found[2]), text).strip().split("\n\n"):
        if form.startswith("== "):
            code = form[3:]
        else:
            rows.append((code, form))
    return Drawn(lambda draws: _twins(draws, *draws.pick(rows)))


def _twins(draws: Draws, code: str, form: str) -> Twins:
    """The two sides fill their first `{I}` alike, and their second, and so on."""
    writer = Writer(draws, Grammar(forms.LEAVES, {}, (), forms.DATA), ['print "$a"; {*}'])
    writer.noisiness = draws.pick((0.0, 0.3))
    form = form.replace("~=", draws.pick(("==", "<", ">=")))
    type_ = draws.pick(list(forms.DATA))
    form = form.replace("<?>", forms.DATA[type_]).replace("{?}", f"{{{type_}}}")
    filled: dict[tuple[str, int], str] = {}

    def side(index: int) -> Written:
        text = _CHOICE.sub(lambda choice: choice[index], form)
        seen: list[str] = []

        def fill(hole: re.Match[str]) -> str:
            seen.append(hole[0])
            if (key := (hole[0], seen.count(hole[0]))) not in filled:
                filled[key] = writer.filled(hole[0], "", [], 1)
            return filled[key]

        return Written(with_declarations(forms.DECLARATIONS, re.sub(r"\{[A-Z]\}", fill, text) + "\n"))

    return Twins(side(1), side(2), code)
