"""Harmless aspects (HOSC §3.2.2): they write only their state and messages, force no argument, and proceed once."""

from dataclasses import replace
from itertools import count

from aspectfun.core.syntax import tree
from aspectfun.monadify.schemes import monadify
from aspectfun.properties.checks import assert_same, elaborated, meaning
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.monadify.runs import MAX_CUT_OFF, MONADIC_STEPS, stages
from aspectfun.properties.strategies import harmless_programs
from aspectfun.properties.strategies.quotes import quote, rewrite
from aspectfun.semantics.monadic.engine import run_monadic

UNEVALUATED = "the aspect sees an argument that is never evaluated"


def probed(case):
    """The case in which each argument of the base program prints a number of its own when it is evaluated."""
    numbers = count(1)

    def probe(node):
        if not isinstance(node, tree.Apply):
            return node
        label = tree.Literal("string", f"<{next(numbers)}>")
        return replace(node, argument=quote("print _1; _2", label, node.argument))

    items = [item if isinstance(item, tree.AspectDecl) else rewrite(item, probe) for item in case.module.items]
    return replace(case, module=tree.Module(tuple(items), rewrite(case.module.main, probe)))


@theorem(
    "Harmless aspects change nothing",
    harmless_programs().map(probed),
    examples=20,
    floors={NONTRIVIAL: 0.4},
    max_cut_off=MAX_CUT_OFF,
)
def test_a_harmless_aspect_changes_nothing(case, tally):
    """With the aspect, in EA and monadified, a program has the same value and evaluates the same things in order."""
    base, program = meaning(elaborated(case.without_advice(), tally), tally), stages(case, tally)
    advised = meaning(program.ea, tally)
    tally.mark(NONTRIVIAL, advised.messages and advised.output)
    tally.mark(UNEVALUATED, any("<thunk>" in message.text for message in advised.messages))
    for outcome in (advised, run_monadic(monadify(program.anf), max_steps=MONADIC_STEPS)):
        assert_same(outcome._replace(messages=()), base)
