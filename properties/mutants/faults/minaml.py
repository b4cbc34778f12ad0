"""Seeded faults in MinAML and the λ2-calculus. Those in `AS_PRINTED` are the paper's own rules."""

from aspectfun.properties.mutants.model import Mutant

_MACHINE = "aspectfun.calculi.minaml.machine"
_TRANSLATION = "aspectfun.calculi.minaml.translation"
_MONADS = "aspectfun.calculi.minaml.monads"
_PLAIN, _LEVELS, _EXCEPTIONS = ([f"Tabareau Proposition {number}"] for number in (2, 3, 4))

AS_PRINTED = [
    Mutant(
        "minaml-weave-drops-the-argument",
        "A call becomes the function's definition, which is not applied (Tabareau §5.4).",
        _MACHINE,
        "        self.frames.append(Applying(argument))\n",
        "",
        _PLAIN,
    ),
    Mutant(
        "minaml-whole-call-shifts-up",
        "The function's body runs one level above its call, like the advice (Tabareau §6.2).",
        _MACHINE,
        "self.shift(level - self.level)",
        "self.shift(int(position == 0))",
        _LEVELS,
    ),
    Mutant(
        "minaml-translation-never-shifts",
        "A translated aspect matches the caller's own level and runs there (Tabareau §6.4).",
        _TRANSLATION,
        "IF(sees, shift(Literal(1), advice(proceed, x)), following(x))",
        "IF(EQUAL(n, Literal(aspect.level)), advice(following, x), following(x))",
        _LEVELS,
    ),
    Mutant(
        "minaml-exception-keeps-the-level",
        "An exception that leaves `up` or `down` does not restore the level (Tabareau §7.1).",
        _MACHINE,
        "                self.level -= by\n",
        "                pass\n",
        _EXCEPTIONS,
    ),
    Mutant(
        "minaml-translated-exception-keeps-the-level",
        "`up` is translated with the exception monad's bind, which skips the move back (Tabareau §7.3).",
        _MONADS,
        "shift=inner.shift,",
        "shift=bracket(unit, bind, move),",
        [*_EXCEPTIONS, "EL shifts restore the level"],
    ),
]

MUTANTS = [
    *AS_PRINTED,
    Mutant(
        "minaml-levels-are-naturals",
        "The predecessor of level 0 is 0.",
        _MACHINE,
        "self.level += by",
        "self.level = max(0, self.level + by)",
        _LEVELS,
    ),
    Mutant(
        "minaml-last-advice-outermost",
        "The machine runs advice in the reverse of its order of declaration.",
        _MACHINE,
        "chain[position],",
        "chain[-1 - position],",
        _PLAIN,
    ),
    Mutant(
        "minaml-proceed-only-shifts-down",
        "A translated `proceed` goes down one level, not back to the level of the call.",
        _TRANSLATION,
        "shift(MINUS(n, now), following(y))",
        "shift(Literal(-1), following(y))",
        _LEVELS,
    ),
    Mutant(
        "minaml-handler-catches-from-above",
        "A level-aware handler also catches the exceptions of higher levels.",
        _MACHINE,
        "raising.level == self.level",
        "raising.level >= self.level",
        _EXCEPTIONS,
    ),
    Mutant(
        "minaml-bind-forgets-the-level",
        "EL's bind goes on from the level at which it started.",
        _MONADS,
        "f(a, n1)",
        "f(a, n)",
        _LEVELS + _EXCEPTIONS,
    ),
    Mutant(
        "lambda2-witness-in-reverse",
        "The steps of a weaving are composed from last to first.",
        "aspectfun.calculi.minaml.lambda2.weaving",
        "reduce(Vertical, cells)",
        "reduce(Vertical, cells[::-1])",
        ["λ2 witnesses type-check"],
    ),
    Mutant(
        "lambda2-any-cells-compose",
        "Vertical composition does not compare the terms at which two cells meet.",
        "aspectfun.calculi.minaml.lambda2.checker",
        "if not convertible(a.target, b.source):",
        "if False:",
        ["λ2 witnesses type-check"],
    ),
    Mutant(
        "lambda2-argument-is-not-rewritten",
        "The target of a horizontal composite keeps the source's argument.",
        "aspectfun.calculi.minaml.lambda2.checker",
        "a.target(b.target)",
        "a.target(b.source)",
        ["λ2 interchange"],
    ),
]
