"""Seeded faults in the language of modules, and in its numbers."""

from aspectfun.properties.mutants.model import Mutant

MUTANTS = [
    Mutant(
        "modules-qualified-import-is-plain-too",
        "A qualified import also brings the bare names.",
        "aspectfun.core.inference.haskell.imports",
        "if not declaration.qualified:",
        "if declaration:",
        ["Modules are accepted as GHC accepts them"],
    ),
    Mutant(
        "modules-first-constructor-is-greatest",
        "A derived `compare` puts the first constructor after the others.",
        "aspectfun.core.inference.deriving",
        '"GT" if position else "LT"',
        '"GT"',
        ["Derived instances are Haskell's"],
    ),
    Mutant(
        "modules-negation-keeps-its-range",
        "The negation of an `Int` is taken to have its operand's range, so it is not wrapped.",
        "aspectfun.backends.python.shaping.scalars",
        'Ranged(Prim("negate", args), -high, -low)',
        'Ranged(Prim("negate", args), low, high)',
        ["Arithmetic is Haskell's"],
    ),
    Mutant(
        "modules-extended-type-is-closed",
        "A match that has every declared constructor has no default, though an aspect adds another.",
        "aspectfun.core.inference.matching",
        "if data_type.name in context.extended:",
        "if False:",
        ["The manual's rules for aspects on modules hold"],
    ),
    Mutant(
        "modules-native-difference-is-a-sum",
        "An executable adds where a module subtracts machine words.",
        "aspectfun.backends.haskell.native.operators",
        "primIntSub -> {} -# {}",
        "primIntSub -> {} +# {}",
        ["Haskell back end on modules"],
    ),
]
