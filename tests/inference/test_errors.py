"""Each rejection has its code, its place and the user's own names."""

import pytest

SOME = "data S = forall a. S a\n"

REJECTED = [
    ("lenght []", "scope", "lenght", "did you mean `length`?"),
    ("Jsut 1", "scope", "Jsut", "did you mean `Just`?"),
    ("f :: Strng\nf = f\n1", "scope", "Strng", "did you mean `String`?"),
    ("primForce 1", "scope", "primForce", "is not defined"),
    ("primLength 0 []", "scope", "primLength", "is not defined"),
    ("proceed 1", "scope", "proceed", "only in an advice"),
    ("f x x = 1\n1", "scope", "x", "bound twice"),
    ("let a = 1; b = 2; (a, c) = (1, 2) in a", "scope", "a", "defined twice"),
    ("f :: Int\nf :: Int\nf = 1\n1", "scope", "f", "two signatures"),
    ("size :: Int\nsiez = 1\n1", "scope", "size", "did you mean `siez`?"),
    ("data A = X\ndata B = X\n1", "scope", "X", "the constructor `X` is defined twice"),
    ("data A = X\ntype A = Int\n1", "scope", "A", "the type `A` is defined twice"),
    ("data T = A b\n1", "scope", "b", "not in scope"),
    ("data+ Shap = X\ndata Shape = Y\n1", "scope", "Shap", "did you mean `Shape`?"),
    ("f = 1", "scope", "", "no main expression"),
    ("main = 1\n2", "scope", "2", "two main expressions"),
    ("main x = 1", "type", "main", "no parameters"),
    ("1 + 2.0", "type", "2.0", "expected `Int`, but this has type `Double`"),
    ("True + 1", "type", "True", "expected `Int` or `Double`, but `True` has type `Bool`"),
    ("[1, 'a']", "type", "'a'", "expected `Int`, but this has type `Char`"),
    ("not True False", "type", "not", "applied to 2 arguments"),
    ("length (map not)", "type", "map not", "is an argument missing?"),
    ("main = print (1 + 2)", "type", "1 + 2", "write `putStrLn (show x)`"),
    ("mapM_ print [1]", "type", "print", "write `putStrLn (show x)`"),
    ("do { x <- Just 1; return x }", "type", "Just 1", "for `IO` alone"),
    ("f x = x x\n1", "type", "x", "infinite type"),
    ("f g = (g 1, g True)\n1", "type", "True", "expected `Int`"),
    ("set! f = id; (f 1, f True)", "type", "True", "expected `Int`"),
    ("let d x = x + x in (d 1, d 1.0)", "type", "1.0", "expected `Int`"),
    ("d x = x + x\nd 1.0", "type", "1.0", "expected `Int`"),
    ("[1.0 .. 2.0]", "type", "1.0", "a range is of `Int` or of `Char`"),
    ("f :: Num t => t -> t\nf x = x + x\n1", "type", "x + x", "write `Int` or `Double` for `t`"),
    ("f :: t -> u\nf x = x\n1", "type", "x", "expected `u`, but `x` has type `t`"),
    ("f :: a -> a\nf x = (x :: a)\n1", "type", "x", "`a'`"),
    ("f x = let { g :: a -> a; g y = x } in g\n1", "type", "x", "tied to one from outside"),
    ("f (Just a b) = 1\n1", "type", "Just a b", "`Just` has 1 field"),
    ("let () = 1 in 2", "type", "()", "this pattern"),
    ("data Bool = True\nif True then 1 else 2", "type", "True", "the program's own `Bool` is not the prelude's"),
    ("f :: Maybe\nf = f\n1", "type", "Maybe", "takes 1 argument"),
    ("type A = [B]\ntype B = A\n1", "type", "A", "in terms of itself"),
    ("data+ Maybe a = Many\n1", "type", "Maybe", "cannot be extended"),
    ("data T a = A\ndata+ T = B\n1", "type", "T", "has 1 parameter"),
    (SOME + "f (S x) = x\n1", "type", "x", "would escape"),
    (SOME + "f (S x) y = x == y\n1", "type", "y", "would escape"),
    (SOME + "f (S x) (S y) = x == y\n1", "type", "y", "hidden by this match"),
    (SOME + "f ss = [x | S x <- ss]\n1", "type", "x", "would escape"),
    (SOME + "f m = do { S x <- m; return x }\n1", "type", "x", "would escape"),
    (SOME + "f s | S x <- s = x\n1", "type", "x", "would escape"),
    (SOME + "f s = let S x = s in 1\n1", "type", "S x", "hides a type"),
    (SOME + "f ~(S x) = 1\n1", "type", "S x", "hides a type"),
    ("var x :: [a]\n1", "type", "[a]", "must be ground"),
    ("var x :: Char\n1", "type", "x", "needs an initial value"),
    ("var x :: Int = 'c'\n1", "type", "'c'", "expected `Int`"),
    ("var x :: Int\ngetX = 1\n1", "scope", "getX", "defined twice"),
    ("aspect a where\n  var x :: Int\ngetX", "scope", "getX", "private to the aspect `a`"),
    ("aspect a where\n  var x :: Int\nadvice around {setX} (v) = ()\n1", "scope", "setX", "private"),
    ("n@advice around {id} (x) = x\nn 1", "scope", "n", "is an advice"),
    ("f@advice around {id} (x) = x\nf x = x\n1", "scope", "f", "defined twice"),
    ("trace@advice around {id} (x) = x\nadvice around {trase} (x) = x\n1", "scope", "trase", "mean `trace`?"),
    ("advice around {any\\[missing]} (x) = proceed x\n1", "scope", "missing", "is not defined"),
    ("n@advice around {id + cflow(n)} (x) = x\n1", "scope", "n", "a `cflow` needs a function"),
    ("advice around {const x, id} (y) = x\n1", "scope", "x", "not bound by every pointcut"),
    ("advice around {id} (x :: a) = proceed (x + x)\n1", "type", "x + x", "in the scope of `advice1`"),
    ("advice around {c} (x) = x\nc = 1\n1", "advice-type", "c", "`c` is not a function"),
    ("advice around {id - cflow(c)} (x) = x\nc = 1\n1", "advice-type", "id", "`c` is not a function"),
    ("advice around {pi} (x) = x\n1", "advice-type", "pi", "`pi` is not a function"),
    ("var x :: Int\nadvice around {getX} (v) = v\n1", "advice-type", "getX", "a getter"),
    ("advice around {id x} (y) = proceed y\n1", "advice-type", "id x", "`id` has 1 parameter"),
    ("advice around {not} (x :: Int) = proceed x\n1", "advice-type", "not", "can never apply"),
    ("advice around {(+)} (x :: Bool) = proceed x\n1", "advice-type", "(+)", "can never apply"),
    ("advice around {id} (x) = proceed (x + 1)\n1", "advice-type", "id", "the scope `:: Int`"),
    ("advice around {fst} (p :: (a, b)) = snd p\n1", "advice-type", "fst", "as general as `(a, b) -> a`"),
    ("advice around {const x} (y :: Int) = proceed (x + y)\n1", "advice-type", "const x", "`a -> Int -> a`"),
    ("advice around {sqrt} (x) = proceed (x + x)\n1", "advice-type", "sqrt", "`:: Double`"),
    ("advice around {any} (x) = 1\nf x = 1\ng x = 'c'\n1", "advice-type", "any", "`any\\[g]`"),
    ("advice around {f x, any} (y) = proceed y\nf x y = y\n1", "advice-type", "any", "selects `f` twice"),
    ("n@advice around {n} (x) = proceed x\n1", "advice-cycle", "n", "advises itself"),
]


@pytest.mark.parametrize(("source", "code", "marked", "words"), REJECTED)
def test_rejection(rejection, source, code, marked, words):
    error = rejection(source)
    assert error.code == code
    assert error.span.source.text[error.span.start : error.span.end].startswith(marked)
    assert words in "\n".join([error.message, *[note.message for note in error.notes]])
    assert "%" not in error.message


def test_a_name_defined_in_two_files_shows_both_places(rejection):
    error = rejection("g = 1\nf x = 1", "f y = 2\nf 1")
    assert (str(error.span), str(error.notes[0].span)) == ("file2.af:1:1", "file1.af:2:1")


@pytest.mark.parametrize(
    "source",
    [
        "f0 x = (x, x)\n" + "".join(f"f{i + 1} x = f{i} (f{i} x)\n" for i in range(30)) + "1",
        "f x0 = " + "".join(f"case (x{i}, x{i}) of x{i + 1} -> " for i in range(60)) + "1\n1",
        "id " * 60 + "1",
        "type T0 = Int\n" + "".join(f"type T{i + 1} = (T{i}, T{i})\n" for i in range(60)) + "1",
        "type P a = (a, a)\nf :: " + "P (" * 60 + "Int" + ")" * 60 + "\nf = f\n1",
    ],
    ids=["let", "case", "application", "synonyms", "nested synonym"],
)
def test_an_exponential_type_is_a_limit(rejection, source):
    error = rejection(source)
    assert error.code == "limit"
    assert error.span is not None
