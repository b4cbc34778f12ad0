from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import listing, trace, types

FIGURE = Figure(
    "SCP §2.2.2, Example 2",
    "Tracing every function, and strings in more detail",
    """
    note@advice around {any} (x) = println ("entering " ++ tjp); proceed x
    quote@advice around {echo} (s :: String) = println ("argument string: " ++ show s); proceed s
    echo x = x
    relay x = echo x
    (echo 10, echo "c", relay "d")
    """,
    [
        Result(
            "The trace",
            trace,
            """
            entering f
            entering f
            argument string: "c"
            entering h
            entering f
            argument string: "d"
            """,
            edit="We corrected the paper's advice, which does not quite write this trace: see slip 9.",
        ),
        Result(
            "The advised types of §4.1",
            types("echo", "relay"),
            """
            f :: forall a. a -> a
            h :: forall a. (f : a -> a). a -> a
            """,
        ),
        Result("The woven helper of §4.1", listing("woven", "relay"), "h df x = df x"),
    ],
    {"echo": "f", "relay": "h", "decho": "df"},
)
