from aspectfun.paper.figures.model import Figure, Result
from aspectfun.paper.figures.observe import edited, prints

_MORSE = """\
morse@advice around {collect} (x) = case cast x :: Maybe [Morse] of
  Just signs -> [map (\\sign -> if sign == Dot then '.' else '-') signs]
  Nothing -> proceed x
"""

FIGURE = Figure(
    "SCP §2.2.3; EXT §4",
    "Collecting the strings in any structure",
    """\
data Part = forall a. Part a [Part]
data Morse = Dot | Dash

part x = Part x (parts x)
parts :: a -> [Part]
parts _ = []
advice around {parts} (xs :: [a]) = map part xs
advice around {parts} ((x, y) :: (a, b)) = [part x, part y]

gather (Part x inside) = case collect x of { [] -> concatMap gather inside; found -> found }
collect :: a -> [String]
collect _ = []
text@advice around {collect} (x) = maybe (proceed x) (\\s -> [s]) (cast x :: Maybe String)
"""
    + _MORSE
    + """
gather (part ([("left", 1), ("right", 2)], [Dot, Dash]))
""",
    [
        Result(
            "Without `morse`, advice that casts finds the strings under a hidden type",
            edited({_MORSE: ""}, prints),
            '["left", "right"]',
            in_words=True,
        ),
        Result("One more advice adds a kind of string", prints, '["left", "right", ".-"]', in_words=True),
        Result(
            "With a type scope in place of the cast, the advice never fires",
            edited(
                {_MORSE: "", "(x) = maybe (proceed x) (\\s -> [s]) (cast x :: Maybe String)": "(s :: String) = [s]"},
                prints,
            ),
            "[]",
            in_words=True,
        ),
    ],
)
