"""Seeded faults in the Haskell back end: code that GHC rejects, or that means something else."""

from aspectfun.properties.mutants.model import Mutant


def _fault(name: str, description: str, module: str, old: str, new: str) -> Mutant:
    direct = ["Haskell back end on loops", "Haskell back end"]
    theorems = direct if module.startswith("native.") else ["Typed and monadic Haskell"]
    return Mutant(f"haskell-{name}", description, f"aspectfun.backends.haskell.{module}", old, new, theorems)


MUTANTS = [
    _fault(
        "ghc-may-share-effects",
        "GHC is left free to merge and to float equal computations, and to evaluate an argument early.",
        "native.module",
        "-fno-strictness -fno-cpr-anal -fno-cse -fno-stg-cse -fno-full-laziness ",
        "",
    ),
    _fault(
        "direct-arguments-left-to-right",
        "A caller evaluates the needed arguments from left to right, not in the order that the function would.",
        "native.bodies",
        "self.module.facts.strict.get(function, ())",
        "sorted(self.module.facts.strict.get(function, ()))",
    ),
    _fault(
        "direct-sequence-is-dropped",
        "The first part of `e1; e2` is not evaluated.",
        "native.bodies",
        'case ir.Eval(_, bound):\n                    self.value(bound, "v")',
        "case ir.Eval(_, bound):\n                    pass",
    ),
    _fault(
        "sequence-is-lazy",
        "`e1; e2` becomes a `let` without a bang, so `e1` is not evaluated.",
        "expressions",
        'opened(f"!{pattern} =", value)',
        'opened(f"{pattern} =", value)',
    ),
    _fault(
        "negative-literal-is-bare",
        "A negative number is written without brackets, and so may read as a subtraction.",
        "expressions",
        "show_number(value, 11)",
        "show_number(value, 0)",
    ),
    _fault(
        "comparison-is-not-strict",
        "`<` on a structured type is the runtime's `<=`.",
        "primitives",
        '"<": "less"',
        '"<": "atMost"',
    ),
    _fault(
        "constraints-are-not-inherited",
        "A function that only passes a type on to one that compares or shows it gets no class constraint.",
        "classes",
        "                asked += [(user, instance, class_) for user, instance in instances[top, variable]]\n",
        "",
    ),
    _fault(
        "constants-share-a-cell",
        "Every top-level constant of a monadic module is cached under the same key.",
        "expressions",
        "str(next(self.unit.module.keys))",
        '"0"',
    ),
    _fault(
        "shared-name-is-inlined",
        "A name that A-normal form made is replaced by its action even if it is used twice.",
        "expressions",
        '"%" in name and uses[name] == 1',
        '"%" in name and uses[name] <= 2',
    ),
]
