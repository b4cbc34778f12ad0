-- | An integer is an `I` if it fits one, and only otherwise a `Big`.
fromWhole :: Integer -> V
fromWhole n = if n >= toInteger (minBound :: Int) && n <= toInteger (maxBound :: Int) then small (fromInteger n) else Big n

whole :: V -> Integer
whole = \case { I n -> toInteger (I# n); Big n -> n; _ -> case mistyped of {} }

onWholes :: (Integer -> Integer -> Integer) -> V -> V -> V
onWholes operation x y = case whole x of !m -> case whole y of !n -> case operation m n of !result -> fromWhole result
{-# NOINLINE onWholes #-}

onNumbers :: (Integer -> Integer -> Integer) -> (Double -> Double -> Double) -> V -> V -> V
onNumbers _ operation (D x) (D y) = case operation (D# x) (D# y) of D# result -> D result
onNumbers operation _ x y = onWholes operation x y
{-# INLINE onNumbers #-}

plus :: V -> V -> V
plus (I m) (I n) | (# result, 0# #) <- addIntC# m n = I result
plus x y = plusOthers x y
{-# INLINE plus #-}

plusOthers :: V -> V -> V
plusOthers x y = onNumbers (+) (+) x y
{-# NOINLINE plusOthers #-}

minus :: V -> V -> V
minus (I m) (I n) | (# result, 0# #) <- subIntC# m n = I result
minus x y = minusOthers x y
{-# INLINE minus #-}

minusOthers :: V -> V -> V
minusOthers x y = onNumbers (-) (-) x y
{-# NOINLINE minusOthers #-}

times :: V -> V -> V
times (I m) (I n) | 0# <- mulIntMayOflo# m n = I (m *# n)
times x y = onNumbers (*) (*) x y
{-# NOINLINE times #-}

negated :: V -> V
negated = \case { D x -> D (negateDouble# x); n -> minus unit n }

magnitude :: V -> V
magnitude = \case { D x -> D (fabsDouble# x); n -> if isTrue# (isLess n unit) then negated n else n }

signOf :: V -> V
signOf = \case { D x -> D (onReal signum x); n -> I (compared n unit -# 1#) }

-- | A relation on two numbers, characters or members of an enumeration.
holds :: (forall a. Ord a => a -> a -> Bool) -> V -> V -> Int#
holds relation = \x y -> case (# x, y #) of
  (# I m, I n #) -> truth (relation (I# m) (I# n))
  _ -> case compareScalars x y of { 3# -> truth (relation 0 (0 / 0 :: Double)); order -> truth (relation (I# order) 1) }
{-# INLINE holds #-}

-- | The position of an `Ordering`, or 3 at a NaN.
compareScalars :: V -> V -> Int#
compareScalars (I m) (I n) = (m ># n) +# (m >=# n)
compareScalars (D x) (D y) = if isTrue# (x <## y) then 0# else if isTrue# (x ==## y) then 1# else 3# -# (x >## y)
compareScalars x y = case compare (whole x) (whole y) of { LT -> 0#; EQ -> 1#; GT -> 2# }
{-# NOINLINE compareScalars #-}

compared :: V -> V -> Int#
compared x y = case compareScalars x y of { 3# -> 2#; order -> order }

isEq :: V -> V -> Int#
isEq x y = holds (==) x y
{-# INLINE isEq #-}

isNotEq :: V -> V -> Int#
isNotEq x y = holds (/=) x y
{-# INLINE isNotEq #-}

isLess :: V -> V -> Int#
isLess x y = holds (<) x y
{-# INLINE isLess #-}

isLessEq :: V -> V -> Int#
isLessEq x y = holds (<=) x y
{-# INLINE isLessEq #-}

isGreater :: V -> V -> Int#
isGreater x y = holds (>) x y
{-# INLINE isGreater #-}

isGreaterEq :: V -> V -> Int#
isGreaterEq x y = holds (>=) x y
{-# INLINE isGreaterEq #-}

-- | A division of machine words. `byMinusOne` is apart, since the least word has no opposite.
dividing :: (Int -> Int -> Int) -> (Int# -> Int#) -> Place -> Int# -> Int# -> Int#
dividing operation byMinusOne = \at m -> \case
  0# -> case failure at "divide by zero" :: Impossible of {}
  -1# -> byMinusOne m
  n -> case operation (I# m) (I# n) of I# result -> result
{-# INLINE dividing #-}

opposite :: Place -> Int# -> Int#
opposite at n = if I# n == minBound then case failure at "arithmetic overflow" :: Impossible of {} else negateInt# n

quotWord :: Place -> Int# -> Int# -> Int#
quotWord at m n = dividing quot (opposite at) at m n
{-# INLINE quotWord #-}

remWord :: Place -> Int# -> Int# -> Int#
remWord at m n = dividing rem (\_ -> 0#) at m n
{-# INLINE remWord #-}

divWord :: Place -> Int# -> Int# -> Int#
divWord at m n = dividing div (opposite at) at m n
{-# INLINE divWord #-}

modWord :: Place -> Int# -> Int# -> Int#
modWord at m n = dividing mod (\_ -> 0#) at m n
{-# INLINE modWord #-}

dividingWholes :: (forall a. Integral a => a -> a -> a) -> Place -> V -> V -> V
dividingWholes operation = \at x y -> case (# x, y #) of
  (# I m, I n #) | isTrue# (n ># 0#) -> small (operation (I# m) (I# n))
  (# _, I 0# #) -> failure at "divide by zero"
  _ -> onWholes operation x y
{-# INLINE dividingWholes #-}

quotWhole :: Place -> V -> V -> V
quotWhole at x y = dividingWholes quot at x y

remWhole :: Place -> V -> V -> V
remWhole at x y = dividingWholes rem at x y

divWhole :: Place -> V -> V -> V
divWhole at x y = dividingWholes div at x y

modWhole :: Place -> V -> V -> V
modWhole at x y = dividingWholes mod at x y

bitwiseAnd :: V -> V -> V
bitwiseAnd (I m) (I n) = I (andI# m n)
bitwiseAnd x y = onWholes (.&.) x y

bitwiseOr :: V -> V -> V
bitwiseOr (I m) (I n) = I (orI# m n)
bitwiseOr x y = onWholes (.|.) x y

bitwiseXor :: V -> V -> V
bitwiseXor (I m) (I n) = I (xorI# m n)
bitwiseXor x y = onWholes xor x y

-- | The cflow stack is a set of bits, one for each mark that a guard asks about.
onStack :: V -> V -> Int#
onStack mask stack = case bitwiseAnd mask stack of { I 0# -> 0#; _ -> 1# }
{-# INLINE onStack #-}

shiftedLeft :: Place -> V -> Int# -> V
shiftedLeft _ (I 0#) _ = unit
shiftedLeft _ (I n) places | I# places < 64, result <- shiftL (I# n) (I# places), shiftR result (I# places) == I# n = small result
shiftedLeft at _ places | I# places >= 2147483648 = throw (Failure "limit" at "the result of a shift would have more than 2^31 bits")
shiftedLeft _ n places = fromWhole (shiftL (whole n) (I# places))

shiftedRight :: V -> Int# -> V
shiftedRight (I n) places = small (shiftR (I# n) (I# places))
shiftedRight n places = fromWhole (shiftR (whole n) (I# places))

absWord :: Int# -> Int#
absWord n = if isTrue# (n <# 0#) then negateInt# n else n

wrapped :: V -> Int#
wrapped = \case { I n -> n; n -> case fromInteger (whole n) of I# low -> low }

power :: Place -> V -> V -> V
power at base exponent
  | n < 0 = failure at "negative exponent"
  | D x <- base = case squaring 1 (D# x) n of D# result -> D result
  | abs m <= 1 = fromWhole (m ^ (if n > 2 then 2 - mod n 2 else n))
  | n == 0 || shiftR (abs m) (fromInteger (div (2147483647 + n) n)) == 0 = fromWhole (m ^ n)
  | otherwise = throw (Failure "limit" at "the result of `^` would have more than 2^31 bits")
  where
    (m, n) = (whole base, whole exponent)
    squaring !result _ 0 = result
    squaring !result !x k = squaring (if odd k then result * x else result) (x * x) (quot k 2)

nearest :: V -> Double#
nearest = \case { I n -> fromWord n; n -> fromRatio n (I 1#) }

-- | A module's `fromInteger`. As in GHC 9.0, a number beyond a machine word loses its low bits.
chopped :: V -> Double#
chopped (I n) = fromWord n
chopped big = case encodeFloat (quot n (bit dropped)) dropped of D# result -> result
  where
    n = whole big
    guess = exponent (fromInteger n :: Double) - 53  -- one too many, if a later GHC rounds up to a power of two
    dropped = if abs n < bit (guess + 52) then guess - 1 else guess

-- | The subtraction keeps GHC from making a literal of it: see `literal` in bodies.py.
fromWord :: Int# -> Double#
fromWord n = int2Double# n -## fabsDouble# 0.0##

-- | Up to 2^53 both numbers are exact as doubles, so their quotient is rounded once.
fromRatio :: V -> V -> Double#
fromRatio (I m) (I n) | I# n > 0, max (I# m) (I# n) <= bit 53, I# m >= -bit 53 = fromWord m /## int2Double# n
fromRatio m n = case fromRational (whole m % whole n) of D# result -> result

-- | An integer as a number of the type that is represented.
converted :: V -> V -> V
converted (Rep (TypeName _ name _ _) _) n = if name == "Double" then D (nearest n) else n

-- | Rounds to a `Float`. Inlined at a constant, GHC 9.0 would fold the two conversions and not round.
single :: Double# -> Double#
single x = float2Double# (double2Float# x)
{-# NOINLINE single #-}

onReal :: (Double -> Double) -> Double# -> Double#
onReal function x = case function (D# x) of D# result -> result
{-# INLINE onReal #-}

testReal :: (Double -> Bool) -> Double# -> Int#
testReal test x = truth (test (D# x))
{-# INLINE testReal #-}

exactAtan2 :: Double# -> Double# -> Double#
exactAtan2 y x = onReal (atan2InC (D# y)) x

foreign import ccall unsafe "math.h atan2" atan2InC :: Double -> Double -> Double

-- | Every NaN is rounded as 0/0 is, whatever its bits.
rounded :: (Double -> Int) -> (Double -> Integer) -> Double# -> V
rounded toWord toWhole x
  | isTrue# (fabsDouble# x <## 1.0e18##) = small (toWord (D# x))
  | otherwise = fromWhole (if isNaN (D# x) then shiftL (-3) 1023 else toWhole (D# x))
{-# INLINE rounded #-}

mantissa :: Double# -> V
mantissa x = fromWhole (fst (decodeFloat (D# x)))

binaryPlace :: Double# -> Int#
binaryPlace x = case snd (decodeFloat (D# x)) of I# place -> place

encoded :: V -> Int# -> Double#
encoded n place = case encodeFloat (whole n) (I# place) of D# result -> result

onChar :: (Char -> Char) -> Int# -> Int#
onChar function code = case function (C# (chr# code)) of C# result -> ord# result
{-# INLINE onChar #-}

category :: Int# -> Int#
category code = case fromEnum (generalCategory (C# (chr# code))) of I# position -> position

fromCode :: Place -> V -> Int#
fromCode _ (I code) | isTrue# (code >=# 0#) && isTrue# (code <=# 0x10FFFF#) = code
fromCode at _ = case failure at "chr: the argument is not a Unicode code point" :: Impossible of {}

notInspectable :: String
notInspectable = "the result of showLazy can be written out, but not inspected"

inspected :: Place -> V -> Int#
inspected at = \case { I code -> code; _ -> case failure at notInspectable :: Impossible of {} }

numeral :: Int -> V -> String
numeral level = \case
  I n -> showsPrec level (I# n) ""
  D x -> showsPrec level (D# x) ""
  n -> showsPrec level (whole n) ""

digits :: V -> V
digits n = digitsBefore n unit

digitsBefore :: V -> V -> V
digitsBefore n rest = stringBefore (numeral 0 n) rest

floatBefore :: Double# -> V -> V
floatBefore x rest = stringBefore (show (F# (double2Float# x))) rest
