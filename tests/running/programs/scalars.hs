import Control.Exception
import Data.Bits

edges :: [Int]
edges = [minBound, minBound + 1, -7, -1, 0, 1, 3, maxBound - 1, maxBound]

digest :: [Int] -> Int
digest = foldl (\h x -> h * 1000003 + x) 17

guarded :: Int -> Int -> [Int]
guarded a b = [if a < b then a + 1 else a - 1, if a <= b then a + 1 else b + 1, if a > 0 then a - 2 else a - 1]

main :: IO ()
main = do
  let pairs f = digest [f a b | a <- edges, b <- edges]
      divided f = digest [f a b | a <- edges, b <- edges, b /= 0, (a, b) /= (minBound, -1)]
  print (map pairs [(+), (-), (*), (.&.), xor, \a b -> a * b + a - b * 3, \a b -> digest (guarded a b)])
  print (map divided [quot, rem, div, mod])
  print (map negate edges == map (0 -) edges, map abs (take 2 edges), digest [shiftL a 62 + shiftR a 3 | a <- edges])
  print [(a `div` 2 + a `div` 2 + 2, a `mod` 5 * 3, a `quot` (-3)) | a <- [minBound, maxBound :: Int]]
  mapM_ (\x -> try (evaluate x) >>= \r -> print (r :: Either ArithException Int)) [head edges `div` (edges !! 3), 1 `mod` 0]
  print (fromInteger (2 ^ 64 + 5) :: Int, fromInteger (2 ^ 64 - 1) :: Double, fromInteger (-(10 ^ 400)) :: Double)
  print (map decodeFloat [0, 0.1, 5.0e-324 :: Double], encodeFloat 3 (-1075) :: Double, encodeFloat 1 5000 :: Double)
  print [0.1, 1 / 3, 16777216, 1.0e-45, 3.4028235e38, 3.0e38 * 10, -2.5e-3, 1.17549435e-38 :: Float]
  print (gcd (-12) (18 :: Integer), shiftL (1 :: Integer) 70, round (2.5 :: Double) :: Int, fromRational (1 / 3) :: Double)
  let wholes = [-2 ^ 63, -2 ^ 53 - 1, -2 ^ 53, -5, 0, 1, 3, 2 ^ 53, 2 ^ 53 + 1, 2 ^ 63 - 1] :: [Integer]
      reals = [0, 0.1, -0.75, 1, -6, 2 ^ 52 + 1, 1.0e20, 5.0e-324, -1.0e-300] :: [Double]
  print [fromRational (fromInteger m / fromInteger n) :: Double | m <- wholes, n <- [3, 2 ^ 53 - 1, 2 ^ 53 + 1]]
  print (sum [(shiftL n k + 3 * shiftR n k) * (n + 7) | n <- wholes, k <- [0, 1, 9, 10, 11, 62, 63, 64, 65]])
  print (map toRational (take 7 reals), [fromRational (toRational x) == x | x <- reals])
  print (decodeFloat (1 / 3 :: Float), map fromInteger [-(2 ^ 64 - 1), 2 ^ 200 - 1, 2 ^ 1024 - 1] :: [Double])
  print (digest [gcd a b | a <- edges, b <- edges], gcd 6 (minBound :: Int))
