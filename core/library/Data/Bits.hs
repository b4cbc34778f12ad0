{-# LANGUAGE CPP #-}
module Data.Bits (Bits (..), FiniteBits (..), bitDefault, testBitDefault, popCountDefault, toIntegralSized) where

import Internal.Sized
import Prelude

infixl 8 `shift`, `rotate`, `shiftL`, `shiftR`, `rotateL`, `rotateR`
infixl 7 .&.
infixl 6 `xor`
infixl 5 .|.

class Eq a => Bits a where
  (.&.), (.|.), xor :: a -> a -> a
  complement :: a -> a
  shift, shiftL, shiftR, unsafeShiftL, unsafeShiftR, rotate, rotateL, rotateR :: a -> Int -> a
  setBit, clearBit, complementBit :: a -> Int -> a
  zeroBits :: a
  bit :: Int -> a
  testBit :: a -> Int -> Bool
  bitSizeMaybe :: a -> Maybe Int
  bitSize, popCount :: a -> Int
  isSigned :: a -> Bool
  shift x count = if count >= 0 then shiftL x count else shiftR x (negate count)
  shiftL x count = shift x count
  shiftR x count = shift x (negate count)
  unsafeShiftL x count = shiftL x count
  unsafeShiftR x count = shiftR x count
  rotate x count = if count >= 0 then rotateL x count else rotateR x (negate count)
  rotateL x count = rotate x count
  rotateR x count = rotate x (negate count)
  setBit x position = x .|. bit position
  clearBit x position = x .&. complement (bit position)
  complementBit x position = xor x (bit position)
  zeroBits = clearBit (bit 0) 0
  bitSize x = maybe (error "bitSize is undefined") id (bitSizeMaybe x)

class Bits a => FiniteBits a where
  finiteBitSize, countLeadingZeros, countTrailingZeros :: a -> Int
  countLeadingZeros x = length (takeWhile (not . testBit x) (reverse [0 .. finiteBitSize x - 1]))
  countTrailingZeros x = length (takeWhile (not . testBit x) [0 .. finiteBitSize x - 1])

bitDefault :: (Bits a, Num a) => Int -> a
bitDefault position = shiftL 1 position

testBitDefault :: (Bits a, Num a) => a -> Int -> Bool
testBitDefault x position = x .&. bit position /= 0

popCountDefault :: (Bits a, Num a) => a -> Int
popCountDefault x = length (takeWhile (/= 0) (iterate (\rest -> rest .&. (rest - 1)) x))

toIntegralSized :: (Integral a, Integral b, Bits a, Bits b) => a -> Maybe b
toIntegralSized m = let n = fromIntegral m in if toInteger n == toInteger m then Just n else Nothing

negativeShift :: a
negativeShift = error "arithmetic overflow"

-- The lowest bits of a number, as one that is not negative.
unsigned :: Int -> Integer -> Integer
unsigned width n = n .&. (bit width - 1)

-- The result has bits above the width, which the caller drops.
rotatedWithin :: Int -> Integer -> Int -> Integer
rotatedWithin width n count = let by = mod count width in shiftL n by .|. shiftR (unsigned width n) (width - by)

instance Bits Int where
  m .&. n = primIntAnd m n
  m .|. n = primIntOr m n
  xor m n = primIntXor m n
  complement n = primIntXor n (-1)
  shiftL !n count = if count < 0 then negativeShift else if count < 64 then primIntShiftLeft n count else 0
  shiftR n count = if count < 0 then negativeShift else primIntShiftRight n (min count 63)
  rotate n count = fromInteger (rotatedWithin 64 (toInteger n) count)
  zeroBits = 0
  bit position = bitDefault position
  testBit n position = testBitDefault n position
  popCount n = popCountDefault n
  bitSizeMaybe _ = Just 64
  isSigned _ = True

instance FiniteBits Int where
  finiteBitSize _ = 64

instance Bits Integer where
  m .&. n = if m == 0 then 0 else primIntegerAnd m n
  m .|. n = if m == -1 then m else primIntegerOr m n
  xor m n = primIntegerXor m n
  complement n = primIntegerXor n (-1)
  shiftL n count = if count < 0 then negativeShift else primIntegerShiftLeft n count
  shiftR n count = if count < 0 then negativeShift else primIntegerShiftRight n count
  rotate n count = shift n count
  zeroBits = 0
  bit position = bitDefault position
  testBit n position = odd (shiftR n position)
  popCount n = if n < 0 then negate (popCountDefault (negate n)) else popCountDefault n
  bitSizeMaybe _ = Nothing
  isSigned _ = True

instance Bits Bool where
  a .&. b = a && b
  a .|. b = a || b
  xor a b = a /= b
  complement b = not b
  shift b count = b && count == 0
  rotate b _ = b
  bit position = position == 0
  testBit b position = b && position == 0
  popCount b = fromEnum b
  bitSizeMaybe _ = Just 1
  isSigned _ = False

instance FiniteBits Bool where
  finiteBitSize _ = 1

#define SIZED Int8
#define WIDTH 8
#include "../Internal/SizedBits.h"

#define SIZED Int16
#define WIDTH 16
#include "../Internal/SizedBits.h"

#define SIZED Int32
#define WIDTH 32
#include "../Internal/SizedBits.h"

#define SIZED Int64
#define WIDTH 64
#include "../Internal/SizedBits.h"

#define SIZED Word8
#define WIDTH 8
#include "../Internal/SizedBits.h"

#define SIZED Word16
#define WIDTH 16
#include "../Internal/SizedBits.h"

#define SIZED Word32
#define WIDTH 32
#include "../Internal/SizedBits.h"

#define SIZED Word64
#define WIDTH 64
#include "../Internal/SizedBits.h"

#define SIZED Word
#define WIDTH 64
#include "../Internal/SizedBits.h"
