"""The entries on HOSC, and on PEPM, its earlier form."""

from __future__ import annotations

from aspectfun.paper.errata.model import Claim, Erratum, Kind, Observer, Trial
from aspectfun.paper.errata.observers import ILL_TYPED, MONADIFIED, monadified
from aspectfun.properties.mutants.faults.monadify import BIND_GIVES_A_FUNCTION, NAMES_ARE_NOT_COERCED


def _form_of_subject(text: str) -> dict[str, str]:
    from aspectfun.core.monadic import is_action
    from aspectfun.core.terms import Lam

    (subject,) = [each for each in monadified(text).definitions if each.name == "subject"]
    form = "an action" if is_action(subject.type) else "a lambda" if isinstance(subject.body, Lam) else "a function"
    return {"": form}


def _keeps_types(*statements: str) -> Claim:
    return Claim(statements, lambda _, output: output != ILL_TYPED)


_FORM = Observer("aspectfun", "what `subject` is monadified to; only an action can become `return v`", _form_of_subject)

ERRATA = (
    Erratum(
        1,
        Kind.FAULT,
        "HOSC Fig. 2 (If), §4.2 (Let); PEPM Fig. 2 (IF)",
        "`if` may have any type. At a function type these rules use `>>=`, whose result is an action and not a "
        "function, so the output is ill typed.",
        "Abstract over the function's arguments first, and bind under them.",
        (
            Trial(
                "choose b = if b then (\\x -> x + 1) else (\\x -> x)\nchoose True 1\n",
                MONADIFIED,
                "semantics: 2; monadified: ill typed",
                "semantics: 2; monadified: 2",
                (BIND_GIVES_A_FUNCTION,),
                _keeps_types("HOSC Theorem 1", "PEPM Proposition 1"),
            ),
            Trial(
                "scale n = let factor = n + 1 in \\x -> factor * x\nscale 2 5\n",
                MONADIFIED,
                "semantics: 15; monadified: ill typed",
                "semantics: 15; monadified: 15",
                (BIND_GIVES_A_FUNCTION,),
            ),
        ),
    ),
    Erratum(
        2,
        Kind.SLIP,
        "HOSC §3.2.2 Theorem 2; PEPM Proposition 2",
        "The statement names no type, but a function is not monadified to `return v`.",
        "It is about atomic types, as HOSC's appendix says.",
        (
            Trial(
                "subject x = x + 1\nsubject 1\n",
                _FORM,
                "a lambda",
                "an action",
                repaired_program="subject = 1 + 1\nsubject\n",
            ),
        ),
    ),
    Erratum(
        3,
        Kind.CHOICE,
        "HOSC §4.2 (Let)",
        "A binding of a function type gets no cache. In HOSC's language only a term of an atomic type has effects.",
        "Computing a function may have effects, so the full scheme caches these bindings too.",
    ),
    Erratum(
        4,
        Kind.SLIP,
        "HOSC Appendix B",
        "`deserialize` searches messages for the marker of a lazily shown value, which a user's text could contain.",
        "Such a value is a cell among the characters, not text.",
    ),
    Erratum(
        22,
        Kind.FAULT,
        "PEPM Fig. 2 (VAR)",
        "A polymorphic name is left as it is, which is ill typed where a type variable stands for a function.",
        "Coerce the name with `pos`. That is the authors' own repair, in HOSC §3.1.2.",
        (
            Trial(
                "same x = x\nsame same 1\n",
                MONADIFIED,
                "semantics: 1; monadified: ill typed",
                "semantics: 1; monadified: 1",
                (NAMES_ARE_NOT_COERCED,),
                _keeps_types("PEPM Proposition 1"),
            ),
        ),
    ),
)
