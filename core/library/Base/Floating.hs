-- Floating-point numbers. A `Float` is computed as a `Double`, and then rounded.

infixr 8 **

class Fractional a => Floating a where
  pi :: a
  exp, log, sqrt, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh :: a -> a
  log1p, expm1, log1pexp, log1mexp :: a -> a
  (**), logBase :: a -> a -> a
  sqrt x = x ** 0.5
  x ** y = exp (log x * y)
  logBase base x = log x / log base
  tan x = sin x / cos x
  tanh x = sinh x / cosh x
  log1p x = log (1 + x)
  expm1 x = exp x - 1
  log1pexp x = log1p (exp x)
  log1mexp x = log1p (negate (exp x))

class (RealFrac a, Floating a) => RealFloat a where
  floatRadix :: a -> Integer
  floatDigits, exponent :: a -> Int
  floatRange :: a -> (Int, Int)
  decodeFloat :: a -> (Integer, Int)
  encodeFloat :: Integer -> Int -> a
  significand :: a -> a
  scaleFloat :: Int -> a -> a
  isNaN, isInfinite, isDenormalized, isNegativeZero, isIEEE :: a -> Bool
  atan2 :: a -> a -> a
  exponent x = case decodeFloat x of (m, e) -> if m == 0 then 0 else e + floatDigits x
  significand x = encodeFloat (fst (decodeFloat x)) (negate (floatDigits x))
  scaleFloat n x
    | x == 0 || isNaN x || isInfinite x = x
    | otherwise = case decodeFloat x of (m, e) -> encodeFloat m (e + max (-100000) (min 100000 n))
  -- GHC builds the angle from `atan`, whose last digit can differ from that of C's `atan2`.
  atan2 y x
    | x > 0 = atan (y / x)
    | y > 0 && x == 0 = pi / 2
    | y > 0 && x < 0 = pi + atan (y / x)
    | (y < 0 && x <= 0) || (isNegativeZero y && leftward) = negate (atan2 (negate y) x)
    | y == 0 && leftward = pi
    | y == 0 && x == 0 = y
    | otherwise = x + y
    where leftward = x < 0 || isNegativeZero x

widen :: Float -> Double
widen x = primFloatToDouble x

narrow :: Double -> Float
narrow x = primDoubleToFloat x

-- Double

instance Num Double where
  x + y = primDoubleAdd x y
  x - y = primDoubleSub x y
  x * y = primDoubleMul x y
  negate x = primDoubleNegate x
  abs x = primDoubleAbs x
  signum x = if x > 0 then 1 else if x < 0 then -1 else x
  fromInteger n = primIntegerToDouble n

instance Real Double where
  toRational x = case decodeFloat x of
    (m, e)
      | e >= 0 -> primIntegerShiftLeft m e :% 1
      | otherwise ->  -- all that can cancel is the lowest bit of m
          let { !d = primIntegerShiftLeft 1 (negate e); !common = min d (primIntegerAnd m (negate m)) }
           in quot m common :% quot d common
  toFractional x = fromDouble x

instance Fractional Double where
  x / y = primDoubleDivide x y
  fromRational (n :% d) = primDoubleFromRatio n d
  fromDouble x = x

instance RealFrac Double where
  properFraction x = let !n = primDoubleTruncate x in (fromInteger n, x - primDoubleFromRatio n 1)
  truncate x = fromInteger (primDoubleTruncate x)
  round x = fromInteger (primDoubleRound x)
  ceiling x = fromInteger (primDoubleCeiling x)
  floor x = fromInteger (primDoubleFloor x)

instance Floating Double where
  pi = 3.141592653589793
  x ** y = primDoublePower x y
  exp x = primExp x
  log x = primLog x
  sqrt x = primSqrt x
  sin x = primSin x
  cos x = primCos x
  tan x = primTan x
  asin x = primAsin x
  acos x = primAcos x
  atan x = primAtan x
  sinh x = primSinh x
  cosh x = primCosh x
  tanh x = primTanh x
  asinh x = primAsinh x
  acosh x = primAcosh x
  atanh x = primAtanh x
  log1p x = let y = 1 + x in if y == 1 || isInfinite y then x else log y * (x / (y - 1))
  expm1 x = if abs x < 1 then (let t = tanh (x / 2) in 2 * t / (1 - t)) else exp x - 1
  log1pexp x = if x > 18 then x + exp (negate x) else log1p (exp x)

instance RealFloat Double where
  floatRadix _ = 2
  floatDigits _ = 53
  floatRange _ = (-1021, 1024)
  decodeFloat !x = (primDoubleMantissa x, primDoubleExponent x)
  encodeFloat m e = primDoubleEncode m e
  isNaN x = primIsNaN x
  isInfinite x = primIsInfinite x
  isDenormalized x = x /= 0 && abs x < 2.2250738585072014e-308
  isNegativeZero x = x == 0 && 1 / x < 0
  isIEEE _ = True

instance Enum Double where
  succ x = x + 1
  pred x = x - 1
  toEnum n = fromIntegral n
  fromEnum x = truncate x
  enumFrom x = fractionsFrom x
  enumFromThen x y = fractionsFromThen x y
  enumFromTo x z = fractionsFromTo x z
  enumFromThenTo x y z = fractionsFromThenTo x y z

-- Float

instance Num Float where
  x + y = narrow (widen x + widen y)
  x - y = narrow (widen x - widen y)
  x * y = narrow (widen x * widen y)
  negate x = narrow (negate (widen x))
  abs x = narrow (abs (widen x))
  signum x = narrow (signum (widen x))
  fromInteger n = narrow (fromInteger n)

instance Real Float where
  toRational x = toRational (widen x)
  toFractional x = fromDouble (widen x)

instance Fractional Float where
  x / y = narrow (widen x / widen y)
  fromRational r = narrow (fromRational r)
  fromDouble x = narrow x

instance RealFrac Float where
  properFraction x = case properFraction (widen x) of (n, r) -> (n, narrow r)
  truncate x = truncate (widen x)
  round x = round (widen x)
  ceiling x = ceiling (widen x)
  floor x = floor (widen x)

instance Floating Float where
  pi = 3.141592653589793
  x ** y = narrow (widen x ** widen y)
  exp x = narrow (exp (widen x))
  log x = narrow (log (widen x))
  sqrt x = narrow (sqrt (widen x))
  sin x = narrow (sin (widen x))
  cos x = narrow (cos (widen x))
  tan x = narrow (tan (widen x))
  asin x = narrow (asin (widen x))
  acos x = narrow (acos (widen x))
  atan x = narrow (atan (widen x))
  sinh x = narrow (sinh (widen x))
  cosh x = narrow (cosh (widen x))
  tanh x = narrow (tanh (widen x))
  asinh x = narrow (asinh (widen x))
  acosh x = narrow (acosh (widen x))
  atanh x = narrow (atanh (widen x))
  log1p x = narrow (log1p (widen x))
  expm1 x = narrow (expm1 (widen x))
  log1pexp x = narrow (log1pexp (widen x))

instance RealFloat Float where
  floatRadix _ = 2
  floatDigits _ = 24
  floatRange _ = (-125, 128)
  decodeFloat x =
    case decodeFloat (widen x) of (m, e) -> if m == 0 then (0, 0) else (primIntegerShiftRight m 29, e + 29)
  encodeFloat m e = narrow (encodeFloat m e)
  isNaN x = isNaN (widen x)
  isInfinite x = isInfinite (widen x)
  isDenormalized x = x /= 0 && abs x < 1.17549435e-38
  isNegativeZero x = isNegativeZero (widen x)
  isIEEE _ = True

instance Enum Float where
  succ x = x + 1
  pred x = x - 1
  toEnum n = fromIntegral n
  fromEnum x = truncate x
  enumFrom x = fractionsFrom x
  enumFromThen x y = fractionsFromThen x y
  enumFromTo x z = fractionsFromTo x z
  enumFromThenTo x y z = fractionsFromThenTo x y z
