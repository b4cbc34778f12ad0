module Data.Word
  ( Word, Word8, Word16, Word32, Word64, byteSwap16, byteSwap32, byteSwap64
  , bitReverse8, bitReverse16, bitReverse32, bitReverse64
  ) where

import Internal.Sized
import Prelude

-- A number with this many digits in a base, read backwards.
backwards :: Integral a => Integer -> Int -> a -> a
backwards base count n =
  fromInteger (foldl (\done rest -> done * base + mod rest base) 0 (take count (iterate (`div` base) (toInteger n))))

byteSwap16 :: Word16 -> Word16
byteSwap16 = backwards 256 2

byteSwap32 :: Word32 -> Word32
byteSwap32 = backwards 256 4

byteSwap64 :: Word64 -> Word64
byteSwap64 = backwards 256 8

bitReverse8 :: Word8 -> Word8
bitReverse8 = backwards 2 8

bitReverse16 :: Word16 -> Word16
bitReverse16 = backwards 2 16

bitReverse32 :: Word32 -> Word32
bitReverse32 = backwards 2 32

bitReverse64 :: Word64 -> Word64
bitReverse64 = backwards 2 64
