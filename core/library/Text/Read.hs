module Text.Read
  ( Read (..), ReadS, reads, read, readParen, lex, readMaybe, readEither
  , ReadPrec, Prec, Lexeme (..), lexP, parens, readListDefault, readListPrecDefault
  , minPrec, prec, step, reset, get, look, (+++), (<++), pfail, choice, readPrec_to_S, readS_to_Prec
  ) where

import Base
import Internal.Alternative

readMaybe :: Read a => String -> Maybe a
readMaybe text = case wholeParses (reads text) of { [x] -> Just x; _ -> Nothing }

type Prec = Int

readPrec_to_S :: ReadPrec a -> Int -> ReadS a
readPrec_to_S (ReadPrec parse) = parse

readS_to_Prec :: (Int -> ReadS a) -> ReadPrec a
readS_to_Prec parse = ReadPrec parse

instance Functor ReadPrec where
  fmap f m = m >>= \x -> pure (f x)

instance Applicative ReadPrec where
  pure x = ReadPrec (\_ -> readsOnly x)
  m <*> n = m >>= \f -> fmap f n

instance Monad ReadPrec where
  ReadPrec parse >>= f =
    ReadPrec (\d text -> [parsed | (x, rest) <- parse d text, parsed <- readPrec_to_S (f x) d rest])

instance MonadFail ReadPrec where
  fail _ = pfail

instance Alternative ReadPrec where
  empty = pfail
  m <|> n = m +++ n

instance MonadPlus ReadPrec

pfail :: ReadPrec a
pfail = ReadPrec (\_ _ -> [])

(+++), (<++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
ReadPrec first +++ ReadPrec second = ReadPrec (\d text -> first d text ++ second d text)
ReadPrec first <++ ReadPrec second =
  ReadPrec (\d text -> case first d text of { [] -> second d text; parses -> parses })

choice :: [ReadPrec a] -> ReadPrec a
choice parsers = foldr (+++) pfail parsers

get :: ReadPrec Char
get = ReadPrec (\_ text -> case text of { c : rest -> [(c, rest)]; [] -> [] })

look :: ReadPrec String
look = ReadPrec (\_ text -> [(text, text)])

minPrec :: Prec
minPrec = 0

prec :: Prec -> ReadPrec a -> ReadPrec a
prec most (ReadPrec parse) = ReadPrec (\d text -> if d <= most then parse most text else [])

step, reset, parens :: ReadPrec a -> ReadPrec a
step (ReadPrec parse) = ReadPrec (\d -> parse (d + 1))
reset (ReadPrec parse) = ReadPrec (\_ -> parse 0)
parens (ReadPrec parse) = ReadPrec (anyParens parse)

readListDefault :: Read a => ReadS [a]
readListDefault text = readPrec_to_S readListPrec 0 text

readListPrecDefault :: Read a => ReadPrec [a]
readListPrecDefault = ReadPrec (\_ -> readsBracketed)

-- A number is kept as its text.
data Lexeme = Char Char | String String | Punc String | Ident String | Symbol String | Number String | EOF
  deriving (Eq, Show)

lexP :: ReadPrec Lexeme
lexP = ReadPrec (\_ text -> [(lexeme token, rest) | (token, rest) <- lex text])

lexeme :: String -> Lexeme
lexeme [] = EOF
lexeme token@(c : _)
  | c == '\'' = Char (read token)
  | c == '"' = String (read token)
  | isDigit c = Number token
  | isNameChar c = Ident token
  | isOperatorChar c && token `notElem` words ".. :: = \\ | <- -> @ ~ =>" = Symbol token
  | otherwise = Punc token
