-- Reading values. Numbers have readers of their own, so that `read` at `Int` needs no general lexer.

infixl 4 `andToken`, `andField`

type ReadS a = String -> [(a, String)]

newtype ReadPrec a = ReadPrec (Int -> ReadS a)

class Read a where
  readsPrec :: Int -> ReadS a
  readList :: ReadS [a]
  readPrec :: ReadPrec a
  readListPrec :: ReadPrec [a]
  readsPrec d text = case readPrec of ReadPrec parse -> parse d text
  readList text = readsBracketed text
  readPrec = ReadPrec readsPrec
  readListPrec = ReadPrec (\_ -> readList)

reads :: Read a => ReadS a
reads text = readsPrec 0 text

readEither :: Read a => String -> Either String a
readEither text = case wholeParses (reads text) of
  [x] -> Right x
  [] -> Left "Prelude.read: no parse"
  _ -> Left "Prelude.read: ambiguous parse"

read :: Read a => String -> a
read text = either error id (readEither text)

wholeParses :: [(a, String)] -> [a]
wholeParses [] = []
wholeParses ((x, rest) : others) = if allList isSpace rest then x : wholeParses others else wholeParses others

readParen :: Bool -> ReadS a -> ReadS a
readParen needed parse = if needed then inParens (readParen False parse) else anyParens (\_ -> parse) 0

-- The parts of readers, which derived instances use too

readsOnly :: a -> ReadS a
readsOnly x text = [(x, text)]

andToken :: ReadS a -> String -> ReadS a
andToken parse token text = [(x, after) | (x, rest) <- parse text, (found, after) <- lex rest, found == token]

andField :: Read a => ReadS (a -> b) -> Int -> ReadS b
andField parse d text = [(f x, after) | (f, rest) <- parse text, (x, after) <- readsPrec d rest]

-- The parses that this bracket or comma follows.
closedBy :: Char -> [(a, String)] -> [(a, String)]
closedBy _ [] = []
closedBy mark ((x, rest) : others) = case dropWhile isSpace rest of
  c : after | c == mark -> (x, after) : closedBy mark others
  _ -> closedBy mark others

inParens :: ReadS a -> ReadS a
inParens parse text = case dropWhile isSpace text of { '(' : inner -> closedBy ')' (parse inner); _ -> [] }

anyParens :: (Int -> ReadS a) -> Int -> ReadS a
anyParens parse d text = parse d text ++ inParens (anyParens parse 0) text

-- Any of these forms, each with the highest precedence at which it may stand without brackets.
readsAmong :: [(Int, ReadS a)] -> Int -> ReadS a
readsAmong forms = anyParens (\d text -> [parsed | (most, parse) <- forms, d <= most, parsed <- parse text])

-- A constructor without fields, and a constructor or function with one argument.
constantForm :: String -> a -> (Int, ReadS a)
constantForm name x = (maxBound, readsOnly x `andToken` name)

appliedForm :: Read a => String -> (a -> b) -> (Int, ReadS b)
appliedForm name f = (10, readsOnly f `andToken` name `andField` 11)

readsTuple :: ReadS a -> ReadS a
readsTuple parts = readParen False (inParens parts)

readsNext :: Read a => ReadS (a -> b) -> ReadS b
readsNext parse = (closedBy ',' . parse) `andField` 0

readsBracketed :: Read a => ReadS [a]
readsBracketed = readParen False (\text -> case dropWhile isSpace text of
  '[' : inner -> closedBy ']' [([], inner)] ++ readsElements [] inner
  _ -> [])

readsElements :: Read a => [a] -> ReadS [a]
readsElements done text = case reads text of
  [(x, ',' : rest)] -> readsElements (x : done) rest
  parses -> [(reverse (x : done), rest) | (x, rest) <- closedBy ']' parses]
    ++ [whole | (x, rest) <- closedBy ',' parses, whole <- readsElements (x : done) rest]

-- Numbers

readsSigned :: Num a => ReadS a -> ReadS a
readsSigned unsigned text = case dropWhile isSpace text of
  '(' : inner -> closedBy ')' (readsSigned unsigned inner)
  '-' : rest -> [(negate x, after) | (x, after) <- unsigned (dropWhile isSpace rest)]
  rest -> unsigned rest

readsNatural :: Num a => ReadS a
readsNatural text = case text of
  '0' : mark : rest@(c : _)
    | (mark == 'x' || mark == 'X') && isHexDigit c -> digits 16 isHexDigit rest
    | (mark == 'o' || mark == 'O') && isOctDigit c -> digits 8 isOctDigit rest
  c : _ | isDigit c -> digits 10 isDigit text
  _ -> []
  where
    digits base isValid rest = case digitsFrom base isValid 0 rest of
      (n, after) -> if base == 10 && (hasFraction after || hasExponent after) then [] else [(fromInteger n, after)]

-- The number that these digits continue, and what follows them.
digitsFrom :: Integer -> (Char -> Bool) -> Integer -> String -> (Integer, String)
digitsFrom base isValid !n text = case text of
  c : rest | isValid c -> digitsFrom base isValid (n * base + toInteger (digitValue c)) rest
  _ -> (n, text)

hasFraction, hasExponent, startsWithDigit :: String -> Bool
hasFraction text = case text of { '.' : rest -> startsWithDigit rest; _ -> False }
hasExponent text = case text of
  mark : rest@(c : more) -> (mark == 'e' || mark == 'E') && startsWithDigit (if c == '-' || c == '+' then more
    else rest)
  _ -> False
startsWithDigit text = case text of { c : _ -> isDigit c; [] -> False }

-- The digits of a decimal number as a whole number, the power of ten to scale it by, and what follows.
decimalParts :: String -> (Integer, Integer, String)
decimalParts text = case digitsFrom 10 isDigit 0 text of
  (whole, rest)
    | hasFraction rest -> case digitsFrom 10 isDigit whole (tail rest) of
        (n, after) -> scaled n (toInteger (lengthFrom 0 (takeWhile isDigit (tail rest)))) after
    | otherwise -> scaled whole 0 rest
  where
    scaled :: Integer -> Integer -> String -> (Integer, Integer, String)
    scaled n places rest = case rest of
      _ : c : more | hasExponent rest -> case digitsFrom 10 isDigit 0 (if isDigit c then c : more else more) of
        (e, after) -> (n, (if c == '-' then negate e else e) - places, after)
      _ -> (n, negate places, rest)

readsFloating :: Fractional a => ReadS a
readsFloating text = case text of
  c : _ | isDigit c -> case readsNatural text of
    [] -> case decimalParts text of (n, e, rest) -> [(scaled n e, rest)]
    whole -> [(scaled n 0, rest) | (n, rest) <- whole]
  _ -> case span isNameChar text of
    ("NaN", rest) -> [(0 / 0, rest)]
    ("Infinity", rest) -> [(1 / 0, rest)]
    _ -> []
  where
    -- A power that is far out of range is cut down to one that is just out of it.
    scaled :: Fractional b => Integer -> Integer -> b
    scaled n e
      | e >= 0 = fromRational ((n * 10 ^ min e 400) :% 1)
      | otherwise = fromRational (n :% (10 ^ min (negate e) (400 + toInteger (lengthFrom 0 (show n)))))

instance Read Int where
  readsPrec _ text = readsSigned readsNatural text

instance Read Integer where
  readsPrec _ text = readsSigned readsNatural text

instance Read Double where
  readsPrec _ text = readsSigned readsFloating text

instance Read Float where
  readsPrec _ text = readsSigned readsFloating text

-- Other types

instance Read Char where
  readsPrec _ = readParen False (readsCharLiteral . dropWhile isSpace)
  readList text = readParen False (readsStringLiteral . dropWhile isSpace) text ++ readsBracketed text

instance Read () where
  readsPrec _ = readsTuple (readsOnly ())

instance Read Bool where
  readsPrec = readsAmong [constantForm "False" False, constantForm "True" True]

instance Read Ordering where
  readsPrec = readsAmong [constantForm "LT" LT, constantForm "EQ" EQ, constantForm "GT" GT]

instance Read a => Read [a] where
  readsPrec _ text = readList text

instance Read a => Read (NonEmpty a) where
  readsPrec = readsAmong [(5, readsOnly (:|) `andField` 6 `andToken` ":|" `andField` 6)]

instance Read a => Read (Maybe a) where
  readsPrec = readsAmong [constantForm "Nothing" Nothing, appliedForm "Just" Just]

instance (Read a, Read b) => Read (Either a b) where
  readsPrec = readsAmong [appliedForm "Left" Left, appliedForm "Right" Right]
