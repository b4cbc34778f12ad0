"""The errata that TR does not share with SCP."""

from __future__ import annotations

from functools import partial

from aspectfun.paper.errata import desugaring_table
from aspectfun.paper.errata.model import Erratum, Observer, Trial, named
from aspectfun.paper.errata.observers import OPTIMISED, OUTCOME, WOVEN, in_ea
from aspectfun.properties.mutants.faults.cflow import AS_PRINTED
from aspectfun.properties.mutants.model import Mutant

_WEAVABLE_BY_FIRST_PARAMETER = Mutant(
    "weavable-by-first-parameter",
    "Advice whose first parameter unifies must be as general as the whole type (TR Definition 2).",
    "aspectfun.weaving.rules.selection",
    "                verdict = self._decide(advice.scope, parameter(seen_as, advice.leading))\n",
    "                from aspectfun.core.types import variables\n"
    "                verdict = self._decide(parameter(advice.type, 0), parameter(seen_as, 0))\n"
    '                if verdict != "never" and match([advice.type], [seen_as]) is None:\n'
    '                    verdict = "undecided"\n'
    "                    if not variables(type_):\n"
    '                        message = f"`{name}` is not weavable at the ground type `{show_type(type_)}`"\n'
    '                        raise AspectFunError("unresolved-predicate", message, advice.span)\n',
    [],
)
_CHOOSE_BY_FIRST_PARAMETER = Mutant(
    "choose-by-first-parameter",
    "Choose tests the first parameter only (TR Fig. 8).",
    "aspectfun.semantics.ea.advice",
    "instance(advice.scope, bound[0]) is not None",
    "instance(arrows(advice.type)[0][0], arrows(type_)[0][0]) is not None",
    [],
)


def _desugared(text: str, exclusions: bool) -> str:
    ((pointcut,),) = [advice.pointcuts for advice in in_ea(text).advice]
    return ", ".join(map(desugaring_table.show, desugaring_table.desugar(pointcut, exclusions=exclusions)))


def _must_contexts(text: str) -> str:
    from aspectfun.weaving.reports.bounds import stack_bounds

    bounds = stack_bounds(in_ea(text)).functions
    return "; ".join([f"{name}: {{{', '.join(sorted(bounds[name].must))}}}" for name in ("leaf", "middle", "top")])


def _type_of_subject(text: str) -> str:
    from aspectfun import loads

    return dict(loads(text).types())["subject"]


_TABLE, _LONGER_TABLE = (
    Observer("aspectfun", "the pointcut when no row of the table applies any more", partial(_desugared, exclusions=on))
    for on in (False, True)
)
_MUST = Observer("aspectfun", "the must-contexts; `leaf`, `middle` and `top` are TR's k, g and f", _must_contexts)
_TYPE = Observer("aspectfun", "the advised type of `subject`", _type_of_subject)

_LEAF = "leaf x = x + 0\n"
_ON_LISTS = "stop@advice around {subject} (xs :: [a]) = \\done -> if null xs then done else proceed xs done\n"
_REVERSAL = "subject :: [a] -> [a] -> [a]\nsubject xs done = subject (tail xs) (head xs : done)\nsubject [1, 2] []\n"
_PROPOSITION_4 = """\
-- Two bodies agree under `id` for `proceed`, and so should under every function.
asks next = next 1
knows next = 1
agree next = asks next == knows next
underOne = agree id
underBoth = agree id && agree (\\x -> x + 1)
"""

ERRATA = (
    Erratum(
        8,
        "TR §4.6 with Definition 2 and Fig. 8",
        "Weavability and Choose test the first parameter only. With a scope on a later one, a call at another ground "
        "type is never weavable, and Fig. 8's Weave is stuck on it; the Weave′ of §6.1 is not.",
        "Test the scope against the parameter that it binds.",
        (
            Trial(
                "bump@advice around {second x} (y :: Int) = proceed (y + 1)\nsecond x y = y\n"
                "(second 'a' 1, second 'a' True)\n",
                WOVEN,
                "semantics: stuck; woven: rejected with error[unresolved-predicate]",
                "semantics: (2,True); woven: (2,True)",
                (_WEAVABLE_BY_FIRST_PARAMETER, _CHOOSE_BY_FIRST_PARAMETER),
            ),
        ),
    ),
    Erratum(
        10,
        "TR Fig. 13 (Lambda)",
        "A lambda's body is analysed where it is written, not where it is called, so a guard is settled wrongly.",
        "Analyse the body in the context on the lambda's arrow.",
        (
            Trial(
                f"inside@advice around {{leaf + cflow(call)}} (x) = proceed x + 100\n{_LEAF}"
                "call h = h 1\ncall (\\y -> leaf y)\n",
                OPTIMISED,
                "semantics: 101; optimised: 1",
                "semantics: 101; optimised: 101",
                named(AS_PRINTED, "cflow-lambda-analysed-where-written"),
            ),
        ),
    ),
    Erratum(
        11,
        "TR §6.1 (OS:App′)",
        "A curried function's frame is gone before its body runs, so `cflow` misses the calls that the body makes.",
        "Push the frame at the last parameter of the definition.",
        (
            Trial(
                f"inside@advice around {{leaf + cflow(two)}} (x) = proceed x + 100\n{_LEAF}"
                "two a b = a + leaf b\ntwo 1 2\n",
                WOVEN,
                "semantics: 3; woven: 103",
                "semantics: 103; woven: 103",
                named(AS_PRINTED, "cflow-frame-at-the-first-argument"),
            ),
        ),
    ),
    Erratum(
        12,
        "TR §6.2",
        "A type-scoped `cflow(f(_ :: t))` becomes `cflowbelow` of a helper advice, which loses the call of `f` itself, "
        "and whose frame is gone before a curried body runs. The table has no row for `any\\[...]`, which it produces.",
        "Mark the frame of `f` itself. Apply the rows for `any` to `any\\[...]` too.",
        (
            Trial(
                "self@advice around {size + cflow(size(_ :: [Int]))} (xs) = proceed xs + 100\n"
                'size xs = length xs\n(size [1], size "a")\n',
                WOVEN,
                "semantics: (101,1); woven: (1,1)",
                "semantics: (101,1); woven: (101,1)",
                named(AS_PRINTED, "cflow-scope-loses-the-call-itself"),
            ),
            Trial(
                f"inside@advice around {{leaf + cflow(two(_ :: Int))}} (x) = proceed x + 100\n{_LEAF}"
                "two a b = leaf b\n(two 1 2, two 'a' 2)\n",
                WOVEN,
                "semantics: (102,2); woven: (2,2)",
                "semantics: (102,2); woven: (102,2)",
                named(AS_PRINTED, "cflow-scope-marks-a-helper-frame"),
            ),
            Trial(
                "outside@advice around {any - cflow(f) - cflow(g)} (x) = proceed x\nf x = x\ng x = x\nf (g 1)\n",
                _TABLE,
                "any\\[f] - cflowbelow(f) - cflow(g)",
                "any\\[f, g] - cflowbelow(g) - cflowbelow(f)",
                repaired_observer=_LONGER_TABLE,
            ),
        ),
    ),
    Erratum(
        13,
        "TR §6.3 and Example 8, against §6.1",
        "A guard is tested when `proceed` reaches its advice, while the semantics chooses advice at the join point.",
        "Test every guard of a chain under the stack of the join point.",
        (
            Trial(
                "detour@advice around {leaf} (x) = shelter proceed x\n"
                f"guarded@advice around {{leaf + cflow(shelter)}} (x) = proceed x + 100\n{_LEAF}"
                "shelter h x = h x\nleaf 1\n",
                WOVEN,
                "semantics: 1; woven: 101",
                "semantics: 1; woven: 1",
                named(AS_PRINTED, "cflow-guard-tested-at-proceed"),
            ),
        ),
    ),
    Erratum(
        14,
        "TR §6.4.2, Example 7a",
        "The must-context of `k` is given as ∅, as if only the nearest frame counted. That is sound, but every call "
        "of `k` is under `f`.",
        "The greatest solution, which §6.4.2 asks for, is {f}.",
        (
            Trial(
                f"inside@advice around {{leaf + cflowbelow(middle)}} (x) = x + 100\n{_LEAF}"
                "middle x = leaf x\ntop x = if x > 0 then leaf x else middle x\ntop 0 + top 1\n",
                _MUST,
                "leaf: {}; middle: {top}; top: {}",
                "leaf: {top}; middle: {top}; top: {}",
                named(AS_PRINTED, "cflow-must-keeps-only-the-caller"),
            ),
        ),
    ),
    Erratum(
        19,
        "TR §4.5",
        "The one advice of the example fits every list, so `reverse` is weavable in its own body. The printed "
        "predicate, and with it the need for (Rel-F), does not arise.",
        "Add advice at a narrower type, as SCP §4.5 does.",
        (
            Trial(
                f"{_ON_LISTS}{_REVERSAL}",
                _TYPE,
                "forall a. [a] -> [a] -> [a]",
                "forall a. (subject : [a] -> [a] -> [a]). [a] -> [a] -> [a]",
                repaired_program=f"{_ON_LISTS}pass@advice around {{subject}} (xs :: [Bool]) = proceed xs\n{_REVERSAL}",
            ),
        ),
    ),
    Erratum(
        20,
        "TR Appendix A, Proposition 4",
        "It is stated as an equivalence, but two terms can agree under one `proceed` and differ under another.",
        "Keep the direction from right to left, which is all that the proof of Lemma 2 uses.",
        (
            Trial(
                f"{_PROPOSITION_4}underOne == underBoth\n",
                OUTCOME,
                "False",
                "True",
                repaired_program=f"{_PROPOSITION_4}underOne || not underBoth\n",
            ),
        ),
    ),
)
