"""Seeded faults in PolyAML and F_A. Those in `AS_PRINTED` are the paper's own rules."""

from aspectfun.properties.mutants.model import Mutant

_INFERENCE, _UNIFICATION, _TRANSLATION, _REDUCTION, _MACHINE, _RUNTIME = (
    f"aspectfun.calculi.polyaml.{module}"
    for module in ("inference", "unification", "translation", "fa.reduction", "fa.machine", "fa.runtime")
)
_PROGRESS, _PRESERVATION, _DEFINED, _TYPED, _SAFE = (
    [f"PolyAML Theorem {number}"] for number in ("4.1", "4.2", "5.1", "5.2", "5.3")
)
_CONSERVATIVE, _STATIC = ["PolyAML extends Hindley-Milner"], ["PolyAML agrees with static weaving"]

AS_PRINTED = [
    Mutant(
        "polyaml-own-pointcut-is-monomorphic",
        "In its own body, a function counts in a pointcut at the type of the call in progress (PolyAML Fig. 5).",
        _INFERENCE,
        "self.covers(claimed, var, assumption)",
        "self.covers(claimed, var, assumption._replace(variables=()))",
        _TYPED,
    ),
    Mutant(
        "polyaml-type-variable-escapes",
        "An unknown type may become a variable that advice or a frame pattern binds (PolyAML Figs. 2, 4 and 5).",
        _UNIFICATION,
        "isinstance(leaf, TVar) and self._levels[leaf.serial] > unknown.level",
        "False",
        _TYPED,
    ),
]

ARMS_AGREE = Mutant(
    "polyaml-discarded-arms-agree",
    "The arms of a `stkcase` have one type even before `;` (PolyAML Fig. 4). This is sound, so no theorem catches it.",
    "aspectfun.calculi.polyaml.parser",
    "isinstance(first, s.StkCase)",
    "False",
    [],
)

MUTANTS = [
    *AS_PRINTED,
    Mutant(
        "polyaml-pointcut-may-be-too-specific",
        "A pointcut's type need only unify with the types of its functions.",
        _UNIFICATION,
        "instantiate(specific, [self.rigid() for",
        "instantiate(specific, [self.unknown() for",
        _TYPED,
    ),
    Mutant(
        "polyaml-generalises-the-context",
        "An unknown that has met one from the context is still generalised.",
        _UNIFICATION,
        "leaf.level = min(leaf.level, unknown.level)",
        "pass",
        _CONSERVATIVE,
    ),
    Mutant(
        "polyaml-anti-unifier-forgets-repeats",
        "The same difference twice gives two variables, so an inferred pointcut type is not the least general.",
        _UNIFICATION,
        "differences.setdefault(column, self.rigid())",
        "differences.setdefault((*column, self.rigid()), self.rigid())",
        _DEFINED,
    ),
    Mutant(
        "polyaml-typecase-refines-nothing",
        "In an arm of `typecase`, a variable keeps its abstract type.",
        _INFERENCE,
        "if assumption.known and scope.refinement:",
        "if False:",
        _DEFINED,
    ),
    Mutant(
        "polyaml-after-label-has-the-argument-type",
        "A function's after label is created at the type of its argument.",
        _TRANSLATION,
        'result if time == "after" else domain',
        "domain",
        _TYPED,
    ),
    Mutant(
        "polyaml-before-advice-is-dropped",
        "The body of a function gets the original argument, not the one that before advice returns.",
        _TRANSLATION,
        "[parameter_name], body = self._names([first], body)",
        'parameter_name, body = "_", self._bind(first, t.Var("%arg"), body)',
        _STATIC,
    ),
    Mutant(
        "polyaml-advice-keeps-its-type-variables",
        "Advice is composed without the types of the join point.",
        _REDUCTION,
        "substitute(advice.body, {}, images)",
        "advice.body",
        _PRESERVATION,
    ),
    Mutant(
        "polyaml-short-stack-matches",
        "A stack matches a pattern with more frames than it has.",
        _REDUCTION,
        "len(stack) < depth or ",
        "",
        _PROGRESS,
    ),
    Mutant(
        "polyaml-oldest-frame-first",
        "`stack` lists the oldest frame first.",
        _REDUCTION,
        "t.Frames(around.frames)",
        "t.Frames(around.frames[::-1])",
        _SAFE,
    ),
    Mutant(
        "polyaml-newest-advice-first",
        "The machine runs advice in the reverse of the order of its installation.",
        _MACHINE,
        "iter(label.chain)",
        "reversed(label.chain)",
        _STATIC,
    ),
    Mutant(
        "polyaml-disable-ends-at-a-call",
        "The machine turns advice on again in a function that is called under `disable`.",
        _MACHINE,
        "self.stack(caller), self.advised(caller)",
        "self.stack(caller), True",
        _SAFE,
    ),
    Mutant(
        "polyaml-except-keeps-everything",
        "The machine takes `p except q` for `p`.",
        _RUNTIME,
        "left and not right",
        "left",
        _SAFE,
    ),
    Mutant(
        "polyaml-repeated-variable-matches-anything",
        "At run time the pattern `a * a` matches a pair of different types.",
        _RUNTIME,
        "found.setdefault(part, rep) is not rep",
        "found.setdefault(part, rep) is None",
        _SAFE + _STATIC,
    ),
]
