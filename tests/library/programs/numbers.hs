import Check
import Data.Complex
import Data.Ratio
import Numeric

divisions :: (Integral a, Show a) => [a] -> IO ()
divisions ns = say [(divMod n d, quotRem n d, gcd n d, lcm n d) | n <- ns, d <- ns, d /= 0]

roundings :: (RealFrac a, Show a) => [a] -> IO ()
roundings xs = say [(map ($ x) [truncate, round, ceiling, floor] :: [Integer], properFraction x `asTypeOf` (0 :: Int, x)) | x <- xs]

floats :: (RealFloat a, Show a, Enum a) => a -> IO ()
floats one = do
  say [f (one / 2) | f <- [exp, log, sqrt, sin, cos, atan, (** 3.5), (^ 7), (^^ (-3)), recip, logBase 4, (* pi), succ]]
  let special = [0, -0, one, -2.5, 1e-3, 0.1, 1e7, 12345678, 1 / 3, 1e30, 1e-40]
  say (special, Just (-one), Just (-0 * one), [one / 0, -one / 0, 0 / 0])
  say [(decodeFloat x, exponent x, significand x, scaleFloat 2 x, isNegativeZero x, isDenormalized x, signum x) | x <- special]
  say (map toRational (take 6 special), floatDigits one, floatRange one, encodeFloat 3 (-1) + one, map (floatToDigits 2 . abs) special)
  say [atan2 y x | y <- [-1, -0, 0, one], x <- [-1, -0, 0, 2]]
  say ([one, 1.1 .. 2], [one .. 3.5], take 4 [0.1 * one ..], [3, 2.5 .. one], max (0 / 0) one, compare (0 / 0) one)

main :: IO ()
main = do
  divisions [-7, 0, 2, -2 :: Int]
  divisions [-7, 2 ^ 70, 3 :: Integer]
  each [maxBound + 1, minBound - 1, 3 ^ 50, negate minBound, abs minBound, fromInteger (2 ^ 64 + 5), truncate 1e19 :: Int]
  each [1 `div` 0, 1 `rem` 0, minBound `quot` (-1), minBound `mod` (-1), 2 ^ (-1), succ maxBound, pred minBound, 0 ^ 0 :: Int]
  each [[maxBound - 1 ..], take 2 [minBound ..], [maxBound - 3, maxBound - 1 ..], [5, 3 .. -1], [1 .. 0], take 3 [1, 1 .. 1 :: Int]]
  say ([10, 7 .. 0], take 3 [2 ^ 64 ..], [1, 1 .. 0], take 2 [5, 0 ..] :: [Integer])
  roundings [-2.5, -1.5, -0.4, 0.5, 1.5, 2.7, 1e15 + 0.5 :: Double]
  roundings [-2.5, 3.5, 0.25 :: Float]
  roundings [-5 % 2, 7 % 2, 1 % 3, 2 :: Rational]
  floats (1 :: Double)
  floats (1 :: Float)
  say (map fromInteger [2 ^ 53 + 1, 2 ^ 64 - 1, product [1 .. 25], 10 ^ 400] :: [Double], realToFrac (0.1 :: Float) :: Double)
  say (realToFrac (0.1 :: Double) :: Float, fromIntegral (16777217 :: Int) :: Float, fromRational (1 % 3) :: Double, fromEnum 2.7)
  each [3 % 4 + 1 % 4, 2 % (-6), recip (-2 % 3), (2 % 3) ^^ (-2), 0.125, abs (-1 % 2), 1 % 0, recip 0, 1 / 0 :: Rational]
  say (Just (-1 % 2), [1 % 2 .. 2], compare (1 % 3) (1 % 2), numerator (6 % 4), read " (-3) % 6" :: Rational)
  say [approxRational x margin | x <- [pi, -0.3, 2, 0.01 :: Double], margin <- [0.1, 0.001]]
  let zs = [3 :+ 4, (-1) :+ 0, 0.5 :+ (-2), 1e200 :+ 1e200] :: [Complex Double]
  each [map f zs | f <- [(* (1 :+ 2)), recip, (/ (0.1 :+ 3)), sqrt, abs, signum, conjugate]]
  say [map (fmap (\x -> round (x * 1e9)) . f) [0.3 :+ 0.4, 2 :+ (-1 :: Double)] | f <- [exp, log, sin, cos, tan, sinh, tanh, asin, acos, atan, asinh, acosh, atanh, (** 2.5)]]
  say (map polar zs, mkPolar 2 1, cis 0, read "1 :+ 2" :: Complex Double)
  each [showHex 255 "", showOct 64 "", showInt 12 "!", showIntAtBase 2 ("01" !!) 10 "", showHex (-1) "", showSigned showInt 7 (-2) ""]
  each [ [f places x "" | x <- [0, 0.5, 1.5, 2.5, 0.05, 0.049, -9.995, 99.99, 1234.5678, 1e-5, 1e21, 1 / 0 :: Double]]
       | f <- [showFFloat, showEFloat, showGFloat, showFFloatAlt, showGFloatAlt], places <- [Nothing, Just 0, Just 1, Just 2] ]
  say (showFFloat (Just 10) (0.1 :: Float) "", showFloat 0.01 "", floatToDigits 10 1234.5, floatToDigits 16 0.1)
  say (readHex "fFg", readOct "78", readDec "12a", readDec "a", readFloat "1.5e2x", readSigned readDec "(-3)", lexDigits "1a")
