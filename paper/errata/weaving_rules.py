"""The weaving rules of SCP and TR that fail as printed: each as a rewrite of the product, with its program.

`PROGRAMS[mutant.name]` runs rightly on the product and goes wrong once the mutant is installed. `LISTINGS` are programs
with the faults of two published listings, each with its repair.
"""

from __future__ import annotations

from typing import NamedTuple

from aspectfun.properties.mutants.model import Mutant

AS_PRINTED = [
    Mutant(
        "earlier-advice-only",
        "SCP Fig. 8: Γ holds only the advice declared before a use, while the semantics has all of it",
        "aspectfun.weaving.rules.release",
        "        chain = self._plan(goal.selection)\n",
        "        chain = self._plan(goal.selection)\n"
        "        chain = tuple([link for link in chain if link.choice.advice.span.start < gamma.span.start])\n",
        ["SCP Theorem 2"],
    ),
    Mutant(
        "alias-has-no-label",
        "SCP §3: only a top-level lambda has a label, so the semantics ignores advice that (Var-A) chains to an alias",
        "aspectfun.semantics.ea.advice",
        "self._naming: dict[str, list[Advice]] = {}",
        "self._naming = {each.name: [] for each in program.definitions if not isinstance(each.body, Lam)}",
        ["SCP Theorem 2"],
    ),
    Mutant(
        "any-matches-advice",
        "SCP Fig. 6, JPMatch: `any` matches the label of the advice itself, so Trigger never returns",
        "aspectfun.semantics.ea.advice",
        'return origin == "program" and name not in pointcut.excluded',
        'return origin in ("program", "advice") and name not in pointcut.excluded',
        ["SCP Theorem 2"],
    ),
    Mutant(
        "weavable-by-first-parameter",
        "TR Definition 2: advice whose first parameter unifies must be as general as the whole type",
        "aspectfun.weaving.rules.selection",
        "                verdict = self._decide(advice.scope, parameter(seen_as, advice.leading))\n",
        "                from aspectfun.core.types import variables\n"
        "                verdict = self._decide(parameter(advice.type, 0), parameter(seen_as, 0))\n"
        '                if verdict != "never" and match([advice.type], [seen_as]) is None:\n'
        '                    verdict = "undecided"\n'
        "                    if not variables(type_):\n"
        '                        message = f"`{name}` is not weavable at the ground type `{show_type(type_)}`"\n'
        '                        raise AspectFunError("unresolved-predicate", message, advice.span)\n',
        ["SCP Theorem 2"],
    ),
    Mutant(
        "choose-by-first-parameter",
        "TR's Choose tests the first parameter only, so Weave is given advice that has no instance at the type",
        "aspectfun.semantics.ea.advice",
        "instance(advice.scope, bound[0]) is not None",
        "instance(arrows(advice.type)[0][0], arrows(type_)[0][0]) is not None",
        ["SCP Theorem 2"],
    ),
]

_CURRIED = """\
bump@advice around {second x} (y :: Int) = proceed (y + 1)
second x y = y
(second 'a' 1, second 'a' True)
"""

PROGRAMS = {
    "earlier-advice-only": """\
price x = x + 0
total x = price x
tax@advice around {price} (x) = proceed x + 1
total 10
""",
    "alias-has-no-label": """\
double x = x * 2
twice = double
bump@advice around {twice} (x) = proceed (x + 1)
twice 10
""",
    "any-matches-advice": """\
pass@advice around {any} (x) = proceed x
same x = x
same 1
""",
    "weavable-by-first-parameter": _CURRIED,
    "choose-by-first-parameter": _CURRIED,
}


class Listing(NamedTuple):
    """A program with the fault of a published listing, the code of its rejection, and the repair with its output."""

    where: str
    faulty: str
    code: str
    repaired: str
    output: str


LISTINGS = [
    Listing(
        "TR Example 1: the advice that reports an exit returns `()`, not the result",
        'leave@advice around {same} (x) = proceed x; println "left"\nsame x = x\nsame 1\n',
        "advice-type",
        'leave@advice around {same} (x) = set! y = proceed x; println "left"; y\nsame x = x\nsame 1\n',
        "left\n1\n",
    ),
    Listing(
        "SCP Example 2: without brackets, `++` is applied to the `()` that `println` returns",
        'enter@advice around {any} (x) = println "in " ++ tjp; proceed x\nsame x = x\nsame 1\n',
        "type",
        'enter@advice around {any} (x) = println ("in " ++ tjp); proceed x\nsame x = x\nsame 1\n',
        "in same\n1\n",
    ),
]
