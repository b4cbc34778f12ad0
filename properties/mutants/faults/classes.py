"""Seeded faults in the weaving and compiling of classes."""

from aspectfun.properties.mutants.model import Mutant

_SOUND = ["SCP Theorem 2 on classes"]

MUTANTS = [
    Mutant(
        "classes-no-method-is-a-predicate",
        "A method is never woven, so an instance does not get the advice that it needs.",
        "aspectfun.weaving.rules.predicates",
        " or self._find_methods():",
        ":",
        _SOUND,
    ),
    Mutant(
        "classes-context-of-an-instance-is-ignored",
        "A scope's context holds of `[t]` whether or not it holds of `t`.",
        "aspectfun.weaving.rules.instances",
        "entailed(instance.context, ",
        "entailed((), ",
        [*_SOUND, "SCP Lemma 1 with contexts, at each site of generated programs"],
    ),
    Mutant(
        "classes-look-up-passes-the-whole-type",
        "An instance that is found at run time gets the type's head in place of its argument.",
        "aspectfun.weaving.lowering.lookup",
        'Prim("primTypeLast"',
        'Prim("primTypeHead"',
        _SOUND,
    ),
    Mutant(
        "classes-default-hides-an-instance",
        "A method with a default uses it even where the instance has its own.",
        "aspectfun.core.modules.methods",
        "if name in bodies else",
        "if not method.default else",
        ["Aspect-free modules are Haskell"],
    ),
]
