from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import listing, types
from aspectfun.paper.figures.scp._three_kinds import NAMES, PROGRAM

FIGURE = Figure(
    "SCP §4.4, Example 3; TR §4.7, Example 6",
    "The same three kinds of advice, woven and expanded",
    PROGRAM,
    [
        Result(
            "The chains",
            listing("woven", "spread", "wrapped", "direct", "main"),
            r"""
            g df x = (df x, f (x, x), <f, {nscope}> [x])
            h x = (\df -> <g df, {<n, {n2nd}>}>) <f, {nscope}> [x]
            k df x = (\df -> <g df, {<n, {n2nd}>}>) df x
            main = (h 1, k f 2)
            """,
        ),
        Result(
            "The advised types",
            types("same", "spread", "wrapped", "direct"),
            """
            f :: forall a. a -> a
            g :: forall a. (f : a -> a). a -> (a, (a, a), [a])
            h :: forall a. a -> ([a], ([a], [a]), [[a]])
            k :: forall a. (f : a -> a). a -> (a, (a, a), [a])
            """,
            in_words=True,
            note="§3.2 prints the plain types, §5.2 the predicate of `g`, and §4.4 a parameter for each predicate.",
        ),
        Result(
            "After chain expansion and type erasure",
            listing("expanded", "spread", "wrapped", "direct", "main"),
            """
            g df x = (df x, f (x, x), nscope f [x])
            h x = n2nd (n (g (nscope f))) [x]
            k df x = n2nd (n (g df)) x
            main = (h 1, k f 2)
            """,
            edit=r"The paper's two applications of `\df` are β-reduced, as our expansion does at once.",
        ),
    ],
    NAMES,
)
