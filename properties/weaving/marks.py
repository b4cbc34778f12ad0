"""The solvers that the weaving theorems use, and the marks that show what their programs reach."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache

from aspectfun.core.outcome import Outcome
from aspectfun.core.terms import Chain, Let, Link, Program
from aspectfun.core.traverse import bodies, subterms
from aspectfun.core.types import Type, lettering, substitute
from aspectfun.properties.checks import STEPS, observed
from aspectfun.properties.harness import Tally
from aspectfun.semantics.ea import run_ea
from aspectfun.weaving.rules.advised import lettered
from aspectfun.weaving.rules.weave import Woven
from aspectfun.weaving.types.smt import Z3Solver
from aspectfun.weaving.types.solver import Matches, Solver, Unification, Verdict

RELEASED = "a predicate is released"


class _Remembering(Z3Solver):
    """Z3, asked each question once, whatever its variables are called."""

    def __init__(self) -> None:
        super().__init__()
        self._decide, self._entails = cache(super().decide), cache(super().entails)

    def decide(self, scope: Type, type_: Type) -> Verdict:
        return self._decide(lettered(scope), lettered(type_))

    def entails(self, premise: Matches | None, conclusion: Matches) -> bool:
        renaming = lettering(conclusion.type, *(premise or ())[1:])

        def renamed(claim: Matches) -> Matches:
            return Matches(lettered(claim.pattern), substitute(claim.type, renaming))

        return self._entails(premise and renamed(premise), renamed(conclusion))


class _Both(Unification):
    """The shipped solver, each of whose answers Z3 must give too. So one weaving is that of either."""

    def decide(self, scope: Type, type_: Type) -> Verdict:
        verdict = super().decide(scope, type_)
        assert verdict == z3_solver().decide(scope, type_), f"Z3 does not say {verdict} of {scope} at {type_}"
        return verdict

    def entails(self, premise: Matches | None, conclusion: Matches) -> bool:
        holds = super().entails(premise, conclusion)
        assert holds == z3_solver().entails(premise, conclusion), f"the solvers differ on {premise} ⇒ {conclusion}"
        return holds


BOTH_SOLVERS = _Both()


@cache
def z3_solver() -> Solver:
    """One solver for all programs: making a Z3 context takes longer than weaving one."""
    return _Remembering()


def advice_matters(program: Program, outcome: Outcome) -> bool:
    """Whether the program without its advice has another outcome."""
    return observed(run_ea(replace(program, advice=()), max_steps=STEPS)) != observed(outcome)


def releases(woven: Woven) -> bool:
    """Whether some predicate is given a chain: SCP's (Rel), with a type that decides the advice."""
    return any(site.released_for and not site.deferral for site in woven.sites)


def chains(program: Program) -> Iterator[Chain]:
    return (term for body in bodies(program) for term in subterms(body) if isinstance(term, Chain))


def mark_forms(woven: Woven, tally: Tally) -> None:
    """Marks the forms of advice that are in some chain."""
    found, source = list(chains(woven.program)), woven.source
    chained = {name for chain in found for name in _names(chain.links)}
    advice = [each for each in source.advice if each.name in chained]
    named = {definition.name for definition in source.definitions if definition.origin == "named"}
    knots = (term for body in bodies(woven.program) for term in subterms(body) if isinstance(term, Let))
    tally.mark("any", any(pointcut.target is None for each in advice for pointcut in each.pointcuts))
    tally.mark("curried", any(each.leading for each in advice))
    tally.mark("nested", any(site.definition in chained and site.chain for site in woven.sites))
    tally.mark("second-order", any(link.links for chain in found for link in chain.links))
    tally.mark("on the prelude", any(chain.name in named for chain in found))
    tally.mark("Rel-F", any(let.bindings[0].name.startswith("knot%") for let in knots))


def _names(links: Sequence[Link]) -> Iterator[str]:
    for link in links:
        yield link.name
        yield from _names(link.links)
