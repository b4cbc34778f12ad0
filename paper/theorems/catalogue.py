"""The papers' numbered statements, and the tests of `properties/` that check each."""

from __future__ import annotations

from typing import NamedTuple


class Statement(NamedTuple):
    """`tests` check it with the repaired rules. `false_by` has the errata that refute it as printed."""

    name: str
    says: str
    tests: tuple[str, ...] = ()
    false_by: tuple[int, ...] = ()
    note: str = ""


_SELECTION = (
    "SCP Lemma 1",
    "SCP Lemma 1 and (Adv), at each site of the examples",
    "SCP Lemma 1 and (Adv), at each site of generated programs",
)
_KINDS = (
    "pure programs",
    "extensions",
    "effects",
    "any features",
    "relayed types",
    "the surface language",
    "written programs",
    "endless runs",
    "classes",
)
_SOUNDNESS = tuple([f"SCP Theorem 2 on {kind}" for kind in _KINDS])
_SPECIAL_CASE = "It is a special case of expression weaving."

STATEMENTS = {
    "SCP": (
        Statement("SCP Lemma 1", "A chain has the advice that Choose selects.", _SELECTION),
        Statement("SCP Lemma 2", "An expanded chain behaves as Trigger does.", ("SCP Lemma 2",)),
        Statement("SCP Theorem 1", "A woven expression behaves as its source does.", ("SCP Theorem 1",)),
        Statement("SCP Theorem 2", "A woven program has the outcome of its source.", _SOUNDNESS, (5, 6)),
        Statement(
            "SCP Proposition 1",
            "≃ is an equivalence relation.",
            note="The harness takes ≃ to be equality of outcomes, so a test of this could not fail.",
        ),
        Statement("SCP Proposition 2", "A labelled lambda may stand for Trigger of it.", ("SCP Proposition 2",)),
        Statement("SCP Proposition 3", "A name may be replaced by its binding.", ("SCP Proposition 3",)),
        Statement(
            "SCP Proposition 4",
            "Without predicates, woven code and its source agree at every instance.",
            ("SCP Theorem 1",),
            note=_SPECIAL_CASE,
        ),
    ),
    "TR": (
        Statement("TR Theorem 1", "The weaver gives an expression the type that it has in FIL.", ("TR Theorem 1",)),
        Statement("TR Theorem 2", "The same holds of programs.", ("TR Theorem 2",)),
        Statement("TR Lemma 1", "A chain has the advice that Choose selects.", _SELECTION),
        Statement("TR Lemma 2", "An expanded chain behaves as Trigger does.", ("SCP Lemma 2",)),
        Statement("TR Theorem 3", "A woven expression behaves as its source does.", ("SCP Theorem 1",)),
        Statement("TR Theorem 4", "A woven program has the outcome of its source.", _SOUNDNESS, (5, 6)),
        Statement(
            "TR Proposition 1",
            "Corresponding types have corresponding instances.",
            note="The weaver and EA share one language of types, so a test of this could not fail.",
        ),
        Statement("TR Propositions 2 and 2a", "A labelled lambda may stand for Trigger of it.", ("SCP Proposition 2",)),
        Statement("TR Proposition 3", "Unfolding a name keeps two terms equivalent.", ("TR Proposition 3",)),
        Statement(
            "TR Proposition 4",
            "Two terms agree just if they do with equivalent terms for `proceed`.",
            ("SCP Lemma 2",),
            note="Only the direction from right to left is meant (slip 20).",
        ),
        Statement(
            "TR Proposition 5",
            "Without predicates, woven code and its source agree at every instance.",
            ("SCP Theorem 1",),
            note=_SPECIAL_CASE,
        ),
    ),
    "HOSC": (
        Statement(
            "HOSC Lemma 1",
            "`flatten` takes M(S)M(a) to M(Sa).",
            ("HOSC Lemma 1", "HOSC Lemma 1, up to 8 parameters"),
        ),
        Statement("HOSC Corollary 1", "`flatten` removes one layer of the monad.", ("HOSC Corollary 1",)),
        Statement(
            "HOSC Lemma 2",
            "A monadified variable has the monadified type.",
            ("HOSC Lemma 2", "HOSC Lemma 2, the inductive steps", "HOSC §3.1.2, M(St) differs from M(S)M(t)"),
        ),
        Statement(
            "HOSC Theorem 1",
            "Monadification preserves types.",
            ("HOSC Theorem 1 (restricted)", "HOSC Theorem 1 (full)", "HOSC Theorem 1 (by GHC)"),
            (1,),
        ),
        Statement("HOSC Lemma 3", "`pos` and `neg` keep what a term computes.", ("HOSC Lemma 3",)),
        Statement("HOSC Lemma 4", "A monadified variable computes what the variable does.", ("HOSC Lemma 4",)),
        Statement("HOSC Lemma 5", "The same holds of expressions.", ("HOSC Lemma 5",)),
        Statement(
            "HOSC Theorem 2",
            "Monadification preserves values.",
            ("HOSC Theorem 2",),
            note="It is meant at atomic types, as Appendix A states it (slip 2).",
        ),
    ),
    "PEPM": (
        Statement("PEPM Proposition 1", "Monadification preserves types.", ("HOSC Theorem 1 (restricted)",), (1, 22)),
        Statement(
            "PEPM Proposition 2",
            "The identity monad gives the same value.",
            ("PEPM Proposition 2",),
            note="It is meant at atomic types (slip 2).",
        ),
    ),
    "PolyAML": (
        Statement(
            "PolyAML Theorem 4.1", "F_A has progress.", ("PolyAML Theorem 4.1", "PolyAML Theorem 4.1 on terms of F_A")
        ),
        Statement(
            "PolyAML Theorem 4.2",
            "F_A has preservation.",
            ("PolyAML Theorem 4.2", "PolyAML Theorem 4.2 on terms of F_A"),
        ),
        Statement("PolyAML Theorem 5.1", "A typed program has a translation.", ("PolyAML Theorem 5.1",)),
        Statement("PolyAML Theorem 5.2", "The translation preserves types.", ("PolyAML Theorem 5.2",), (25,)),
        Statement("PolyAML Theorem 5.3", "A typed program does not get stuck.", ("PolyAML Theorem 5.3",), (25,)),
    ),
    "Tabareau": (
        Statement(
            "Tabareau Proposition 1",
            "A λ2-calculus is the free Cartesian closed 2-category on its signature.",
            ("Tabareau Proposition 1",),
            note="The test is that a meaning for the signature extends to all cells, in one model: ordered sets.",
        ),
        Statement(
            "Tabareau Proposition 2", "Weaving the translation gives the value.", ("Tabareau Proposition 2",), (23,)
        ),
        Statement("Tabareau Proposition 3", "The same holds with levels.", ("Tabareau Proposition 3",), (15, 23)),
        Statement("Tabareau Proposition 4", "The same holds with exceptions.", ("Tabareau Proposition 4",), (15, 23)),
    ),
}

_SELECTED = "for all types and stacks"
_CERTIFIED = "for each program whose certificate the checker accepts, within its fragment"
_SETS = "for sets that the checker accepts, in programs without `cast`, maps, state or `IO`"
IN_LEAN = {
    "SCP Lemma 1": _SELECTED,
    "TR Lemma 1": _SELECTED,
    "SCP Theorem 2": _CERTIFIED,
    "TR Theorem 4": _CERTIFIED,
    "HOSC Theorem 1": "for the restricted scheme, without data or caches",
    "HOSC Theorem 2": "at `Int` and `Bool`, by name, in the identity monad",
    "Guarded code equals the stack semantics": _CERTIFIED,
    "must ⊆ the stack ⊆ may": _SETS,
    "Optimised equals unoptimised": f"without copying, {_SETS}",
}
"""What Lean proves of a statement or of another test's claim. docs/proofs.md has the fragments."""
