-- Arithmetic within a newtype that has the instances of Box.h.

instance Num a => Num (BOX a) where
  BOX x + BOX y = BOX (x + y)
  BOX x - BOX y = BOX (x - y)
  BOX x * BOX y = BOX (x * y)
  negate x = fmap negate x
  abs x = fmap abs x
  signum x = fmap signum x
  fromInteger n = BOX (fromInteger n)
