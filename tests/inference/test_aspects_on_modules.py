"""What the advice of an `.af` module can name and use."""

import pytest

import aspectfun

SHOP = """module Shop (Item (..), Priced (..), total) where
data Item = Book { pages :: Int } | Pen deriving Show
class Priced a where price :: a -> Int
instance Priced Item where price item = discount (case item of { Book n -> n; Pen -> 2 })
discount :: Int -> Int
discount n = n - 1
total :: Priced a => [a] -> Int
total items = sum (map price items)
"""
MAIN = """module Main (main) where
import Shop
(label, spare) = (keep "total", [])
keep x = x
main = putStrLn (label ++ show (total [Book 11, Pen], pages (Book 3), keep 1.5, True && False))
"""
PLAIN = "total(11,3,1.5,False)\n"


@pytest.fixture
def load(tmp_path):
    def program(*aspects):
        files = {"Shop.hs": SHOP, "Main.hs": MAIN}
        files |= {f"A{n}.af": f"module A{n} where\nimport Main\nimport Shop\n{a}\n" for n, a in enumerate(aspects)}
        for name, text in files.items():
            (tmp_path / name).write_text(text)
        return aspectfun.load(*[tmp_path / name for name in files if name != "Shop.hs"])

    return program


@pytest.mark.parametrize(
    ("aspects", "text"),
    [
        (["advice around {Shop.discount} (n) = proceed (2 * n) + 1"], "total(26,3,1.5,False)\n"),
        (["import qualified Shop as S\nadvice around {S.discount} (n) = n"], "total(13,3,1.5,False)\n"),
        (
            [
                "import Data.IntMap\nimport Data.Set\nvar m :: IntMap ()\nvar s :: Set ()\n"
                "advice around {pages} (b) = length getM + length getS"
            ],
            "total(11,0,1.5,False)\n",
        ),
        (["advice around {pages} (b) = 7"], "total(11,7,1.5,False)\n"),
        (["advice around {(&&) a} (b) = a || b"], "total(11,3,1.5,True)\n"),
        (["advice around {total} (xs) = price (head xs)"], "total(10,3,1.5,False)\n"),
        (["advice around {keep} (x :: Fractional a => a) = x / 2"], "total(11,3,0.75,False)\n"),
        (["advice around {keep} (s :: String) = reverse s"], "latot(11,3,1.5,False)\n"),
        (['advice around {Shop.any\\[total, price]} (x) = putMsg "" tjp; proceed x'], PLAIN + "Shop.discount\n" * 2),
        (
            [
                "n@advice around {pages} (b) = proceed b",
                'import A0\nadvice around {n} (b :: Show a => a) = putMsg "" (show b); proceed b',
            ],
            PLAIN + "Book {pages = 3}\n",
        ),
        (
            [
                "aspect count where\n  var calls :: Int\n"
                "  advice around {price} (x) = setCalls (getCalls + 1); proceed x\n"
                '  advice around {setCalls} (n) = putMsg "" (show n); proceed n'
            ],
            PLAIN + "1\n2\n",
        ),
        (
            [
                "import qualified Data.Map as Map\nvar seen :: Map.Map Int Int\n"
                "advice around {Shop.discount} (n) = set! r = proceed n; setSeen (Map.insert n r getSeen);\n"
                '  putMsg "" (show (Map.toList getSeen)); r'
            ],
            PLAIN + "[(11,10)]\n[(2,1),(11,10)]\n",
        ),
        (
            [
                "data+ Item = Gift\n"
                "advice around {total} (xs :: [Item]) = proceed (Gift : xs)\n"
                "advice around {price} (x :: Item) = case x of { Gift -> 100; _ -> proceed x }"
            ],
            "total(111,3,1.5,False)\n",
        ),
        (
            [
                "class Named a where name :: a -> String\ninstance Named Double where name d = showAny d; \n"
                'cast = 1\nadvice around {keep} (x :: Named a => a) = putMsg "" (name x ++ show cast); proceed x'
            ],
            PLAIN + "1.51\n",
        ),
    ],
)
def test_advice(load, aspects, text):
    outcome = load(*aspects).run("ea")
    assert (outcome.error, outcome.text) == (None, text)


@pytest.mark.parametrize(
    ("aspect", "code", "words"),
    [
        ("advice around {discount} (n) = n", "scope", "`Shop.discount`"),
        ("advice around {Shop.discont} (n) = n", "scope", "`Shop.discont` is not defined"),
        ("advice around {Other.f} (n) = n", "scope", "no function `Other.f`"),
        ("advice around {Other.any} (n) = proceed n", "scope", "`Other`"),
        ("advice around {keep} (x :: a) = println (show x); x", "type", "(x :: Show a => ...)"),
        ("advice around {keep} (x) = println (show x); x", "advice-type", "(x :: Show a => a)"),
        ("advice around {any} (x) = println (show x); proceed x", "advice-type", "needs `Show a`"),
        ("advice around {keep} (x :: Show b => a) = x", "scope", "`b` is not in scope"),
        ("advice around {keep} (x :: Maybe) = x", "type", "takes 1 argument"),
        ("advice around {pages} (b) = 'c'", "advice-type", "here is why"),
        ("advice around {pages} (b :: Int) = b", "advice-type", "can never apply"),
        ("advice around {main} (b) = b", "advice-type", "is not a function"),
        ("advice around {Pen} (b) = b", "scope", "is a constructor"),
        ("n@advice around {n} (b) = proceed b", "advice-cycle", "advises itself"),
        ("var n :: Int\nf = n", "scope", "`getN`"),
        ("data+ Maybe a = Many", "type", "cannot be extended"),
    ],
)
def test_rejection(load, aspect, code, words):
    with pytest.raises(aspectfun.AspectFunError) as raised:
        load(aspect)
    assert raised.value.code == code
    assert words in str(raised.value)
    assert raised.value.span.source.name.endswith("A0.af")


@pytest.mark.parametrize("engine", ["ea", "python"])
def test_a_match_in_another_module_fails_at_an_added_constructor(load, engine):
    error = load("data+ Item = Ink\nadvice around {price} (item :: Item) = proceed Ink").run(engine).error
    assert (error.code, error.span.source.name.endswith("Shop.hs"), error.span.line) == ("runtime", True, 4)
    assert "has no case" in error.message


def test_the_type_of_a_method_or_an_advice_has_all_its_context(load):
    types = dict(
        load(
            "class Named a where { nameless :: a; tag :: Show b => a -> b -> String }\n"
            "free@advice around {price} (x :: Item) = 0\n"
            "again@advice around {total} (xs) = total (drop 1 xs)"
        ).types()
    )
    assert types["A0.nameless"] == "forall a. Named a => a"
    assert types["A0.tag"] == "forall a b. (Named a, Show b) => a -> b -> [Char]"
    assert types["A0.free"] == "forall a. Num a => Item -> a"
    assert types["A0.again"].startswith("forall a. Priced a => ")
