"""Larger programs in the whole surface language, written as text with layout. Without effects they are Haskell."""

from __future__ import annotations

from hypothesis.strategies import SearchStrategy

from aspectfun.properties.strategies.aspects import with_aspects
from aspectfun.properties.strategies.case import Written
from aspectfun.properties.strategies.draws import Drawn, Draws
from aspectfun.properties.strategies.surface.whole import Surface


def surface_programs(*, effects: bool = False, advice: bool = False, cflow: bool = False) -> SearchStrategy[Written]:
    """Tables of patterns, chains of calls, loops and expressions side by side, all of whose values are shown.

    `effects` adds all that Haskell lacks but advice: output in lazy arguments, state, `showLazy`, `cast`, hidden types.
    """

    def generate(draws: Draws) -> Written:
        case = Surface(draws, effects).program()
        return with_aspects(draws, case, cflow=cflow) if advice else case

    return Drawn(generate)
