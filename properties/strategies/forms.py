"""The prelude's functions and the derived syntax that generated expressions use, as tables of typed forms.

`_1`, `_2`, ... are holes, typed by the first arrows; a form without holes may be applied to any number of arguments.
`tag` is a string of its own. The variable `o` stands for ground types that can be compared and shown.
Arithmetic on `Double` has a literal in it, because an undecided number is an `Int`; products stay small.
A form must fix each ground type that its row claims, since its arguments need not.
"""

from __future__ import annotations

import re
from functools import cache

from aspectfun.core.syntax.tree import Typed
from aspectfun.core.types import Type, variables
from aspectfun.properties.strategies.quotes import quote
from aspectfun.properties.strategies.scope import Entry, Features
from aspectfun.properties.strategies.shapes import read_type

TARGETS = """
(+) :: a -> a -> a
(*) :: a -> a -> a
(==) :: a -> a -> Bool
(<) :: a -> a -> Bool
max :: a -> a -> a
id :: a -> a
length :: [a] -> Int
reverse :: [a] -> [a]
fst :: (a, b) -> a
map :: (a -> b) -> [a] -> [b]
show :: a -> String
"""
ADVISABLE = tuple(row.split()[0].strip("()") for row in TARGETS.strip().splitlines())
"""The prelude functions that pointcuts name. What makes recursion end, or marks a value, uses none of them."""

BASIC = r"""
(+) :: Int -> Int -> Int
(+) :: Int -> Int -> Int
(-) :: Int -> Int -> Int
2 * _1 :: Int -> Int
_1 * mod _2 5 :: Int -> Int -> Int
div _1 2 :: Int -> Int
negate :: Int -> Int
(`rem` 3) :: Int -> Int
(==) :: o -> o -> Bool
(<) :: o -> o -> Bool
(>=) :: Int -> Int -> Bool
max :: o -> o -> o
even :: Int -> Bool
not :: Bool -> Bool
(&&) :: Bool -> Bool -> Bool
(||) :: Bool -> Bool -> Bool
id :: a -> a
const :: a -> b -> a
const _1 undefined :: a -> a
(.) :: (b -> c) -> (a -> b) -> a -> c
flip :: (a -> b -> c) -> b -> a -> c
"""

DATA = r"""
fst :: (a, b) -> a
snd :: (a, b) -> b
snd (undefined, _1) :: a -> a
head (_1 : undefined) :: a -> a
let (p, _) = (_1, undefined) in p :: a -> a
(\ ~(_, _) -> _1) undefined :: a -> a
maybe :: b -> (a -> b) -> Maybe a -> b
foldr :: (a -> b -> b) -> b -> [a] -> b
foldl :: (b -> a -> b) -> b -> [a] -> b
length :: [a] -> Int
length (undefined : _1) :: [a] -> Int
sum :: [Int] -> Int
null :: [a] -> Bool
elem :: o -> [o] -> Bool
all :: (a -> Bool) -> [a] -> Bool
lookup :: o -> [(o, a)] -> Maybe a
(++) :: [a] -> [a] -> [a]
map :: (a -> b) -> [a] -> [b]
map :: (a -> b) -> [a] -> [b]
filter :: (a -> Bool) -> [a] -> [a]
reverse :: [a] -> [a]
concatMap :: (a -> [b]) -> [a] -> [b]
zip :: [a] -> [b] -> [(a, b)]
zip [1 ..] :: [a] -> [(Int, a)]
take 2 (iterate _1 _2) :: (a -> a) -> a -> [a]
take 2 (let ys = _1 : ys in ys) :: a -> [a]
[_1 y | y <- _2, _3 y] :: (a -> b) -> [a] -> (a -> Bool) -> [b]
[y | Just y <- _1] :: [Maybe a] -> [a]
[1 .. mod _1 4] :: Int -> [Int]
take 3 [_1, _2 ..] :: Int -> Int -> [Int]
show :: o -> String
show :: o -> String
ord :: Char -> Int
toUpper :: Char -> Char
_1 * 0.5 :: Double -> Double
(_1 + _2) / 4.0 :: Double -> Double -> Double
fromIntegral _1 / 8.0 :: Int -> Double
floor (_1 - 0.25) :: Double -> Int
(\k n -> Map.insert k (n :: Int)) :: o -> Int -> Map.Map o Int -> Map.Map o Int
(\ps -> Map.fromList [(k, n :: Int) | (k, n) <- ps]) :: [(o, Int)] -> Map.Map o Int
(\k m -> Map.lookup k m :: Maybe Int) :: o -> Map.Map o Int -> Maybe Int
(\m -> [(k, n :: Int) | (k, n) <- Map.toList m]) :: Map.Map o Int -> [(o, Int)]
Map.findWithDefault 0 :: o -> Map.Map o Int -> Int
"""

GENERIC = r"""
show :: a -> String
show :: a -> String
show _1 ++ _2 :: a -> String -> String
length (show _1) :: a -> Int
length (show _1) :: a -> Int
(cast _1 :: Maybe Int) :: a -> Maybe Int
fromMaybe _1 (cast _2 :: Maybe Int) :: Int -> a -> Int
fromMaybe _1 (cast _2) :: b -> a -> b
isJust (cast _1 :: Maybe String) :: a -> Bool
seq :: a -> b -> b
"""

FAILING = r"""
error tag :: a
head :: [a] -> a
div :: Int -> Int -> Int
(==) :: a -> a -> Bool
case _1 of { Just y -> y } :: Maybe a -> a
"""

OUTPUT = r"""
(println tag; _1) :: a -> a
(println tag; _1) :: a -> a
(set! r = _1; print tag; r) :: o -> o
"""

PROBES = r"""
(println (show _1); _2) :: a -> b -> b
(let r = _1 in (println (showLazy r); r)) :: a -> a
(set! r = _1; println (showLazy r); r) :: a -> a
(_1; _2) :: a -> b -> b
"""

MESSAGES = r"""
(putMsg "note" tag; _1) :: a -> a
(let r = _1 in (putMsg tag (showLazy r); r)) :: a -> a
"""

ACTIONS = r"""
return :: a -> IO a
putStrLn :: String -> IO ()
putStr tag >> _1 :: IO a -> IO a
(>>=) :: IO a -> (a -> IO b) -> IO b
fmap :: (a -> b) -> IO a -> IO b
when :: Bool -> IO () -> IO ()
mapM_ :: (a -> IO ()) -> [a] -> IO ()
let again = _1 in again >> again :: IO a -> IO a
"""


@cache
def table(text: str) -> tuple[Entry, ...]:
    """A table's rows. One is named after the advisable function that it uses, if any."""
    entries = []
    for row in text.strip().splitlines():
        form, _, written = row.rpartition(" :: ")
        typed = quote(f"() :: {written}")
        assert isinstance(typed, Typed)
        type_ = read_type(typed.type)
        names = [word for word in re.findall(r"[\w.]+|[-+*=<>&|/]+", form) if word in ADVISABLE]
        holes = len(set(re.findall(r"_[0-9]", form)))
        entries.append(Entry(" ".join(names), form, variables(type_), type_, holes=holes))
    return tuple(entries)


def target_type(name: str) -> Type:
    return next(entry.type for entry in table(TARGETS) if entry.name == name)


def pure_forms(features: Features) -> str:
    return BASIC + DATA[1:] * features.data + GENERIC[1:] * features.generic + ACTIONS[1:] * features.io


def effect_forms(features: Features) -> str:
    return OUTPUT + (PROBES[1:] + MESSAGES[1:] * features.messages) * features.generic
