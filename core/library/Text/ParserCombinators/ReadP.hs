-- A parser gives its parses lazily, the shortest first, each with the number of characters that have been read.
module Text.ParserCombinators.ReadP
  ( ReadP, ReadS, get, look, (+++), (<++), gather, pfail, eof, satisfy, char, string, munch, munch1, skipSpaces
  , choice, count, between, option, optional, many, many1, skipMany, skipMany1, sepBy, sepBy1, endBy, endBy1
  , chainl, chainl1, chainr, chainr1, manyTill, readP_to_S, readS_to_P
  ) where

import Base (isSpace, liftA2)
import Control.Monad (replicateM, void)
import Internal.Alternative (Alternative, MonadPlus)
import qualified Internal.Alternative
import Prelude

infixr 5 +++, <++

data Parse a = Parse !Int a String

newtype ReadP a = ReadP (Int -> String -> [Parse a])

run :: ReadP a -> Int -> String -> [Parse a]
run (ReadP parse) = parse

merge :: [Parse a] -> [Parse a] -> [Parse a]
merge [] others = others
merge parses [] = parses
merge parses@(p@(Parse m _ _) : ps) others@(q@(Parse n _ _) : qs) =
  if m <= n then p : merge ps others else q : merge parses qs

instance Functor ReadP where
  fmap f p = ReadP (\at text -> [Parse end (f x) rest | Parse end x rest <- run p at text])

instance Applicative ReadP where
  pure x = ReadP (\at text -> [Parse at x text])
  p <*> q = p >>= \f -> fmap f q

instance Monad ReadP where
  p >>= f = ReadP (\at text -> foldr (\(Parse end x rest) -> merge (run (f x) end rest)) [] (run p at text))

instance MonadFail ReadP where
  fail _ = pfail

instance Alternative ReadP where
  empty = pfail
  (<|>) = (+++)
  many = many
  some = many1

instance MonadPlus ReadP

readP_to_S :: ReadP a -> ReadS a
readP_to_S p text = [(x, rest) | Parse _ x rest <- run p 0 text]

readS_to_P :: ReadS a -> ReadP a
readS_to_P parse = ReadP $ \at text ->
  foldr (\(x, rest) -> merge [Parse (at + length text - length rest) x rest]) [] (parse text)

get :: ReadP Char
get = satisfy (\_ -> True)

look :: ReadP String
look = ReadP (\at text -> [Parse at text text])

pfail :: ReadP a
pfail = ReadP (\_ _ -> [])

(+++), (<++) :: ReadP a -> ReadP a -> ReadP a
p +++ q = ReadP (\at text -> merge (run p at text) (run q at text))
p <++ q = ReadP (\at text -> case run p at text of { [] -> run q at text; parses -> parses })

gather :: ReadP a -> ReadP (String, a)
gather p = ReadP (\at text -> [Parse end (take (end - at) text, x) rest | Parse end x rest <- run p at text])

eof, skipSpaces :: ReadP ()
eof = look >>= \text -> if null text then return () else pfail
skipSpaces = void (munch isSpace)

satisfy :: (Char -> Bool) -> ReadP Char
satisfy holds = ReadP (\at text -> case text of { c : rest | holds c -> [Parse (at + 1) c rest]; _ -> [] })

char :: Char -> ReadP Char
char c = satisfy (== c)

string :: String -> ReadP String
string wanted = ReadP (\at text ->
  [Parse (at + length wanted) wanted rest | (found, rest) <- [splitAt (length wanted) text], found == wanted])

munch, munch1 :: (Char -> Bool) -> ReadP String
munch holds = ReadP (\at text -> case span holds text of (found, rest) -> [Parse (at + length found) found rest])
munch1 holds = liftA2 (:) (satisfy holds) (munch holds)

choice :: [ReadP a] -> ReadP a
choice parsers = foldr (+++) pfail parsers

count :: Int -> ReadP a -> ReadP [a]
count n p = replicateM n p

between :: ReadP open -> ReadP close -> ReadP a -> ReadP a
between open close p = open >> p >>= \x -> x <$ close

option :: a -> ReadP a -> ReadP a
option x p = p +++ return x

optional, skipMany, skipMany1 :: ReadP a -> ReadP ()
optional p = option () (void p)
skipMany p = void (many p)
skipMany1 p = p >> skipMany p

many, many1 :: ReadP a -> ReadP [a]
many p = fmap reverse (folded (flip (:)) p [])
many1 p = liftA2 (:) p (many p)

-- Any number of results, taken in from the left.
folded :: (b -> a -> b) -> ReadP a -> b -> ReadP b
folded f p done = ReadP (\at text -> Parse at done text : run (p >>= folded f p . f done) at text)

sepBy, sepBy1, endBy, endBy1, manyTill :: ReadP a -> ReadP b -> ReadP [a]
sepBy p separator = option [] (sepBy1 p separator)
sepBy1 p separator = liftA2 (:) p (many (separator >> p))
endBy p end = many (p <* end)
endBy1 p end = many1 (p <* end)
manyTill p end = ([] <$ end) <++ liftA2 (:) p (manyTill p end)

chainl, chainr :: ReadP a -> ReadP (a -> a -> a) -> a -> ReadP a
chainl p operator none = option none (chainl1 p operator)
chainr p operator none = option none (chainr1 p operator)

chainl1, chainr1 :: ReadP a -> ReadP (a -> a -> a) -> ReadP a
chainl1 p operator = p >>= folded (\x (f, y) -> f x y) (liftA2 (,) operator p)
chainr1 p operator = p >>= \x -> option x (liftA2 ($ x) operator (chainr1 p operator))
