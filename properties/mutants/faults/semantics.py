"""Seeded faults in the semantics of EA. The theorems compare two independent sides, so they catch a fault in either."""

from aspectfun.properties.mutants.model import Mutant

_ADVICE = "aspectfun.semantics.advice"

MUTANTS = [
    Mutant(
        "proceed-skips-the-rest",
        "`proceed` is the function itself, not the rest of the chain.",
        _ADVICE,
        "proceed = self.weave(function, join_point, stack, chosen[1:])",
        "proceed = function",
        ["SCP Theorem 2 on pure programs"],
    ),
    Mutant(
        "advice-is-not-triggered",
        "Weave does not trigger the advice that it applies, so second-order advice never runs.",
        _ADVICE,
        "Closure(advice.body, env, advice.name)",
        "Closure(advice.body, env, None)",
        ["SCP Theorem 1"],
    ),
    Mutant(
        "advice-sees-hidden-types",
        "A scope is matched with the real type behind an existential constructor.",
        "aspectfun.semantics.ea",
        'TCon(f"{_ABSTRACT}{self.abstract_types}", (next(fields),))',
        "next(fields)",
        ["SCP Theorem 2 on extensions"],
    ),
]
