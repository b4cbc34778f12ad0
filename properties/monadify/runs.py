"""What the theorems about monadification share."""

from __future__ import annotations

from typing import NamedTuple

from hypothesis.strategies import SearchStrategy, one_of

from aspectfun.core.monadic import ADD_TO_CACHE, CACHED, CONSTANT
from aspectfun.core.outcome import Outcome
from aspectfun.core.terms import Prim, Program
from aspectfun.core.traverse import bodies, subterms
from aspectfun.core.types import TCon, TVar, Type, is_function, monadic
from aspectfun.monadify.anf import normalise
from aspectfun.properties import checks
from aspectfun.properties.search import Tally
from aspectfun.properties.strategies import Case, programs
from aspectfun.semantics.ea import run_ea

AT_FUNCTION = "a type variable is instantiated at a function type"
SHARED = "an effectful binding is used twice"
MONADIC_STEPS = 5 * checks.STEPS
"""The steps that engine `monadic`, which counts only calls and delayed actions, may take for a run that EA ends."""
MAX_CUT_OFF = 0.2
"""A quick run has some twenty programs, of which the weaver may reject one and another may run too long by name."""


class Stages(NamedTuple):
    ea: Program
    expanded: Program
    anf: Program


def stages(case: Case, tally: Tally) -> Stages:
    """The case at each stage down to A-normal form."""
    ea, _, expanded = checks.compiled(case, tally)
    tally.mark(AT_FUNCTION, checks.instantiates_at_function(ea))
    return Stages(ea, expanded, normalise(expanded))


def by_name(ea: Program, tally: Tally) -> Outcome:
    """The outcome without sharing, which is how Fig. 2 computes. It may take far more steps than by need."""
    return checks.finished(run_ea(ea, by_name=True, max_steps=checks.STEPS), tally)


def caches(program: Program) -> int:
    """How many bindings have a cache."""
    terms = (term for body in bodies(program) for term in subterms(body))
    return sum(isinstance(term, Prim) and term.name in (ADD_TO_CACHE, CACHED, CONSTANT) for term in terms)


def printed_m(type_: Type, lifts_functions: bool = False) -> Type:
    """M(t), by HOSC's equations (1) and (2) or by the one that it sets aside, and lifting the functions in data.

    The theorems state their types with this, not with the compiler's.
    """

    def value(type_: Type) -> Type:
        if isinstance(type_, TVar):
            return type_
        if is_function(type_):
            return TCon("->", tuple([printed_m(part, lifts_functions) for part in type_.args]))
        return TCon(type_.name, tuple(map(value, type_.args)))

    return value(type_) if is_function(type_) and not lifts_functions else monadic(value(type_))


def effectful_programs() -> SearchStrategy[Case]:
    """Programs with effects: alone, or with `cflow`, with actions, or with every other feature."""
    return one_of(
        programs(effects=True),
        programs(effects=True, cflow=True),
        programs(effects=True, io=True),
        programs(effects=True, extension=True, cflow=True, io=True),
    )
