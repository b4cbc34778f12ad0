"""The entries on the PolyAML paper."""

from __future__ import annotations

from aspectfun.core.diagnostics import AspectFunError, Source
from aspectfun.paper.errata.model import Claim, Erratum, Kind, Observer, Trial, named
from aspectfun.properties.mutants.faults.polyaml import ARMS_AGREE, AS_PRINTED


def _judge(text: str) -> dict[str, str]:
    from aspectfun.calculi.polyaml.fa import checker, reduction
    from aspectfun.calculi.polyaml.language import compile_source

    try:
        term = compile_source(Source("erratum.paml", text)).term
    except AspectFunError as error:
        return {"inference": f"error[{error.code}]"}
    typed, ending = "typed", "finishes"
    try:
        checker.type_of(term)
    except checker.IllTyped:
        typed = "ill typed"
    state = reduction.Configuration(reduction.INITIAL_LABELS, (), term)
    try:
        while taken := reduction.step(state):
            state = taken.state
    except reduction.Stuck:
        ending = "stuck"
    return {"inference": "accepts", "translation": typed, "run": ending}


def _typed_or_not_stuck(*results: str) -> bool:
    """False only if both theorems fail."""
    return not {"ill typed", "stuck"} <= set(results)


_VERDICT = Observer("polyaml", "what inference, the type checker of F_A and its semantics make of the program", _judge)

ERRATA = (
    Erratum(
        25,
        Kind.FAULT,
        "PolyAML Fig. 5, and the translation of `rec`",
        "In its own body a function counts in a pointcut at the type of the call in progress, but the advice outlives "
        "that call and meets other types.",
        "Such a pointcut must cover the function's generalised type.",
        (
            Trial(
                "let rec keep (x : a) : a = let advice before {keep} : dom a (y, s, n) = x in x in\n"
                "keep true; keep 1\n",
                _VERDICT,
                "inference: accepts; translation: ill typed; run: stuck",
                "inference: error[type]",
                named(AS_PRINTED, "polyaml-own-pointcut-is-monomorphic"),
                Claim(("PolyAML Theorem 5.2", "PolyAML Theorem 5.3"), _typed_or_not_stuck),
            ),
        ),
    ),
    Erratum(
        26,
        Kind.FAULT,
        "PolyAML Figs. 2, 4 and 5",
        "Unification lets a type variable that advice or a frame pattern binds leave its scope. The run needs the "
        "translation of `stkcase`, which is not printed, so that part is ours.",
        "An unknown type may not become a variable that was bound after it was made.",
        (
            Trial(
                "let rec ignore x = () in\n"
                "let advice after any (x, s, n) =\n"
                "  disable (ignore (stkcase s of any (y, m) :: r => y | _ => abort ())); x in\n"
                "ignore 1\n",
                _VERDICT,
                "inference: accepts; translation: ill typed; run: finishes",
                "inference: error[type]",
                named(AS_PRINTED, "polyaml-type-variable-escapes"),
            ),
        ),
    ),
    Erratum(
        27,
        Kind.SLIP,
        "PolyAML §2.3, `within`, with Fig. 4",
        "The arms of the listing's `stkcase` have the types `a` and `unit`, so the paper's own rule rejects it.",
        "The value is discarded. We let the arms of such a `stkcase` differ in type.",
        (
            Trial(
                "let rec watch (react : string -> a) =\n"
                "  let advice before any (x, s, n) = (stkcase s of _ :: r => react n | _ => ()); x in ()\n"
                "in watch print\n",
                _VERDICT,
                "inference: error[type]",
                "inference: accepts; translation: typed; run: finishes",
                (ARMS_AGREE,),
            ),
        ),
    ),
)
