-- Showing values.

type ShowS = String -> String

class Show a where
  showsPrec :: Int -> a -> ShowS
  show :: a -> String
  showList :: [a] -> ShowS
  showsPrec _ x rest = show x ++ rest
  show x = showsPrec 0 x []
  showList [] rest = '[' : ']' : rest
  showList (x : xs) rest = '[' : shows x (showsElements xs rest)

shows, showsNext :: Show a => a -> ShowS
shows x rest = showsPrec 0 x rest
showsNext x rest = ',' : showsPrec 0 x rest

showsElements :: Show a => [a] -> ShowS
showsElements [] rest = ']' : rest
showsElements (x : xs) rest = showsNext x (showsElements xs rest)

showChar :: Char -> ShowS
showChar c rest = c : rest

showString :: String -> ShowS
showString text rest = text ++ rest

showParen :: Bool -> ShowS -> ShowS
showParen needed inner rest = if needed then '(' : inner (')' : rest) else inner rest

-- A constructor or function with one argument.
showsApplied :: Show a => String -> Int -> a -> ShowS
showsApplied name d x rest = showParen (d > 10) (\after -> name ++ (' ' : showsPrec 11 x after)) rest

-- Numbers

instance Show Int where
  showsPrec d n rest = if d > 6 && n < 0 then '(' : primIntShow n (')' : rest) else primIntShow n rest
  show n = primIntShow n []

instance Show Integer where
  showsPrec d n rest = if d > 6 && n < 0 then '(' : primIntegerShow n (')' : rest) else primIntegerShow n rest
  show n = primIntegerShow n []

instance Show Double where
  showsPrec d x rest = if d > 6 && hasMinus x then '(' : primDoubleShow x (')' : rest) else primDoubleShow x rest
  show x = primDoubleShow x []

instance Show Float where
  showsPrec d x rest = if d > 6 && hasMinus x then '(' : primFloatShow x (')' : rest) else primFloatShow x rest
  show x = primFloatShow x []

hasMinus :: RealFloat a => a -> Bool
hasMinus x = x < 0 || isNegativeZero x

-- Characters and strings

instance Show Char where
  showsPrec _ c rest = if c == '\'' then "'\\''" ++ rest else '\'' : showLitChar c ('\'' : rest)
  showList text rest = '"' : showLitString text ('"' : rest)

showLitString :: String -> ShowS
showLitString [] rest = rest
showLitString (c : text) rest =
  if c == '"' then '\\' : '"' : showLitString text rest else showLitChar c (showLitString text rest)

showLitChar :: Char -> ShowS
showLitChar c rest = if ' ' <= c && c <= '~' && c /= '\\' then c : rest else '\\' : showsEscape c rest

-- What follows the backslash. `\&` keeps the next character out of the escape.
showsEscape :: Char -> ShowS
showsEscape c rest
  | c > '\DEL' = primIntShow (ord c) (apartFrom isDigit)
  | c == '\DEL' = "DEL" ++ rest
  | c == '\\' = c : rest
  | c == '\SO' = "SO" ++ apartFrom (== 'H')
  | '\a' <= c && c <= '\r' = elementAt "abtnvfr" (ord c - 7) : rest
  | otherwise = controlName (ord c) ++ rest
  where
    apartFrom :: (Char -> Bool) -> String
    apartFrom joins = case rest of
      next : _ | joins next -> '\\' : '&' : rest
      _ -> rest

-- The name of a character whose code is 32 or less.
controlName :: Int -> String
controlName code = takeWhile (/= ' ') (take 3 (drop (3 * code) names))
  where names = "NULSOHSTXETXEOTENQACKBELBS HT LF VT FF CR SO SI DLEDC1DC2DC3DC4NAKSYNETBCANEM SUBESCFS GS RS US SP"

-- Data types

instance Show () where
  show () = "()"

instance Show Bool where
  show b = if b then "True" else "False"

instance Show Ordering where
  show order = case order of { LT -> "LT"; EQ -> "EQ"; GT -> "GT" }

instance Show a => Show [a] where
  showsPrec _ xs rest = showList xs rest

instance Show a => Show (NonEmpty a) where
  showsPrec d (x :| xs) = showParen (d > 5) (showsPrec 6 x . showString " :| " . showsPrec 6 xs)

instance Show a => Show (Maybe a) where
  showsPrec _ Nothing rest = "Nothing" ++ rest
  showsPrec d (Just x) rest = showsApplied "Just" d x rest

instance (Show a, Show b) => Show (Either a b) where
  showsPrec d (Left x) rest = showsApplied "Left" d x rest
  showsPrec d (Right y) rest = showsApplied "Right" d y rest
