"""Written programs of modules in which many places can vary, as `«usual¦other¦…»`.

Nothing in `haskell.txt` says which variants are valid Haskell: GHC judges that. In `aspects.txt` each variant means
what the usual program does, unless it starts with `!` and the code of the error that rejects it.
"""

from __future__ import annotations

import re
from itertools import count
from pathlib import Path
from typing import NamedTuple

from hypothesis.strategies import SearchStrategy

from aspectfun.properties.modules.files import Files
from aspectfun.properties.strategies.draws import Drawn, Draws

_CHOICE = re.compile(r"«([^»]*)»")
_REJECTED = re.compile(r"!([a-z-]+) ")


class Variant(NamedTuple):
    """`code` is that of the error that rejects the `varied` program, if one does."""

    usual: Files
    varied: Files
    code: str = ""

    def __str__(self) -> str:
        return f"{self.varied}-- against:\n{self.usual}"


class _Form:
    def __init__(self, text: str) -> None:
        self.text = text
        places = enumerate(_CHOICE.findall(text))
        self.options = [(place, option) for place, each in places for option in each.split("¦")[1:]]

    def filled(self, chosen: dict[int, str]) -> Files:
        places = count()
        return Files(_CHOICE.sub(lambda found: chosen.get(next(places), found[1].split("¦")[0]), self.text))


def _forms(file: str) -> list[tuple[int, _Form]]:
    """Each form is as likely as it has options."""
    texts = re.split(r"(?m)^==== .*\n", Path(__file__).with_name(file).read_text("utf-8"))[1:]
    return [(len(form.options), form) for form in map(_Form, texts)]


def varied_modules() -> SearchStrategy[Files]:
    forms = _forms("haskell.txt")

    def draw(draws: Draws) -> Files:
        form = draws.weighted(*forms)
        return form.filled(dict(draws.several(1, 2, 0.15, lambda: draws.pick(form.options))))

    return Drawn(draw)


def varied_aspects() -> SearchStrategy[Variant]:
    forms = _forms("aspects.txt")

    def draw(draws: Draws) -> Variant:
        form = draws.weighted(*forms)
        first = draws.pick(form.options)
        if rejected := _REJECTED.match(first[1]):
            return Variant(form.filled({}), form.filled({first[0]: first[1][rejected.end() :]}), rejected[1])
        others = [draws.pick([each for each in form.options if not _REJECTED.match(each[1])]) for _ in range(3)]
        return Variant(form.filled({}), form.filled(dict([*others, first])))

    return Drawn(draw)
