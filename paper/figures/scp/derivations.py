from aspectfun.paper.figures.model import Difference, Figure, Result
from aspectfun.paper.figures.observe import derivation

FIGURE = Figure(
    "SCP §4.2, the two derivations",
    "Making a predicate, and releasing it",
    """
    note@advice around {echo, relay} (x) = println "called"; proceed x
    quote@advice around {echo} (s :: String) = proceed (reverse s)
    echo x = x
    relay x = echo x
    relay "d"
    """,
    [
        Result(
            "The tree for the helper",
            derivation("relay"),
            r"""
            (Pred) Γ ⊢ \(x :: a) -> f{a} x : (f : a -> a). a -> a ⇝ \df -> \x -> df x
            └─ (Abs) Γ1 ⊢ \(x :: a) -> f{a} x : a -> a ⇝ \x -> df x
               └─ (App) Γ2 ⊢ f{a} x : a ⇝ df x
                  ├─ (Var-P) Γ2 ⊢ f{a} : a -> a ⇝ df
                  └─ (Var) Γ2 ⊢ x : a ⇝ x
            """,
            note="The paper calls the type variable `t`, and repeats the type argument in the predicate.",
        ),
        Result(
            "The tree for its use",
            derivation("main", without=r"\((Var|Lit)\)"),
            """
            (App) Γ ⊢ h{[Char]} "d" : [Char] ⇝ <h, {n1}> <f, {n1, n2}> "d"
            ├─ (Rel) Γ ⊢ h{[Char]} : [Char] -> [Char] ⇝ <h, {n1}> <f, {n1, n2}>
            │  ├─ (Var-A) Γ ⊢ h{[Char]} : (f : [Char] -> [Char]). [Char] -> [Char] ⇝ <h, {n1}>
            │  └─ (Var-A) Γ ⊢ f{[Char]} : [Char] -> [Char] ⇝ <f, {n1, n2}>
            """,
            difference=Difference(
                17,
                r"""
                (App) Γ ⊢ h{[Char]} "d" : [Char] ⇝ (\df -> <h df, {n1}>) <f, {n1, n2}> "d"
                ├─ (Rel) Γ ⊢ h{[Char]} : [Char] -> [Char] ⇝ (\df -> <h df, {n1}>) <f, {n1, n2}>
                │  ├─ (Var-A) Γ ⊢ h{[Char]} : (f : [Char] -> [Char]). [Char] -> [Char] ⇝ \df -> <h df, {n1}>
                │  └─ (Var-A) Γ ⊢ f{[Char]} : [Char] -> [Char] ⇝ <f, {n1, n2}>
                """,
            ),
            note="The premises for the advice and the literal are left out, as in the paper, and woven terms have no "
            "type arguments.",
        ),
    ],
    {"note": "n1", "quote": "n2", "echo": "f", "relay": "h", "decho": "df"},
)
