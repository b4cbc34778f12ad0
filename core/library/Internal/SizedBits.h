-- The bits of a type of Sized.h. The macros give the type and its width.

instance Bits SIZED where
  m .&. n = fromInteger (primIntegerAnd (toInteger m) (toInteger n))
  m .|. n = fromInteger (primIntegerOr (toInteger m) (toInteger n))
  xor m n = fromInteger (xor (toInteger m) (toInteger n))
  complement n = fromInteger (complement (toInteger n))
  shiftL n count = fromInteger (shiftL (toInteger n) (min count WIDTH))
  shiftR n count = fromInteger (shiftR (toInteger n) count)
  rotate n count = fromInteger (rotatedWithin WIDTH (toInteger n) count)
  zeroBits = 0
  bit position = bitDefault position
  testBit n position = testBitDefault n position
  popCount n = popCount (unsigned WIDTH (toInteger n))
  bitSizeMaybe _ = Just WIDTH
  isSigned n = minBound `asTypeOf` n < 0

instance FiniteBits SIZED where
  finiteBitSize _ = WIDTH
