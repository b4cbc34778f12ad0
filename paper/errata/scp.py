"""The entries on SCP. TR has the same rules where it is cited too."""

from operator import eq

from aspectfun.paper.errata.model import Claim, Erratum, Kind, Trial
from aspectfun.paper.errata.observers import OUTCOME, WOVEN
from aspectfun.properties.mutants.model import Mutant

_EARLIER_ADVICE_ONLY = Mutant(
    "earlier-advice-only",
    "Γ holds only the advice declared before a use (SCP Fig. 8).",
    "aspectfun.weaving.rules.release",
    "        chain = self._plan(goal.selection)\n",
    "        chain = self._plan(goal.selection)\n"
    "        chain = tuple([link for link in chain if link.choice.advice.span.start < gamma.span.start])\n",
    [],
)
_ALIAS_HAS_NO_LABEL = Mutant(
    "alias-has-no-label",
    "Only a top-level lambda has a label (SCP §3).",
    "aspectfun.semantics.ea.advice",
    "self._naming: dict[str, list[Advice]] = {}",
    "self._naming = {each.name: [] for each in program.definitions if not isinstance(each.body, Lam)}",
    [],
)
_ANY_MATCHES_ADVICE = Mutant(
    "any-matches-advice",
    "`any` matches every label, that of an advice too (SCP Fig. 6).",
    "aspectfun.semantics.ea.advice",
    'return origin == "program" and name not in pointcut.excluded',
    'return origin in ("program", "advice") and name not in pointcut.excluded',
    [],
)
_CHAIN_BEFORE_RELEASE = Mutant(
    "chain-before-release",
    "A function is chained before it is given its advice parameters (SCP §4.1).",
    "aspectfun.weaving.rules.release",
    "parameters = [self._parameter(need) for need in needs]\n            woven = self._marked(",
    "parameters = []\n            woven = self._marked(",
    [],
)

_SOUNDNESS = Claim(("SCP Theorem 2", "TR Theorem 4"), eq)
_SAME = "same x = x\nsame 1\n"
_LABEL = 'label@advice around {{same}} (x :: [Char]) = print "text{}"; println {}; proceed x\nsame x = x\nsame "c"\n'

ERRATA = (
    Erratum(
        5,
        Kind.FAULT,
        "SCP (Var-A) against Choose; TR has the same rules",
        "The weaver sees only the advice declared before a use, while the semantics sees all of it. The authors' "
        "compiler has a dependency analysis, which may reorder declarations and so avoid this.",
        "Weave every definition under all the advice of the program.",
        (
            Trial(
                "price x = x + 0\ntotal x = price x\ntax@advice around {price} (x) = proceed x + 1\ntotal 10\n",
                WOVEN,
                "semantics: 11; woven: 10",
                "semantics: 11; woven: 11",
                (_EARLIER_ADVICE_ONLY,),
                _SOUNDNESS,
            ),
        ),
    ),
    Erratum(
        6,
        Kind.FAULT,
        "SCP §3 against (Global); TR Fig. 5",
        "An alias has no label, so the semantics ignores advice that the weaver chains to it.",
        "Label every top-level definition of a function type.",
        (
            Trial(
                "bump@advice around {twice} (x) = proceed (x + 1)\ndouble x = x * 2\ntwice = double\ntwice 10\n",
                WOVEN,
                "semantics: 20; woven: 22",
                "semantics: 22; woven: 22",
                (_ALIAS_HAS_NO_LABEL,),
                _SOUNDNESS,
            ),
        ),
    ),
    Erratum(
        7,
        Kind.SLIP,
        "SCP Fig. 6 and TR Fig. 8, JPMatch",
        "`any` matches the label of the advice itself, so Trigger never returns.",
        "`any` selects functions and no advice.",
        (
            Trial(
                f"pass@advice around {{any}} (x) = proceed x\n{_SAME}",
                WOVEN,
                "semantics: error[limit]; woven: 1",
                "semantics: 1; woven: 1",
                (_ANY_MATCHES_ADVICE,),
            ),
        ),
    ),
    Erratum(
        9,
        Kind.SLIP,
        "TR Example 1; SCP Example 2",
        "TR's `n3` returns `()`, so (Adv) rejects it. SCP's `n1` lacks brackets round the argument of `println`, and "
        "its `n2` writes neither the colon nor the quotes of the printed trace.",
        "Return the result of `proceed`. Add the brackets. Write the colon, and `show` the argument.",
        (
            Trial(
                f'leave@advice around {{same}} (x) = proceed x; println "left"\n{_SAME}',
                OUTCOME,
                "rejected with error[advice-type]",
                "left / 1",
                repaired_program=f'leave@advice around {{same}} (x) = set! y = proceed x; println "left"; y\n{_SAME}',
            ),
            Trial(
                f'enter@advice around {{any}} (x) = println "in " ++ tjp; proceed x\n{_SAME}',
                OUTCOME,
                "rejected with error[type]",
                "in same / 1",
                repaired_program=f'enter@advice around {{any}} (x) = println ("in " ++ tjp); proceed x\n{_SAME}',
            ),
            Trial(
                _LABEL.format(" ", "x"),
                OUTCOME,
                'text c / "c"',
                'text: "c" / "c"',
                repaired_program=_LABEL.format(": ", "(show x)"),
            ),
        ),
    ),
    Erratum(
        17,
        Kind.SLIP,
        "SCP §4.1 and §4.2, the call of `h`",
        "The chain for `h` is applied to its advice parameter, so its advice takes that parameter for the argument.",
        "Pass the parameter inside the chain, `λdf.<h df, {n1}>`, as (Var-A) says.",
        (
            Trial(
                "count@advice around {outer} (x) = proceed x\n"
                "bump@advice around {inner} (x :: Int) = proceed (x + 1)\n"
                "inner x = x\nouter x = inner x\nouter 1\n",
                WOVEN,
                "semantics: 2; woven: ill typed",
                "semantics: 2; woven: 2",
                (_CHAIN_BEFORE_RELEASE,),
            ),
        ),
    ),
    Erratum(
        18,
        Kind.SLIP,
        "SCP §2.2.3, the value of `toSpine [1,2,3]`",
        "One closing bracket is misplaced, so `Con` seems to have two fields.",
        "The last bracket belongs before the list's head.",
    ),
)
