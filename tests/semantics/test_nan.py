"""Orderings of structures that hold a NaN are GHC's."""

import subprocess

import pytest

from aspectfun import loads

TYPES = """\
data D = D Double deriving (Eq, Ord)
data Three = A | B | Three Double deriving (Eq, Ord)
data Four a = E Int | F Int | G Int | Four a deriving (Eq, Ord)
newtype N a = N a deriving (Eq, Ord)
table x y = (x < y, x <= y, x > y, x >= y, x == y, x /= y, compare x y)
both f = let nan = 0.0 / 0.0 in (table (f nan) (f 1.0), table (f 1.0) (f nan))
"""
FLOATING = "(False,False,False,False,False,True,GT)"
SWAPPED = "(False,True,False,True,False,True,GT)"
COMPARED = "(False,False,True,True,False,True,GT)"
SHAPES = {
    "id": FLOATING,
    "N": FLOATING,
    "N . N": FLOATING,
    "D": SWAPPED,
    "N . D": SWAPPED,
    "Three": SWAPPED,
    "Just": SWAPPED,
    r"\x -> (x, [True | False])": SWAPPED,
    r"\x -> (True, [x])": SWAPPED,
    "Four": COMPARED,
    r"\x -> [x]": COMPARED,
    r"\x -> N [(x, True)]": COMPARED,
    "Map.singleton True": COMPARED,
}
MAIN = "putStr (unlines [" + ", ".join(f"show (both ({shape}))" for shape in SHAPES) + "])"
EXPECTED = "".join(f"({row},{row})\n" for row in SHAPES.values())
LOCAL = """\
nan = 0.0 / 0.0
above x y = let over a b = a > b
                deep n a b = if n == 0 then over a b else deep (n - 1) a b
            in (deep 2 x y, deep 2 [x] [y], deep 2 (Just x) (Just y))
(above nan 1.0, above [nan] [1.0], max [nan] [1.0], max (nan, 0) (1.0, 0))
"""
GHC = pytest.mark.ghc


@pytest.mark.parametrize(
    "options",
    [
        *({"engine": engine} for engine in ("ea", "woven", "monadic", "python")),
        pytest.param({"engine": "ghc"}, marks=GHC),
        pytest.param({"engine": "ghc", "scheme": "full"}, marks=GHC),
    ],
)
def test_each_type_answers_in_its_own_style(options):
    assert loads(TYPES + MAIN).run(**options).text == EXPECTED


@pytest.mark.parametrize("engine", ["ea", "python"])
def test_local_polymorphism_keeps_the_style(engine):
    assert loads(LOCAL).run(engine).value == "((False,True,False),(True,True,False),[NaN],(1.0,0))"


@GHC
def test_the_expected_answers_are_ghc_s(tmp_path):
    (tmp_path / "Main.hs").write_text(f"import qualified Data.Map as Map\n{TYPES}main = {MAIN}")
    assert subprocess.run(["runghc", tmp_path / "Main.hs"], capture_output=True, text=True).stdout == EXPECTED
