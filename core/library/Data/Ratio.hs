module Data.Ratio (Ratio, Rational, (%), numerator, denominator, approxRational) where

import Base

numerator, denominator :: Ratio a -> a
numerator (n :% _) = n
denominator (_ :% d) = d

approxRational :: RealFrac a => a -> a -> Rational
approxRational x margin =
  simplestWithin (toRational x - abs (toRational margin)) (toRational x + abs (toRational margin))

-- By continued fractions: where the ends have the same whole part, so has the answer.
simplestWithin :: Rational -> Rational -> Rational
simplestWithin low high
  | high < 0 = negate (simplestWithin (negate high) (negate low))
  | low <= 0 = 0
  | above <= high = above
  | otherwise = let whole = above - 1 in whole + recip (simplestWithin (recip (high - whole)) (recip (low - whole)))
  where above = fromInteger (ceiling low)
