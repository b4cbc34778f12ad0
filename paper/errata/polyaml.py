"""The errata of the PolyAML paper."""

from __future__ import annotations

from aspectfun.core.diagnostics import AspectFunError, Source
from aspectfun.paper.errata.model import Erratum, Observer, Trial, named
from aspectfun.properties.mutants.faults.polyaml import ARMS_AGREE, AS_PRINTED


def _judge(text: str) -> str:
    from aspectfun.calculi.polyaml.fa import checker, reduction
    from aspectfun.calculi.polyaml.language import compile_source

    try:
        term = compile_source(Source("erratum.paml", text)).term
    except AspectFunError as error:
        return f"rejected with error[{error.code}]"
    typed, ending = "a type", "finishes"
    try:
        checker.type_of(term)
    except checker.IllTyped:
        typed = "no type"
    state = reduction.Configuration(reduction.INITIAL_LABELS, (), term)
    try:
        while taken := reduction.step(state):
            state = taken.state
    except reduction.Stuck:
        ending = "is stuck"
    return f"accepted; the translation has {typed}; the run {ending}"


_VERDICT = Observer("polyaml", "what inference, the type checker of F_A and its semantics make of the program", _judge)

ERRATA = (
    Erratum(
        25,
        "PolyAML Fig. 5, Theorems 5.2 and 5.3",
        "In its own body a function counts in a pointcut at the type of the call in progress, but the advice outlives "
        "that call and meets other types.",
        "Such a pointcut must cover the function's generalised type.",
        (
            Trial(
                "let rec keep (x : a) : a = let advice before {keep} : dom a (y, s, n) = x in x in\n"
                "keep true; keep 1\n",
                _VERDICT,
                "accepted; the translation has no type; the run is stuck",
                "rejected with error[type]",
                named(AS_PRINTED, "polyaml-own-pointcut-is-monomorphic"),
            ),
        ),
    ),
    Erratum(
        26,
        "PolyAML Figs. 2, 4 and 5, Theorem 5.2",
        "Unification lets a type variable that advice or a frame pattern binds leave its scope.",
        "An unknown type may not become a variable that was bound after it was made.",
        (
            Trial(
                "let rec ignore x = () in\n"
                "let advice after any (x, s, n) =\n"
                "  disable (ignore (stkcase s of any (y, m) :: r => y | _ => abort ())); x in\n"
                "ignore 1\n",
                _VERDICT,
                "accepted; the translation has no type; the run finishes",
                "rejected with error[type]",
                named(AS_PRINTED, "polyaml-type-variable-escapes"),
            ),
        ),
    ),
    Erratum(
        27,
        "PolyAML §2.3, `within`, with Fig. 4",
        "The arms of the listing's `stkcase` have the types `a` and `unit`, so the paper's own rule rejects it.",
        "The arms of a `stkcase` whose value is discarded may differ in type.",
        (
            Trial(
                "let rec watch (react : string -> a) =\n"
                "  let advice before any (x, s, n) = (stkcase s of _ :: r => react n | _ => ()); x in ()\n"
                "in watch print\n",
                _VERDICT,
                "rejected with error[type]",
                "accepted; the translation has a type; the run finishes",
                (ARMS_AGREE,),
            ),
        ),
    ),
)
