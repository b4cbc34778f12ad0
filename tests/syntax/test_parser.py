"""Each source is compared with a twin whose structure is spelt out in brackets and braces."""

import pytest

from aspectfun.core import limits
from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.syntax import tree
from aspectfun.core.syntax.parser import parse, parse_module
from aspectfun.core.syntax.printer import show_module
from aspectfun.core.syntax.source import decode, from_text, read


@limits.deep
def parsed(*texts):
    return parse([from_text(f"{index}.af", text) for index, text in enumerate(texts)])


TWINS = [
    ("1 + 2 * 3 - 4", "(1 + (2 * 3)) - 4"),
    ("f . g . h $ x", "(f . (g . h)) $ x"),
    ("-2 ^ 2", "-(2 ^ 2)"),
    ("-7 `div` 2", "-(div 7 2)"),
    ("a == -1", "a == (-1)"),
    ("(1 +)", "(+) 1"),
    ("(+ 1 * 2)", "(+ (1 * 2))"),
    ("a + \\x -> x + 1", "a + (\\x -> (x + 1))"),
    ("a; b; c", "a; (b; c)"),
    ("\\x -> a; b", "\\x -> (a; b)"),
    ("let x = 1 in a; b", "let x = 1 in (a; b)"),
    ("if c then a; b else d; e", "(if c then (a; b) else d); e"),
    ("case x of A -> a; b; B -> c", "case x of { A -> (a; b); B -> c }"),
    ("let f = a; b; g x = c in d", "let { f = (a; b); g x = c } in d"),
    ("let f = case x of A -> 1; g = 2 in d", "let { f = case x of { A -> 1 }; g = 2 } in d"),
    ("let x = 1; y :: Int; y = 2 in y", "let { x = 1; y :: Int; y = 2 } in y"),
    ("let x = a; y :: Int in x", "let { x = (a; (y :: Int)) } in x"),
    ("let a = 1; f x | x = 1 | y = 2 in a", "let { a = 1; f x | x = 1 | y = 2 } in a"),
    ("f x | c = a; b\n    | d = e\n1", "f x | c = (a; b) | d = e\n1"),
    ("set! x = a; b; c", "let! x = a in (b; c)"),
    ("set! x = case y of A -> 1; B -> 2; x", "let! x = case y of { A -> 1; B -> 2 } in x"),
    ("do a; x <- b; c", "do { a; x <- b; c }"),
    ("do (a; b); c", "do { (a; b); c }"),
    ("do let x = 1; y = 2; f x", "do { let { x = 1; y = 2 }; f x }"),
    ("do\n  if a\n  then b\n  else c\n  d", "do { if a then b else c; d }"),
    ("do { if a; then b; else c }", "do { if a then b else c }"),
    ("do\n  let x = 1\n  in f x\n  g", "do { let x = 1 in f x; g }"),
    ("do\n  f $ do\n    a\n    b\n  c", "do { f $ do { a; b }; c }"),
    ("f x = case x of\n  A -> y\n  where y = 1\n1", "f x = case x of { A -> y } where { y = 1 }\n1"),
    ("f x = if x\nthen [1,\n 2\n]\nelse let y = 1\nin y\n1", "f x = if x then [1, 2] else let y = 1 in y\n1"),
    ("f x = x in g y = let z = y in z in\n     f 1", "f x = x\ng y = let z = y in z\nf 1"),
    ("f x = case x of\n\tA -> 1\n        B -> 2\n1", "f x = case x of { A -> 1; B -> 2 }\n1"),
    ("let a = 1;\n    b = 2;\nin a", "let { a = 1; b = 2 } in a"),
    ("a = 1; b = 2\na", "a = 1\nb = 2\na"),
    ("x <+> y = x\n(x:_) `at` 0 = x\n(f <.> g) x = x\n1", "(<+>) x y = x\nat (x:_) 0 = x\n(<.>) f g x = x\n1"),
    ("main = a +++ b +++ c * d\ninfixr 8 +++", "main = (a +++ (b +++ c)) * d\ninfixr 8 +++"),
    ("a ++ b = a\nx ++ y ++ z * w", "a ++ b = a\n((x ++ y) ++ z) * w"),
    ("f [a, b] (x:y:z) = 1\n1", "f (a : (b : [])) (x : (y : z)) = 1\n1"),
    ("f :: (Eq a, Show a) => a -> a -> a\n1", "f :: forall a. a -> (a -> a)\n1"),
    ("x = 1\nx :: Int", "x = 1\n(x :: Int)"),
    ("data+ T a = ... | C a deriving (Eq, Show)\n1", "data+ T a = C a\n1"),
    ("n @advice around{f x,(*)}(y::Int) = 1\n1", "n@advice around {f x, (*)} (y :: Int) = 1\n1"),
    ("1 --> 2 {- a {- nested -} comment -} // more\n-- end", "1 --> 2"),
    ("(λx → x − 1) (λy. y)", "(\\x -> x - 1) (\\y -> y)"),
    ("f t’ = (“a”, ’b’)\n1", "f t' = (\"a\", 'b')\n1"),
    ("cafe\u0301\u00a0λόγος", "caf\u00e9 (λόγος)"),
    ('"\\SOH\\SO\\&H\\x41\\o101\\^A\\   \n   \\!"', '"\\1\\14HAA\\1!"'),
    ("0xff + 0o17 + 1e2", "255 + 15 + 100.0"),
]


@pytest.mark.parametrize(("source", "twin"), TWINS)
def test_structure(source, twin):
    module = parsed(source)
    assert module == parsed(twin)
    assert module == parsed(show_module(module))


def test_keywords_of_aspects_are_ordinary_names_elsewhere():
    module = parsed("var x = x\naspect y = y\nadvice z = z\nany even (around cflow)")
    assert [item.name for item in module.items] == ["var", "aspect", "advice"]


def test_pointcuts():
    (advice,) = parsed("advice around {any\\[f] - cflowbelow(g(_ :: Int))} (x) = x\n1").items
    condition = tree.CflowDecl(False, True, tree.Name("g"), tree.TypeName("Int"))
    assert advice.pointcuts == (tree.PointcutDecl(None, (), (tree.Name("f"),), (condition,)),)


def test_fixity_crosses_files():
    assert parsed("a +++ b +++ c", "infixr 5 +++").main == parsed("a +++ (b +++ c)").main


@pytest.mark.parametrize(
    ("source", "place", "words"),
    [
        ("f x = (x + 1\nf 2", "1:7", "never closed"),
        ("f x = x +\nf 2", "1:10", "expected an expression"),
        ("1 == 2 == 3", "1:8", "need brackets"),
        ("1 * -2", "1:5", "minus sign"),
        ("(* 1 + 2)", "1:2", "section"),
        ('x = "abc\nx', "1:5", "not closed"),
        ("'ab'", "1:1", "one character"),
        ('"\\q"', "1:1", "unknown escape"),
        ("1 {- a", "1:3", "never closed"),
        ("f 1\ng x = x", "1:1", "must come last"),
        ("f 0 = 1\nf a b = 2\n1", "2:1", "different numbers"),
        ("do x <- a", "1:4", "must end with"),
        ("import Data.List\n1", "1:1", "no modules"),
        ("import qualified Data.Map as Map\n1", "1:1", "no modules"),
        ("import Data.List (sort)\n1", "1:1", "no modules"),
        ("module Main (main) where\nmain = 1", "1:1", "no modules"),
        ("class Eq a => Shape a where\n  area :: a -> Int\n1", "1:1", "no type classes"),
        ("data T = T\ninstance Show T where\n  show t = []\n1", "2:1", "no type classes"),
        ("data P = P { x :: Int }\n1", "1:12", "no records"),
        ("advice before {f} (x) = x\n1", "1:8", "`around`"),
        ("f “a", "1:3", "curly quote"),
        ("f x = x)\n1", "1:8", "found `)`"),
    ],
)
def test_errors_have_a_place_and_a_cause(source, place, words):
    with pytest.raises(AspectFunError) as raised:
        parsed(source)
    assert str(raised.value).startswith(f"0.af:{place}: error[parse]: ")
    assert words in raised.value.message


@pytest.mark.parametrize(
    "source",
    [
        "(" * 100_000 + "1" + ")" * 100_000,
        "[" * 100_000,
        "1" + " + 1" * 6000,
        "a; " * 6000 + "1",
        "\\x -> " * 6000 + "1",
        "f :: " + "a -> " * 6000 + "a\n1",
        "(" * 100 + "1" + (" + 1" * 100 + ")") * 100,
    ],
    ids=lambda source: source[:8],
)
def test_deep_nesting_is_a_limit(source):
    with pytest.raises(AspectFunError) as raised:
        parsed(source)
    assert raised.value.code == "limit"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_files_as_editors_save_them(encoding, line_end):
    text = '-- 注釈\ncafé = "é"\ncafé'
    assert decode("a.af", text.replace("\n", line_end).encode(encoding)).text == text


def test_a_legacy_code_page_is_named():
    with pytest.raises(AspectFunError, match=r"a.af:2:5: .*code page"):
        decode("a.af", 'x = 1\n"café"'.encode("cp1252"))


def test_an_unreadable_file_is_bad_usage(tmp_path):
    with pytest.raises(AspectFunError) as raised:
        read(tmp_path)
    assert raised.value.exit_code == 2


def test_a_haskell_file_may_have_any_bytes_in_its_comments():
    assert len(parse_module([decode("A.hs", "-- café\nx = 1 {- é -}".encode("cp1252"))]).items) == 1
    for text in ('x = "café"', "café = 1"):
        with pytest.raises(AspectFunError, match="not UTF-8"):
            parse_module([decode("A.hs", text.encode("cp1252"))])
