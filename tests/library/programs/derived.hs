import Check
import Data.Ix
import Text.Read

data Suit = Clubs | Diamonds | Hearts | Spades | Stars deriving (Eq, Ord, Enum, Bounded, Ix, Show, Read)

data Unit = Unit deriving (Eq, Ord, Enum, Bounded, Ix, Show, Read)

data Cell = Cell Suit Bool Unit deriving (Eq, Ord, Bounded, Ix, Show, Read)

infixr 5 :+:
infixl 7 `Times`

data Expr a = Zero | Lit a | Expr a :+: Expr a | Expr a `Times` Expr a | (:-:) Int Int | Neg { body :: Expr a, (%%) :: Int } | End {}
  deriving (Eq, Ord, Show, Read)

newtype Wrap a = Wrap { unwrap :: Maybe a } deriving (Eq, Ord, Show, Read)

-- An instance in the style of `Text.Read`.
newtype Metres = Metres Int deriving Show

instance Read Metres where
  readPrec = parens (prec 5 (do { n <- step readPrec; Ident "m" <- lexP; return (Metres n) }))
  readListPrec = readListPrecDefault

expressions :: [Expr Int]
expressions =
  [ Zero, Lit (-1), Lit 2, Zero :+: Lit 1 :+: Zero, (Zero :+: Zero) :+: Zero, Lit 1 `Times` Lit 2 `Times` (Zero :+: Zero)
  , (:-:) (-1) 2, Neg (Lit (-1)) (-2), Neg Zero 0 :+: End, End
  ]

main :: IO ()
main = do
  say ([minBound .. maxBound :: Suit], [Hearts ..], [Clubs, Hearts ..], [Spades, Hearts ..], map fromEnum [Clubs, Stars], [Unit ..])
  each [succ Clubs, succ Stars, pred Clubs, toEnum 3, toEnum 5, toEnum (-1), max Hearts Diamonds, read " Hearts"]
  say [(a < b, a <= b, a > b, a >= b, a /= b, compare a b) | a <- [Clubs, Hearts], b <- [Clubs, Hearts]]
  say (range (Diamonds, Spades), index (Diamonds, Spades) Hearts, inRange (Diamonds, Spades) Clubs, rangeSize (Spades, Clubs))
  say (index (Diamonds, Spades) Clubs)
  let limits = (Cell Hearts False Unit, maxBound)
  say (range limits, map (index limits) (range limits), rangeSize limits, inRange limits minBound)
  each expressions
  say (map Just expressions)
  say (map (read . show) expressions == expressions, read (show (map Just expressions)) == map Just expressions)
  say [[fromEnum (compare a b) | b <- expressions] | a <- expressions]
  say [[fromEnum (a == b) | b <- expressions] | a <- expressions]
  say (map readMaybe ["Neg{body=Zero,(%%)=1}", "Neg {(%%) = 1, body = Zero}", "Lit Lit", "((Zero))", "Zero :+: Zero :+: Zero"] :: [Maybe (Expr Int)])
  say (Wrap (Just (Wrap (Just 'x'))), read "Just Wrap {unwrap = Nothing}" :: Maybe (Wrap Int), Wrap Nothing < Wrap (Just 1))
  say (take 6 (show (undefined :: Wrap Int)), take 4 (show (Lit undefined :: Expr Int)), Lit undefined == (Zero :: Expr Int))
  say (read "[1 m, (2 m)]" :: [Metres])
