-- The classes of numbers, and the whole numbers.
-- A method that `Prelude` does not export is there to give a primitive type a faster way.

infixr 8 ^, ^^
infixl 7 *, /, `quot`, `rem`, `div`, `mod`
infixl 6 +, -

class Num a where
  (+), (-), (*) :: a -> a -> a
  negate, abs, signum :: a -> a
  fromInteger :: Integer -> a
  x - y = x + negate y
  negate x = 0 - x

class (Num a, Ord a) => Real a where
  toRational :: a -> Rational
  toFractional :: Fractional b => a -> b
  toFractional x = fromRational (toRational x)

class (Real a, Enum a) => Integral a where
  quot, rem, div, mod :: a -> a -> a
  quotRem, divMod :: a -> a -> (a, a)
  toInteger :: a -> Integer
  commonDivisor :: a -> a -> a
  quot n d = fst (quotRem n d)
  rem n d = snd (quotRem n d)
  div n d = fst (divMod n d)
  mod n d = snd (divMod n d)
  divMod n d = case quotRem n d of
    (q, r) -> if signum r == negate (signum d) then (q - 1, r + d) else (q, r)
  commonDivisor m n = euclid (abs m) (abs n)

class Num a => Fractional a where
  (/) :: a -> a -> a
  recip :: a -> a
  fromRational :: Rational -> a
  fromDouble :: Double -> a
  x / y = x * recip y
  recip x = 1 / x
  fromDouble x = fromRational (toRational x)

class (Real a, Fractional a) => RealFrac a where
  properFraction :: Integral b => a -> (b, a)
  truncate, round, ceiling, floor :: Integral b => a -> b
  truncate x = fst (properFraction x)
  round x = case properFraction x of
    (n, r) -> let away = if r < 0 then n - 1 else n + 1 in case compare (abs r) 0.5 of
      LT -> n
      EQ -> if even n then n else away
      GT -> away
  ceiling x = case properFraction x of (n, r) -> if r > 0 then n + 1 else n
  floor x = case properFraction x of (n, r) -> if r < 0 then n - 1 else n

subtract :: Num a => a -> a -> a
subtract x y = y - x

fromIntegral :: (Integral a, Num b) => a -> b
fromIntegral n = fromInteger (toInteger n)

realToFrac :: (Real a, Fractional b) => a -> b
realToFrac x = toFractional x

even, odd :: Integral a => a -> Bool
even n = mod n 2 == 0
odd n = mod n 2 /= 0

gcd, lcm, euclid :: Integral a => a -> a -> a
gcd m n = commonDivisor m n
lcm m n = if n == 0 || m == 0 then 0 else abs (quot m (gcd m n) * n)
euclid m n = if n == 0 then m else euclid n (rem m n)

-- Powers are by repeated squaring from the lowest bit, which decides how a `Double` is rounded.
(^), power :: (Num a, Integral b) => a -> b -> a
x ^ n = if n == 2 then x * x else power x n
power x n
  | n < 0 = error "Negative exponent"
  | n == 0 = 1
  | even n = power (x * x) (quot n 2)
  | n == 1 = x
  | otherwise = powerTimes (x * x) (quot n 2) x

powerTimes :: (Num a, Integral b) => a -> b -> a -> a
powerTimes x n factor
  | even n = powerTimes (x * x) (quot n 2) factor
  | n == 1 = x * factor
  | otherwise = powerTimes (x * x) (quot n 2) (x * factor)

(^^) :: (Fractional a, Integral b) => a -> b -> a
x ^^ n = if n >= 0 then x ^ n else recip (x ^ negate n)

instance Num Int where
  x + y = primIntAdd x y
  x - y = primIntSub x y
  x * y = primIntMul x y
  negate x = primIntNegate x
  abs x = primIntAbs x
  signum x = if x < 0 then -1 else if x == 0 then 0 else 1
  fromInteger n = primIntegerToInt n

instance Real Int where
  toRational n = primIntToInteger n :% 1

instance Integral Int where
  quot n d = primIntQuot n d
  rem n d = primIntRem n d
  div n d = primIntDiv n d
  mod n d = primIntMod n d
  quotRem n d = let { !q = quot n d; !r = rem n d } in (q, r)
  divMod n d = let { !q = div n d; !r = mod n d } in (q, r)
  toInteger n = primIntToInteger n
  commonDivisor m n
    | m == minBound || n == minBound = euclid (abs m) (abs n)  -- whose sign is then GHC's
    | otherwise = fromInteger (primIntegerGcd (toInteger m) (toInteger n))

instance Num Integer where
  x + y = primIntegerAdd x y
  x - y = primIntegerSub x y
  x * y = primIntegerMul x y
  negate x = primIntegerNegate x
  abs x = primIntegerAbs x
  signum x = if x < 0 then -1 else if x == 0 then 0 else 1
  fromInteger n = n

instance Real Integer where
  toRational n = n :% 1

instance Integral Integer where
  quot n d = primIntegerQuot n d
  rem n d = primIntegerRem n d
  div n d = primIntegerDiv n d
  mod n d = primIntegerMod n d
  quotRem n d = let { !q = quot n d; !r = rem n d } in (q, r)
  divMod n d = let { !q = div n d; !r = mod n d } in (q, r)
  toInteger n = n
  commonDivisor m n = primIntegerGcd m n
