import Check
import Data.Bits
import Data.Int
import Data.Ix
import Data.Word
import Numeric.Natural

bits :: (Bits a, Num a, Show a) => [a] -> IO ()
bits ns = do
  say [(m .&. n, m .|. n, xor m n) | m <- ns, n <- ns]
  say [(complement n, popCount n, testBit n 2, setBit n 3, clearBit n 0, complementBit n 7) | n <- ns]
  say [[f n count | f <- [shift, rotate], count <- [-70, -3, 0, 1, 7, 64]] | n <- ns]
  say (bitSizeMaybe (head ns), isSigned (head ns), zeroBits : bit 7 : tail ns)
  say (shiftL (head ns) (-1))

sized :: (FiniteBits a, Integral a, Bounded a, Show a, Read a) => a -> IO ()
sized five = do
  let ns = [minBound, maxBound, five, negate five]
  bits ns
  say [(m + n, m * n, m - n, compare m n) | m <- ns, n <- ns]
  say [(divMod n five, quotRem n five, abs n, signum n, toInteger n, countLeadingZeros n, countTrailingZeros n) | n <- ns]
  each [[maxBound - 1 ..], [five, 3 .. 0], [minBound + 1, minBound ..], [read "300", read "-1", five]]
  each [succ maxBound, pred minBound, toEnum 300, toEnum (-1), five `div` 0, minBound `div` (-1), five]

main :: IO ()
main = do
  bits [5, -6, 2 ^ 70 :: Integer]
  sized (5 :: Int)
  sized (5 :: Word)
  sized (5 :: Int8)
  sized (5 :: Word32)
  say (maxBound :: Int16, maxBound :: Int32, minBound :: Int64, maxBound :: Word8, maxBound :: Word16, maxBound :: Word64)
  say (fromIntegral (-1 :: Int) :: Word16, fromIntegral (200 :: Word8) :: Int8, range (1, 3 :: Word8), xor True False)
  say (toIntegralSized (300 :: Int) :: Maybe Word8, [2 ^ 70, 3 :: Natural])
  say (fromEnum (maxBound :: Word))
  say (2 - 3 :: Natural)
  say (byteSwap32 0x01020304, bitReverse8 6)
