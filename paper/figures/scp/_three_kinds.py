"""Our program for SCP Example 3, which is TR Example 6."""

PROGRAM = """
behead@advice around {same} (xs :: [a]) = proceed (drop 1 xs)
pass@advice around {spread} (x) = proceed x
passOn@advice around {pass} (x) = proceed x
same x = x
spread x = (same x, same (x, x), same [x])
wrapped x = spread [x]
direct x = spread x
(wrapped 1, direct 2)
"""

NAMES = {
    "behead": "nscope",
    "pass": "n",
    "passOn": "n2nd",
    "same": "f",
    "spread": "g",
    "wrapped": "h",
    "direct": "k",
    "dsame": "df",
    "dsame1": "df",
}
