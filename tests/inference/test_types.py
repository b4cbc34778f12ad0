"""The types that inference gives."""

import pytest

from aspectfun.core.terms import Global
from aspectfun.core.traverse import subterms
from aspectfun.core.types import INT, UNIT, is_unfixed, lettering, list_of, show_type, substitute


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("f g h x = g (h x)", "(a -> b) -> (c -> a) -> c -> b"),
        ("f = map fst", "[(a, b)] -> [a]"),
        ("f = let same x = x in (same 1, same 'c')", "(Int, Char)"),
        ("f x = let pair y = (x, y) in (pair 1, pair True)", "a -> ((a, Int), (a, Bool))"),
        ("f x = x + x", "Int -> Int"),
        ("f x = x + 0.5", "Double -> Double"),
        ("f = let twice x = x + x in twice 1.5", "Double"),
        ("f = sum", "[Int] -> Int"),
        ("f n = subtract (product [2.0]) (fromIntegral n)", "Int -> Double"),
        ("f a b = [a .. b]", "Int -> Int -> [Int]"),
        ("f a = [a .. 'z']", "Char -> [Char]"),
        ("f = (g 1, g True)\ng x = x", "(Int, Bool)"),
        ("f x = g x\ng y = f y", "a -> b"),
        ("f :: [a] -> Int\nf [] = 0\nf (x:xs) = f [xs]", "[a] -> Int"),
        ("g :: a -> Bool\ng x = f x || f [x]\nf y = g y", "a -> Bool"),
        ("f :: Integer -> Float -> String\nf _ _ = []", "Int -> Double -> [Char]"),
        ("type Two a = (a, a)\nf :: Two (Two b) -> b\nf p = fst (fst p)", "((a, a), (a, a)) -> a"),
        ("(f, n) = (\\x -> x, 1)", "a -> a"),
        ("f = (id :: [a] -> [a])", "[a] -> [a]"),
        ("f r = do { x <- readIORef r; return [x] }", "IORef a -> IO [a]"),
        ("f :: _a -> _a\nf x = x", "a -> a"),
        ("data T a = forall a. T a\nf x = case T x of T _ -> x", "a -> a"),
        ("data T _a = forall _a. T _a\nf x = case T x of T _ -> x", "a -> a"),
        ("data+ T b = ... | forall a. B a b\ndata T a = A a\nf = B 'c'", "a -> T a"),
        ("xs = head f : xs\nf = [head xs]", "[a]"),
    ],
)
def test_principal_type(elaborated, source, expected):
    (f,) = [d for d in elaborated(source, need_main=False).definitions if d.name == "f"]
    assert show_type(substitute(f.type, lettering(f.type))) == expected


def test_variables_keep_their_written_names_in_order_of_appearance(elaborated):
    (f,) = elaborated("f :: z -> k -> z\nf x _ = x", need_main=False).definitions
    assert f.variables == ("z", "k")


def uses(term, name):
    return [each for each in subterms(term) if isinstance(each, Global) and each.name == name]


def test_a_variable_that_nothing_fixes_is_unfixed(elaborated):
    (use,) = uses(elaborated("size xs = 0\nsize []").main, "size")
    assert is_unfixed(use.types[0].args[0].name)


def test_a_variable_of_a_group_mate_is_unfixed(elaborated):
    f, g = elaborated("f x = (g (); x)\ng () = (f undefined; ())\n1").definitions[:2]
    assert (len(f.variables), g.variables) == (1, ())
    assert is_unfixed(uses(g.body, "f")[0].types[0].name)


@pytest.mark.parametrize(
    ("source", "expected"), [("[]", list_of(UNIT)), ("main :: [a]\nmain = tail main", list_of(UNIT)), ("sum []", INT)]
)
def test_the_main_type_is_ground(elaborated, source, expected):
    assert elaborated(source).main_type == expected
