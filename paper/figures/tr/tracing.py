from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import derivation, edited, listing, trace, types

_CALLS = '(relay "c", relay [1], echo [2])'

FIGURE = Figure(
    "TR §1 and §4.2, Example 1; SAS §1 and §3, Example 1",
    "Three tracers with ever narrower scopes",
    f"""
    leave@advice around {{echo}} (x) = set! result = proceed x; println "exiting from echo"; result
    lists@advice around {{echo}} (xs :: [a]) = println "entering with a list"; proceed xs
    texts@advice around {{echo}} (s :: String) = println ("entering with " ++ s); proceed s
    echo x = x
    relay x = echo x
    {_CALLS}
    """,
    [
        Result(
            "The trace",
            trace,
            """
            entering with a list
            entering with c
            exiting from h
            entering with a list
            exiting from h
            entering with a list
            exiting from h
            """,
            edit="Our first advice returns the result. The paper's returns `()`, and is ill typed: see slip 9.",
        ),
        Result(
            "The advised types",
            types("echo", "relay"),
            """
            h :: forall a. a -> a
            f :: forall a. (h : a -> a). a -> a
            """,
        ),
        Result(
            "The chains",
            listing("woven", "relay", "main"),
            """
            f dh x = dh x
            main = (f <h, {n3, n4, n5}> "c", f <h, {n3, n4}> [1], <h, {n3, n4}> [2])
            """,
        ),
        Result(
            "The tree for the helper",
            derivation("relay"),
            r"""
            (Pred) Γ ⊢ \(x :: a) -> h{a} x : (h : a -> a). a -> a ⇝ \dh -> \x -> dh x
            └─ (Abs) Γ1 ⊢ \(x :: a) -> h{a} x : a -> a ⇝ \x -> dh x
               └─ (App) Γ2 ⊢ h{a} x : a ⇝ dh x
                  ├─ (Var-P) Γ2 ⊢ h{a} : a -> a ⇝ dh
                  └─ (Var) Γ2 ⊢ x : a ⇝ x
            """,
            edit="In SCP's notation, which shows types and calls TR's (Var) for an advice parameter (Var-P).",
        ),
        Result(
            "The tree for the first call",
            edited({_CALLS: 'relay "c"'}, derivation("main", without=r"\(Lit\)|⊢ (leave|lists|texts)")),
            """
            (App) Γ ⊢ f{[Char]} "c" : [Char] ⇝ f <h, {n3, n4, n5}> "c"
            ├─ (Rel) Γ ⊢ f{[Char]} : [Char] -> [Char] ⇝ f <h, {n3, n4, n5}>
            │  ├─ (Var) Γ ⊢ f{[Char]} : (h : [Char] -> [Char]). [Char] -> [Char] ⇝ f
            │  └─ (Var-A) Γ ⊢ h{[Char]} : [Char] -> [Char] ⇝ <h, {n3, n4, n5}>
            """,
            edit="In SCP's notation too. The premises for the advice and the literal are left out, as in the paper.",
        ),
    ],
    {"leave": "n3", "lists": "n4", "texts": "n5", "echo": "h", "relay": "f", "decho": "dh"},
)
