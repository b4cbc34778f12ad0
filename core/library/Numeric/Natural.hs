module Numeric.Natural (Natural) where

import Prelude

newtype Natural = Natural Integer deriving (Eq, Ord)

instance Num Natural where
  Natural m + Natural n = Natural (m + n)
  Natural m - Natural n = fromInteger (m - n)
  Natural m * Natural n = Natural (m * n)
  abs n = n
  signum (Natural n) = Natural (signum n)
  fromInteger n = if n < 0 then error "arithmetic underflow" else Natural n

instance Real Natural where
  toRational (Natural n) = toRational n

instance Enum Natural where
  succ n = n + 1
  pred n = n - 1
  toEnum n = fromIntegral n
  fromEnum n = fromIntegral n
  enumFrom (Natural n) = map Natural [n ..]
  enumFromTo (Natural m) (Natural n) = map Natural [m .. n]
  enumFromThen (Natural m) (Natural n) = map Natural (takeWhile (>= 0) [m, n ..])
  enumFromThenTo (Natural m) (Natural n) (Natural limit) = map Natural [m, n .. limit]

instance Integral Natural where
  quotRem (Natural n) (Natural d) = case divMod n d of (q, r) -> (Natural q, Natural r)
  divMod n d = quotRem n d
  toInteger (Natural n) = n

instance Show Natural where
  showsPrec d (Natural n) = showsPrec d n

instance Read Natural where
  readsPrec d text = [(Natural n, rest) | (n, rest) <- readsPrec d text, n >= 0]
