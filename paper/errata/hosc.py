"""The errata of HOSC."""

from __future__ import annotations

from aspectfun.paper.errata.model import Erratum, Observer, Trial
from aspectfun.paper.errata.observers import FULL, RESTRICTED, UNTYPED, monadified
from aspectfun.properties.mutants.faults import monadify as rules


def _form_of_subject(text: str) -> str:
    from aspectfun.core.monadic import is_action
    from aspectfun.core.terms import Lam

    (subject,) = [each for each in monadified(text, "restricted").definitions if each.name == "subject"]
    return "an action" if is_action(subject.type) else "a lambda" if isinstance(subject.body, Lam) else "a function"


_FORM = Observer("aspectfun", "what `subject` is monadified to; only an action can become `return v`", _form_of_subject)
_CONDITIONAL = "choose b = if b then (\\x -> x + 1) else (\\x -> x)\nchoose True 1\n"

ERRATA = (
    Erratum(
        1,
        "HOSC Fig. 2 (If), §4.2 (Let), Theorem 1; PEPM Fig. 2 (IF)",
        "At a function type these rules use `>>=`, whose result is an action and not a function, so the output is "
        "ill typed.",
        "Abstract over the function's arguments first, and bind under them.",
        (
            Trial(
                _CONDITIONAL,
                RESTRICTED,
                "semantics: 2; monadified: ill typed",
                "semantics: 2; monadified: 2",
                (rules.BIND_GIVES_A_FUNCTION,),
            ),
            Trial(
                "scale n = let factor = n + 1 in \\x -> factor * x\nscale 2 5\n",
                RESTRICTED,
                "semantics: 15; monadified: ill typed",
                "semantics: 15; monadified: 15",
                (rules.BIND_GIVES_A_FUNCTION,),
            ),
        ),
    ),
    Erratum(
        2,
        "HOSC §3.2.2 Theorem 2, Fig. 2 (Prim); PEPM Proposition 2",
        "A function is not monadified to `return v`. And `liftMn` runs the fields of a constructor, which loses lazy "
        "data.",
        "State the theorem at atomic types, as HOSC's appendix does. Keep a constructor's fields as actions.",
        (
            Trial(
                "subject x = x + 1\nsubject 1\n",
                _FORM,
                "a lambda",
                "an action",
                repaired_program="subject = 1 + 1\nsubject\n",
            ),
            Trial(
                "head [1 ..]\n",
                RESTRICTED,
                "semantics: 1; monadified: error[limit]",
                "semantics: 1; monadified: 1",
                (rules.STRICT_CONSTRUCTORS,),
            ),
            Trial(
                "fst (1, div 1 0)\n",
                RESTRICTED,
                "semantics: 1; monadified: error[runtime]",
                "semantics: 1; monadified: 1",
                (rules.STRICT_CONSTRUCTORS,),
            ),
        ),
    ),
    Erratum(
        3,
        "HOSC §4.2 (Let)",
        "A binding of a function type is not cached, so the effects of computing it repeat at each use.",
        "Lift a function type to `M (M a -> M b)`, as the full scheme does, and cache its bindings too.",
        (
            Trial(
                'advice around {add} (x) = println "add"; proceed x\nadd x y = x + y\n'
                "let inc = add 1 in inc 1 + inc 2\n",
                FULL,
                "semantics: add / 5; monadified: add / add / 5",
                "semantics: add / 5; monadified: add / 5",
                (rules.FUNCTIONS_ARE_NOT_CACHED,),
            ),
        ),
    ),
    Erratum(
        4,
        "HOSC Appendix B",
        "`deserialize` rewrites a user's text that looks like its marker for a lazily shown value.",
        "Keep a lazily shown value as a cell among the characters, not as text.",
        (
            Trial(
                'let x = 1 + 1 in (putMsg "m" (showLazy x ++ " is not <M\'M:0|"); x)\n',
                RESTRICTED,
                "semantics: 2 is not 2 / 2; monadified: 2 is not 2 / 2",
                "semantics: 2 is not <M'M:0| / 2; monadified: 2 is not <M'M:0| / 2",
                (rules.MARKERS_IN_TEXT,),
            ),
        ),
    ),
    Erratum(
        21,
        "HOSC Lemma 5",
        "The lemma covers (If) at a function type, so the ill-typed output of erratum 1 might break it too.",
        "None is needed: the machine ignores types, and applies the function that `>>=` ends with.",
        (
            Trial(
                _CONDITIONAL,
                UNTYPED,
                "semantics: 2; machine: 2",
                "semantics: 2; machine: 2",
                (rules.BIND_GIVES_A_FUNCTION,),
            ),
        ),
    ),
)
