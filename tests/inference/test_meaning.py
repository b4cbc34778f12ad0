"""What desugared programs compute, and where they fail."""

import pytest

VALUES = [
    ("f x | Just y <- x, let z = y + 1, z > 2 = z\n    | otherwise = 0\nmap f [Nothing, Just 1, Just 2]", "[0,0,3]"),
    ("f x | x < 0 = 1 | x < y = 2 where y = 5\nf _ = 3\nmap f [-1, 1, 9]", "[1,2,3]"),
    ('f "ab" = 1\nf (\'a\':_) = 2\nf "" = 3\nf _ = 4\nmap f ["ab", "ac", "", "z"]', "[1,2,3,4]"),
    ("f (-1) = 'n'\nf 0 = 'z'\nf _ = 'p'\nmap f [-1, 0, 1]", '"nzp"'),
    ("f ~(a, ~(b, c)) = b\nf (undefined, (2, undefined))", "2"),
    ("f ~(a, b) = 1\nf undefined", "1"),
    ("let whole@(a, b) = (1, a + 1) in (whole, b)", "((1,2),2)"),
    ("let (same, n) = (id, 1) in (same n, same True)", "(1,True)"),
    ("(a, b) = (1, 2)\n[c] = [a + b]\nc", "3"),
    ("let _ = undefined; Just x = Nothing in 1", "1"),
    ("let a = (let c = b in c); b = 1 : a in take 3 a", "[1,1,1]"),
    ("let a = b; b = a in 1", "1"),
    ("newtype N = N Int\nf (N _) = 1\n(f undefined, N 2)", "(1,N 2)"),
    ("data P = P !Int Int\ncase P 1 undefined of P x _ -> x", "1"),
    ('[(x, y) | Just x <- [Just 1, Nothing, Just 0], let z = x, y <- "ab", z > 0]', "[(1,'a'),(1,'b')]"),
    ("take 2 [x | x <- [1 ..], even x]", "[2,4]"),
    ("(['a' .. 'c'], take 2 ['x' ..], ['a', 'c' .. 'f'], take 2 ['c', 'b' ..])", '("abc","xy","ace","cb")'),
    ("enumFromTo a b = []\nnegate x = 0\nmap f = 0\n([1 .. 2], ['a' .. 'b'], let x = 1 in - x)", '([1,2],"ab",-1)'),
    ("f $ x = x\na && b = 7\n(not $ 1, True && False)", "(1,7)"),
    ("(zipWith (,) [1] [2], map (: []) [1], foldr (&&) True [False], (`seq` 2) 1)", "([(1,2)],[[1]],False,2)"),
    ("data Maybe a = Just a a\n(Just 1 2, lookup 1 [(1, 2)])", "(Just 1 2,Just 2)"),
    ("head (head [tail [1, 2]])", "2"),
    ("data S = forall a. S a (a -> Int) Bool\nf (S x g True) = g x\nf (S y h _) = - h y\nf (S 'a' ord False)", "-97"),
    ("log@advice around {f} (x) = proceed (log x)\nf x = x + 0.0\nf 1.0", "0.0"),
    ("advice around {f} (x) = let tjp = 1; proceed y = y in proceed tjp\nf x = x + 9\nf 5", "1"),
    ("advice around {f} (x :: [a]) = proceed (reverse x :: [a])\nf x = x\nf [1, 2]", "[2,1]"),
    ("advice around {f x, g} (y :: Int) = proceed (y + 1)\nf x y = (x, y)\ng y = y\n(f 1 1, g 1)", "((1,2),2)"),
    ("advice around {f a b, g b a} (c) = a - b + 0\nf a b c = a + b\ng a b c = a + b\n(f 5 1 0, g 5 1 0)", "(4,-4)"),
    ("advice around {(&&)} (a) = \\b -> a || b\n(True && False, and [True, False])", "(True,False)"),
    ("advice around {negate} (x :: Int) = 0\n(negate 1, let x = 1 in - x)", "(0,-1)"),
    ("advice around {sum} (x :: [Int]) = proceed (1 : x)\n(sum [1], sum [1.0])", "(2,1.0)"),
    ("advice around {f + cflow(g)} (x) = 0\nf x = x + 0\ng (a, b) = \\c -> f c\n(f 1, g (1, 2) 3)", "(1,0)"),
    (
        "var i :: Int\nvar d :: Double\nvar b :: Bool\nvar m :: Maybe ()\nvar s :: String\nvar t :: Map.Map Int Int\n"
        "(getI, getD, getB, getM, getS, Map.size getT)",
        '(0,0.0,False,Nothing,"",0)',
    ),
    (
        "aspect p where\n  var x :: Int\n  advice around {setX} (v) = proceed (v + 1)\n  one u = (setX 1; getX)\n"
        "aspect q where\n  var x :: Int\n  advice around {setX} (v) = proceed (v + 2)\n  two u = (setX 1; getX)\n"
        "getX = 9\n(one (), two (), getX)",
        "(2,3,9)",
    ),
]


@pytest.mark.parametrize(("source", "value"), VALUES)
def test_value(outcome, source, value):
    result = outcome(source)
    assert (result.value, result.error) == (value, None)


@pytest.mark.parametrize(
    ("source", "output"),
    [
        ('case (print "a"; 2) of { 0 -> 0; 1 -> 1; n -> n + n }', "a"),
        ('case (print "a"; 2) of _ -> 0', ""),
        ('map ((+) (print "a"; 1)) [1, 2]', "a"),
        ('map (+ (print "a"; 1)) [1, 2]', "a"),
        ('map ((,) (print "a"; 1)) [1, 2]', "a"),
        ('let (x, y) = (print "a"; (1, 2)) in x + y', "a"),
        ('g = (print "a"; \\x -> x + 1)\ng 1 + g 2', "a"),
        ('data P = P !() () !()\nP (print "a") (print "b") (print "c"); 0', "ac"),
        ('newtype N = N ()\nN (print "a"); 0', "a"),
        ('let act = do { putStr "a"; (print "b"; putStr "c") } in do { act; act }', "abcac"),
        ("n = 0\nmain = do { putStr \"a\"; if n > 0 then main else return () }", "a"),
        ("a@advice around {f x, g} (y) = proceed y\nadvice around {a} (y) = print tjp; proceed y\n"
         "f x y = y\ng y = y\n(f 1 2, g 3)", "aa"),
    ],
)  # fmt: skip
def test_effects(outcome, source, output):
    result = outcome(source)
    assert (result.output, result.error) == (output, None)


@pytest.mark.parametrize(
    ("source", "place", "message"),
    [
        ("data A = Dog\nlegs Dog = 4\ndata+ A = Snake Int\nlegs (Snake 1)", (2, 1), "`legs` has no case for `Snake`"),
        ("data A = X | Y\nf a = case a of Just X -> 1\nf (Just Y)", (2, 7), "a `case` in `f` has no case for `Y`"),
        ("f x = go x where go [] = 0\nf [1]", (1, 18), "`go` in `f` has no case for a non-empty list"),
        ("f x | x > 0 = 1\nf 0", (1, 1), "`f` has no case for this value"),
        ("1 + let Just x = Nothing in x", (1, 9), "the pattern that binds `x` has no case for `Nothing`"),
        ("do { Just x <- return Nothing; putStr x }", (1, 6), "a `do` pattern has no case for `Nothing`"),
        ("n@advice around {f} (Just x :: Maybe a) = 1\nf _ = 0\nf Nothing", (1, 1), "`n` has no case for `Nothing`"),
        ("1 + head []", (1, 5), "Prelude.head: empty list"),
        ("map last [[1], []]", (1, 5), "Prelude.last: empty list"),
        ("1 : init []", (1, 5), "Prelude.init: empty list"),
        ("1 + [1] !! 1", (1, 9), "Prelude.!!: index too large"),
        ("f = undefined\n1 + f", (1, 5), "Prelude.undefined"),
        ('1 + (error $ "no")', (1, 6), "no"),
    ],
)
def test_failure(outcome, source, place, message):
    error = outcome(source).error
    assert (error.code, (error.span.line, error.span.column), error.message) == ("runtime", place, message)


def test_added_constructors_come_last_whatever_the_order_of_files(outcome):
    assert outcome("data+ T = B", "data T = A\n(A < B, [A, B])").value == "(True,[A,B])"
