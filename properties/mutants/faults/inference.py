"""Seeded faults in type inference, the typing of advice, and the printers."""

from aspectfun.properties.mutants.model import Mutant

_SOLVER = "aspectfun.core.inference.solver"
_ADVICE = "aspectfun.core.inference.advice_typing"
_SOUND, _COMPLETE = ["Inference is sound"], ["Inference is complete"]

MUTANTS = [
    Mutant(
        "inference-keeps-stale-levels",
        "Unification does not lower levels, so a `let` generalises a variable of its context.",
        _SOLVER,
        "                self.levels[part.name] = level\n",
        "",
        _SOUND + _COMPLETE,
    ),
    Mutant(
        "inference-has-no-occurs-check",
        "A variable may be unified with a type that contains it.",
        _SOLVER,
        'raise Mismatch("infinite", unknown, type_)',
        "pass",
        _SOUND,
    ),
    Mutant(
        "inference-binds-rigid-variables",
        "A variable of a signature or scope is unified like any other.",
        _SOLVER,
        "if isinstance(left, TVar) and left.name not in self.rigids:",
        "if isinstance(left, TVar):",
        _SOUND + _COMPLETE,
    ),
    Mutant(
        "inference-lets-hidden-types-escape",
        "The type that a constructor hides may leave its alternative.",
        _SOLVER,
        'raise Mismatch("escape", part, unknown)',
        "continue",
        _SOUND,
    ),
    Mutant(
        "inference-has-monomorphic-let",
        "Only top-level definitions are generalised.",
        _SOLVER,
        "if self.levels[name] <= level:",
        "if level or self.levels[name] <= level:",
        _COMPLETE,
    ),
    Mutant(
        "advice-need-only-unify",
        "An advice is accepted if its type unifies with its target's, though it is less general.",
        _ADVICE,
        "for variable in variables(needed):",
        "for variable in ():",
        _SOUND,
    ),
    Mutant(
        "advice-scope-is-not-applied",
        "A scoped advice must be as general as its whole target, as under (Adv) and not (Adv-An).",
        _ADVICE,
        "    needed = solver.solved(needed, span)\n",
        "    needed = solver.instantiate(target.scheme, 0)[1]\n",
        _COMPLETE,
    ),
    Mutant(
        "printer-drops-brackets",
        "The source printer leaves a function type unbracketed to the left of an arrow.",
        "aspectfun.core.syntax.printer",
        "{show_type(parameter, _APPLIED)} ->",
        "{show_type(parameter)} ->",
        ["Print then parse: source"],
    ),
    Mutant(
        "patterns-keep-the-last-row-of-a-literal",
        "Of the clauses that begin with one literal, only the last is kept.",
        "aspectfun.core.inference.matching",
        "literals.setdefault(test.value, (test, []))[1].append(row)",
        "literals[test.value] = (test, [row])",
        ["Aspect-free programs are Haskell, in the surface language"],
    ),
]
