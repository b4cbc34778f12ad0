-- `Word`, and what it shares with the other whole numbers of a fixed size. Each is an `Integer` within its bounds.

newtype Word = Word Integer

instance Eq Word where
  Word m == Word n = m == n

instance Ord Word where
  compare (Word m) (Word n) = compare m n
  Word m < Word n = m < n
  Word m <= Word n = m <= n

instance Bounded Word where
  minBound = Word 0
  maxBound = Word 18446744073709551615

instance Num Word where
  Word m + Word n = fromInteger (m + n)
  Word m - Word n = fromInteger (m - n)
  Word m * Word n = fromInteger (m * n)
  abs n = n
  signum (Word n) = Word (signum n)
  fromInteger n = Word (primIntegerAnd n 18446744073709551615)

instance Real Word where
  toRational (Word n) = n :% 1

instance Enum Word where
  succ n = sizedSucc "Word" n
  pred n = sizedPred "Word" n
  toEnum n = sizedToEnum "Word" n
  fromEnum n = sizedFromEnum "Word" n
  enumFrom n = enumFromTo n maxBound
  enumFromThen m n = enumFromThenTo m n (if n >= m then maxBound else minBound)
  enumFromTo (Word m) (Word n) = map Word (enumFromTo m n)
  enumFromThenTo (Word m) (Word n) (Word limit) = map Word (enumFromThenTo m n limit)

instance Integral Word where
  quotRem (Word n) (Word d) = case divMod n d of (q, r) -> (Word q, Word r)
  divMod n d = quotRem n d
  toInteger (Word n) = n

instance Show Word where
  showsPrec d (Word n) rest = showsPrec d n rest

instance Read Word where
  readsPrec _ text = readsSigned readsNatural text

-- These take the name of the type, for their errors.
sizedSucc, sizedPred :: (Bounded a, Integral a) => String -> a -> a
sizedSucc name n =
  if n == maxBound then error ("Enum.succ{" ++ name ++ "}: tried to take `succ' of maxBound") else n + 1
sizedPred name n =
  if n == minBound then error ("Enum.pred{" ++ name ++ "}: tried to take `pred' of minBound") else n - 1

sizedToEnum :: (Bounded a, Integral a) => String -> Int -> a
sizedToEnum name n = convertWithin ("toEnum{" ++ name ++ "}: tag") "bounds" minBound maxBound (toInteger n)

sizedFromEnum :: Integral a => String -> a -> Int
sizedFromEnum name n = convertWithin ("fromEnum{" ++ name ++ "}: value") "Int's bounds" minBound maxBound (toInteger n)

convertWithin :: Integral a => String -> String -> a -> a -> Integer -> a
convertWithin what bounds low high n
  | toInteger low <= n && n <= toInteger high = fromInteger n
  | otherwise = error ("Enum." ++ what ++ " (" ++ show n ++ ") is outside of " ++ bounds ++ ' ' : show limits)
  where limits = (toInteger low, toInteger high)
