"""The entries on TR that are not also on SCP."""

from __future__ import annotations

from functools import partial

from aspectfun.paper.errata import desugaring_table
from aspectfun.paper.errata.model import Erratum, Kind, Observer, Trial, named
from aspectfun.paper.errata.observers import OPTIMISED, WOVEN, in_ea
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


def _desugared(text: str, exclusions: bool) -> dict[str, str]:
    ((pointcut,),) = [advice.pointcuts for advice in in_ea(text).advice]
    return {"": ", ".join(map(desugaring_table.show, desugaring_table.desugar(pointcut, exclusions=exclusions)))}


def _type_of_subject(text: str) -> dict[str, str]:
    from aspectfun import loads

    return {"": dict(loads(text).types())["subject"]}


_TABLE, _LONGER_TABLE = (
    Observer("aspectfun", "the pointcut when no row of the table applies any more", partial(_desugared, exclusions=on))
    for on in (False, True)
)
_TYPE = Observer("aspectfun", "the advised type of `subject`", _type_of_subject)

_LEAF = "leaf x = x + 0\n"
_ON_LISTS = "stop@advice around {subject} (xs :: [a]) = \\done -> if null xs then done else proceed xs done\n"
_REVERSAL = "subject :: [a] -> [a] -> [a]\nsubject xs done = subject (tail xs) (head xs : done)\nsubject [1, 2] []\n"

ERRATA = (
    Erratum(
        8,
        Kind.FAULT,
        "TR §4.6 with Definition 2 and Fig. 8",
        "Weavability and Choose test the first parameter only. With a scope on a later one, a call at another ground "
        "type is never weavable, so a valid program is rejected. Fig. 8's Weave is stuck on it; that of §6.1 is not.",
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
        Kind.UNDECIDED,
        "TR Fig. 13 (Lambda)",
        "Our copy has φ where the prose and (Decl) suggest φ′, and may have lost the prime. With φ, a lambda's body is "
        "analysed where it is written, and a guard is settled wrongly.",
        "φ′: the body is analysed in the context on the lambda's arrow.",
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
        Kind.CHOICE,
        "TR §6.1 (OS:App′)",
        "A frame lasts for the application to the first argument, so `cflow` does not see into a curried body.",
        "The frame is pushed at the last parameter of the definition.",
    ),
    Erratum(
        12,
        Kind.UNDECIDED,
        "TR §6.2",
        "A type-scoped `cflow(f(_ :: t))` becomes `cflowbelow` of a helper advice. That loses the call of `f` itself "
        "only if guards are tested at the join point (see 13). The table also lacks rows for `any\\[...]`, a slip.",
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
        Kind.UNDECIDED,
        "TR §6.3",
        "It does not say when a guard is tested. If that is when `proceed` reaches its advice, the code differs from "
        "the semantics of §6.1, which chooses advice at the join point.",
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
        Kind.SLIP,
        "TR §6.4.2, Example 7a",
        "The must-context of `k` is given as ∅. That is sound, but every call of `k` is under `f`. The rules of this "
        "analysis are not printed, so there is none to run.",
        "The greatest solution, which §6.4.2 asks for, is {f}.",
    ),
    Erratum(
        19,
        Kind.SLIP,
        "TR §4.5",
        "The one advice of the example fits every list, so `reverse` is weavable in its own body. The printed "
        "predicate, and with it the need for (Rel-F), does not arise.",
        "Add advice at a narrower type. That is the authors' own repair, in SCP §4.5.",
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
        Kind.SLIP,
        "TR Appendix A, Proposition 4",
        "It is stated as an equivalence, but two terms can agree under one `proceed` and differ under another.",
        "Only the direction from right to left is meant, which is all that the proof of Lemma 2 uses.",
    ),
)
