from aspectfun.api import loads
from aspectfun.paper.figures.model import Figure, Result


def _weavable(text: str) -> str:
    sites = loads(text).explain().json["sites"]
    return "\n".join(
        [
            f"wv({site['name']} : {site['type']}) is {not site['deferred']}, "
            f"chain {[link['advice'] for link in site['chain']]}"
            for site in sites
        ]
    )


FIGURE = Figure(
    "SCP §4.2, Definition 1; TR §4.2, Definition 2",
    "Where a call can be woven",
    """
    lists@advice around {same} (xs :: [a]) = proceed (reverse xs)
    numbers@advice around {same} (n :: Int) = proceed (n + 1)
    same x = x
    anything x = same x
    truth b = same (not b)
    """,
    [
        Result(
            "The weavable constraint at a variable and at `Bool`",
            _weavable,
            """
            wv(f : a -> a) is False, chain []
            wv(f : Bool -> Bool) is True, chain []
            """,
            in_words=True,
        )
    ],
    {"same": "f"},
)
