"""Seeded faults in EA and the machine. The theorems compare two independent sides, so they catch a fault in either."""

from aspectfun.properties.mutants.model import Mutant

_ADVICE = "aspectfun.semantics.ea.advice"
_RULES = "aspectfun.semantics.ea.rules"
_MACHINE = "aspectfun.semantics.machine.rules"
_AGREEMENT = ["The small-step machine agrees with EA"]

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
        _RULES,
        "abstract(next(parts), next(self.abstract_types))",
        "next(parts)",
        ["SCP Theorem 2 on extensions"],
    ),
    Mutant(
        "machine-getter-ignores-the-store",
        "(OS:Getter) gives the initial value whatever has been written.",
        _MACHINE,
        "self.store.get(variable, initial)",
        "initial",
        _AGREEMENT,
    ),
    Mutant(
        "machine-does-not-force-a-name",
        "(OS:Seq1) takes a name for a value, and leaves its cell unevaluated.",
        _MACHINE,
        "            case Case(first) | Seq(_, first):\n",
        "            case Seq(None, Var(), rest):\n                return _Reduce(rest, environment)\n"
        "            case Case(first) | Seq(_, first):\n",
        _AGREEMENT,
    ),
]
