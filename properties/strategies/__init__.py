"""Hypothesis strategies for AspectFun programs. They are well typed by construction, and none is filtered out."""

from __future__ import annotations

from hypothesis.strategies import SearchStrategy

from aspectfun.properties.strategies.case import Case, Written
from aspectfun.properties.strategies.draws import Drawn, Draws
from aspectfun.properties.strategies.perturbation import perturbed
from aspectfun.properties.strategies.scope import Features
from aspectfun.properties.strategies.whole import endless_advice, harmless_aspect, idle_advice, program

__all__ = [
    "Case",
    "Written",
    "any_programs",
    "endless_programs",
    "harmless_programs",
    "haskell_programs",
    "idly_advised_programs",
    "perturbed_programs",
    "programs",
    "restricted_programs",
]


def programs(
    *, advice: bool = True, extension: bool = False, cflow: bool = False, effects: bool = False, io: bool = False
) -> SearchStrategy[Case]:
    """Polymorphic, higher-order and recursive programs with data types and local bindings.

    `extension` adds `data+`, existentials, polymorphic and mutual recursion and a second file; `cflow`, conditions on
    the stack; `effects`, output, state, messages and `showLazy`; `io`, actions and references.
    """
    return Drawn(lambda draws: program(draws, Features(advice, extension, cflow, effects, io)))


def any_programs() -> SearchStrategy[Case]:
    """Programs with any mixture of the features."""
    return Drawn(lambda draws: program(draws, _mixture(draws)))


def _mixture(draws: Draws) -> Features:
    return Features(True, draws.chance(0.4), draws.chance(0.4), draws.chance(0.5), draws.chance(0.2))


def restricted_programs(*, advice: bool = True, effects: bool = False) -> SearchStrategy[Case]:
    """Programs over `Int`, `Bool` and functions, the language of HOSC Fig. 2."""
    return Drawn(lambda draws: program(draws, Features(advice, effects=effects, data=False, generic=False)))


def haskell_programs(*, io: bool = False) -> SearchStrategy[Case]:
    """Programs without aspects whose items are Haskell too, and whose main expression Haskell can show."""
    return Drawn(lambda draws: program(draws, Features(advice=False, io=io, generic=False)))


def harmless_programs() -> SearchStrategy[Case]:
    """Programs that may print, with one harmless `aspect`. `Case.without_advice` gives the base program."""

    def generate(draws: Draws) -> Case:
        return program(draws, Features(advice=False, effects=draws.chance(0.5), messages=False), harmless_aspect)

    return Drawn(generate)


def idly_advised_programs() -> SearchStrategy[Case]:
    """Programs of any features with more advice, named `idle1`, `idle2`, ..., that only proceeds."""
    return Drawn(lambda draws: program(draws, _mixture(draws), idle_advice))


def endless_programs() -> SearchStrategy[Case]:
    """Programs of any features with one more advice, which never returns, and which the run may or may not reach."""
    return Drawn(lambda draws: program(draws, _mixture(draws), endless_advice))


def perturbed_programs() -> SearchStrategy[Case]:
    """The one strategy whose programs may be ill typed: each has had one careless edit."""
    return Drawn(lambda draws: perturbed(draws, program(draws, Features(extension=draws.chance(0.5)))))
