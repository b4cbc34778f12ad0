"""Seeded faults in the tracer and the profiler, and in what compiles them."""

from aspectfun.properties.mutants.model import Mutant

_UNCHANGED = ["Watching changes nothing"]
_COMPILED = ["Compiled code is watched as its source is"]

MUTANTS = [
    Mutant(
        "profiler-forces-arguments",
        "The profiler evaluates each argument that it looks at.",
        "aspectfun.ready.aspects",
        "tallyUnneeded counter position x; rest",
        "x; rest",
        _UNCHANGED,
    ),
    Mutant(
        "caller-is-never-changed",
        "Compiled code evaluates the body of `within` under the stack that it had.",
        "aspectfun.weaving.cflow.reader",
        "Seq(numbered.name, number, self.term(body, numbered))",
        "Seq(numbered.name, number, self.term(body, stack))",
        _COMPILED,
    ),
    Mutant(
        "late-evaluation-is-missed",
        "An argument that is evaluated after its call began still counts as never evaluated.",
        "aspectfun.backends.python.runtime.watching",
        "repay(watchers[0])",
        "pass",
        _COMPILED,
    ),
]
