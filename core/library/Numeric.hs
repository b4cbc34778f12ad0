module Numeric
  ( showSigned, showIntAtBase, showInt, showHex, showOct, showEFloat, showFFloat, showGFloat, showFFloatAlt
  , showGFloatAlt, showFloat, floatToDigits, readSigned, readInt, readDec, readOct, readHex, readFloat, lexDigits
  , fromRat, Floating (..)
  ) where

import Base

showSigned :: Real a => (a -> ShowS) -> Int -> a -> ShowS
showSigned unsigned d x = if x < 0 then showParen (d > 6) (showChar '-' . unsigned (negate x)) else unsigned x

showIntAtBase :: (Integral a, Show a) => a -> (Int -> Char) -> a -> ShowS
showIntAtBase base digit n
  | base <= 1 = error ("Numeric.showIntAtBase: applied to unsupported base " ++ show base)
  | n < 0 = error ("Numeric.showIntAtBase: applied to negative number " ++ show n)
  | otherwise = go n
  where go m rest = case quotRem m base of (q, r) -> (if q == 0 then id else go q) (digit (fromIntegral r) : rest)

showInt :: Integral a => a -> ShowS
showInt n = if n < 0 then error "Numeric.showInt: can't show negative numbers" else shows (toInteger n)

showHex, showOct :: (Integral a, Show a) => a -> ShowS
showHex n = showIntAtBase 16 ("0123456789abcdef" !!) n
showOct n = showIntAtBase 8 ("01234567" !!) n

-- The digits of floating-point numbers

floatToDigits :: RealFloat a => Integer -> a -> ([Int], Int)
floatToDigits base x
  | x < 0 = error "Numeric.floatToDigits: negative number"
  | base == 10 = case decimalDigits x of (digits, point) -> (map digitValue digits, point)
  | x == 0 = ([0], 0)
  | otherwise = shortestBetween (fromInteger base) 0 (exact - below / 2) exact (exact + above / 2)
  where
    exact = toRational x
    least = fst (floatRange x) - floatDigits x
    above = 2 ^^ max least (snd (decodeFloat x))
    below = if significand x == 0.5 && snd (decodeFloat x) > least then above / 2 else above

-- The fewest digits of `x` that lie between two limits, all scaled by the base to the power `point`.
shortestBetween :: Rational -> Int -> Rational -> Rational -> Rational -> ([Int], Int)
shortestBetween base point low x high
  | high > 1 = shortestBetween base (point + 1) (low / base) (x / base) (high / base)
  | high * base <= 1 = shortestBetween base (point - 1) (low * base) (x * base) (high * base)
  | otherwise = (digits (low * base) (x * base) (high * base), point)
  where
    digits l y h
      | fitsBelow && not (fitsAbove && 2 * (y - whole) >= 1) = [digit]
      | fitsAbove = [digit + 1]
      | otherwise = digit : digits ((l - whole) * base) ((y - whole) * base) ((h - whole) * base)
      where
        digit = floor y :: Int
        whole = fromIntegral digit
        fitsBelow = whole > l
        fitsAbove = whole + 1 < h

-- The digits that `show` gives a number that is not negative, which is `0.digits` times ten to the second part.
decimalDigits :: RealFloat a => a -> (String, Int)
decimalDigits x
  | x == 0 = ("0", 0)
  | otherwise =
    case decimalParts (if floatDigits x == 24 then show (realToFrac x :: Float) else show (realToFrac x :: Double)) of
      (n, e, _) -> let digits = show n in (reverse (dropWhile (== '0') (reverse digits)), length digits + fromInteger e)

-- The first `count` digits as a number, rounded to the nearest, and at a tie to the even one.
rounded :: Int -> String -> Integer
rounded count digits
  | spare <= 0 = n * 10 ^ negate spare
  | otherwise = case quotRem n unit of (q, r) -> if 2 * r > unit || (2 * r == unit && odd q) then q + 1 else q
  where
    n = fst (digitsFrom 10 isDigit 0 digits)
    spare = length digits - count
    unit = 10 ^ spare

exponential :: Maybe Int -> (String, Int) -> String
exponential Nothing (digits, point) =
  head digits : '.' : (if null (tail digits) then "0" else tail digits) ++ 'e' : show (if digits == "0" then 0
    else point - 1)
exponential (Just wanted) (digits, point)
  | digits == "0" = withPoint (replicate (places + 1) '0') ++ "e0"
  | otherwise = withPoint (take (places + 1) kept) ++ 'e' : show (point - 1 + length kept - (places + 1))
  where
    places = max 0 wanted
    kept = show (rounded (places + 1) digits)
    withPoint text = if places == 0 then text else head text : '.' : tail text

-- `alternate` asks for a point even if no digit follows it.
fixed :: Bool -> Maybe Int -> (String, Int) -> String
fixed alternate wanted (digits, point) = case splitAt (length padded - places) padded of
  (whole, fraction) -> if places == 0 && not alternate then whole else whole ++ '.' : fraction
  where
    places = maybe (max 1 (length digits - point)) (max 0) wanted
    kept = show (rounded (point + places) digits)
    padded = replicate (places + 1 - length kept) '0' ++ kept

general :: Bool -> Maybe Int -> (String, Int) -> String
general alternate places parts@(_, point) =
  if point < 0 || point > 7 then exponential places parts else fixed alternate places parts

showsAs :: RealFloat a => ((String, Int) -> String) -> a -> ShowS
showsAs layOut x rest
  | isNaN x = "NaN" ++ rest
  | hasMinus x = '-' : showsAs layOut (negate x) rest
  | isInfinite x = "Infinity" ++ rest
  | otherwise = layOut (decimalDigits x) ++ rest

showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt :: RealFloat a => Maybe Int -> a -> ShowS
showEFloat places x = showsAs (exponential places) x
showFFloat places x = showsAs (fixed False places) x
showGFloat places x = showsAs (general False places) x
showFFloatAlt places x = showsAs (fixed True places) x
showGFloatAlt places x = showsAs (general True places) x

showFloat :: RealFloat a => a -> ShowS
showFloat x = showGFloat Nothing x

-- Reading

readSigned :: Real a => ReadS a -> ReadS a
readSigned unsigned =
  readParen False (\text -> token text ++ [(negate x, after) | ("-", rest) <- lex text, (x, after) <- token rest])
  where token text = [(x, rest) | (word, rest) <- lex text, (x, "") <- unsigned word]

readInt :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadS a
readInt base isValid value text = case span isValid text of
  ([], _) -> []
  (digits, rest) -> [(foldl' (\n c -> n * base + fromIntegral (value c)) 0 digits, rest)]

readDec, readOct, readHex :: (Eq a, Num a) => ReadS a
readDec text = readInt 10 isDigit digitValue text
readOct text = readInt 8 isOctDigit digitValue text
readHex text = readInt 16 isHexDigit digitValue text

readFloat :: RealFrac a => ReadS a
readFloat text = case dropWhile isSpace text of
  number | startsWithDigit number -> case readsNatural number of
    [] -> case decimalParts number of (n, e, rest) -> [(fromRational (fromInteger n * 10 ^^ e), rest)]
    whole -> whole
  _ -> []

lexDigits :: ReadS String
lexDigits text = [span isDigit text | startsWithDigit text]

fromRat :: RealFloat a => Rational -> a
fromRat r = fromRational r
