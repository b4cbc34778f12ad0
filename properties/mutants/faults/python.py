"""Seeded faults in the Python back end: an optimisation that goes one step too far, or a slip in the code written."""

from aspectfun.properties.mutants.model import Mutant

_LOOPS, _ANY = ["Python back end on loops"], ["Python back end"]


def _fault(name: str, description: str, module: str, old: str, new: str, theorems: list[str] = _LOOPS) -> Mutant:
    return Mutant(f"python-{name}", description, f"aspectfun.backends.{module}", old, new, theorems)


MUTANTS = [
    _fault(
        "strictness-ignores-effects",
        "An argument that is sure to be needed is evaluated early, even past an effect or an error.",
        "optimiser.demand",
        "range(len(strict_arguments(expr))), cost(expr))",
        "range(len(strict_arguments(expr))), TOTAL)",
    ),
    _fault(
        "strict-in-one-branch",
        "An argument is taken as needed if the first alternative of a case needs it.",
        "optimiser.demand",
        "self.sequence(before, self.either(demands))",
        "self.sequence(before, demands[0])",
    ),
    _fault(
        "arguments-left-to-right",
        "A caller evaluates the needed arguments from left to right, not in the order that the function would.",
        "python.bodies",
        "spill=busy != sorted(busy)",
        "spill=False",
    ),
    _fault(
        "thunk-is-not-updated",
        "A thunk keeps no value, and is evaluated again at each use.",
        "python.syntax",
        "call(code, name(cell)))",
        'call(code, call("list", name(cell))))',
    ),
    _fault(
        "inlining-loses-sharing",
        "An argument that starts with a `;` is copied to each of its uses, as one with a single use is.",
        "optimiser.simplifier.rewrite",
        "(var not in scope.usage.repeated and is_small(bound))",
        "(var not in scope.usage.repeated and is_small(bound)) or isinstance(bound, ir.Eval)",
    ),
    _fault(
        "unused-strict-binding-is-dropped",
        "A `;` or `let!` whose result is not used is dropped, as a lazy binding would be.",
        "optimiser.simplifier.rewrite",
        "if ready or isinstance(bound, (ir.Con, ir.Partial, ir.Items)):",
        "if ready or not var or isinstance(bound, (ir.Con, ir.Partial, ir.Items)):",
    ),
    _fault(
        "tail-call-assigns-one-by-one",
        "A loop assigns its parameters one after another, so a later argument sees an earlier one's new value.",
        "python.frames",
        "while pairs and not any([pairs[0][0] in py.loaded(value) for _, value in pairs[1:]]):",
        "while pairs:",
    ),
    _fault(
        "bounce-escapes",
        "A function outside a cycle of tail calls returns the cycle's bounce as if it were a value.",
        "python.bodies",
        "settle=not self.plan.tails.passes_on(caller, callee)",
        "settle=False",
    ),
    _fault(
        "operand-is-overtaken",
        "The statements of a later operand run before an earlier operand is evaluated.",
        "python.frames",
        "(spill or index < last) and",
        "spill and",
    ),
    _fault(
        "division-is-cheap",
        "A division by a variable is done early without a test of the divisor.",
        "python.bodies",
        "tests += [self.delayed(divisor) for divisor in dict.fromkeys(provisos.divisors)]",
        "tests += [py.constant(True)]",
    ),
    _fault(
        "eager-under-show-lazy",
        "Constructors and cheap arithmetic are evaluated at once, although `showLazy` can tell.",
        "python.bodies",
        "        if self.plan.exact:\n            return py.list_(self.module.thunk(self, expr))\n",
        "",
        _ANY + _LOOPS,
    ),
    _fault(
        "live-variable-is-released",
        "A variable that only the second branch of a test needs is cleared before a long call.",
        "python.release",
        "self.liveness(statement.body, live) | self.liveness(statement.orelse, live)",
        "(self.liveness(statement.orelse, live), self.liveness(statement.body, live))[1]",
    ),
    _fault(
        "strict-let-overtakes",
        "A `let` that is made strict runs before the variables that its body needs earlier.",
        "optimiser.demand",
        "in reversed(earlier):",
        "in ():",
        ["Python back end on the order of arguments"],
    ),
]
