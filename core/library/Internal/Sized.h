-- A whole number of a fixed size, as `Word` is. The macros give its type, its name, its least value and its bits.

newtype SIZED = SIZED Integer

instance Eq SIZED where
  SIZED m == SIZED n = m == n

instance Ord SIZED where
  compare (SIZED m) (SIZED n) = compare m n
  SIZED m < SIZED n = m < n
  SIZED m <= SIZED n = m <= n

instance Bounded SIZED where
  minBound = SIZED LEAST
  maxBound = SIZED (LEAST + MASK)

instance Num SIZED where
  SIZED m + SIZED n = fromInteger (m + n)
  SIZED m - SIZED n = fromInteger (m - n)
  SIZED m * SIZED n = fromInteger (m * n)
  abs (SIZED n) = fromInteger (abs n)
  signum (SIZED n) = SIZED (signum n)
  fromInteger n = SIZED (wrapped LEAST MASK n)

instance Real SIZED where
  toRational (SIZED n) = toRational n

instance Enum SIZED where
  succ n = sizedSucc NAME n
  pred n = sizedPred NAME n
  toEnum n = sizedToEnum NAME n
  fromEnum n = sizedFromEnum NAME n
  enumFrom n = enumFromTo n maxBound
  enumFromThen m n = enumFromThenTo m n (if n >= m then maxBound else minBound)
  enumFromTo (SIZED m) (SIZED n) = map SIZED (enumFromTo m n)
  enumFromThenTo (SIZED m) (SIZED n) (SIZED limit) = map SIZED (enumFromThenTo m n limit)

instance Integral SIZED where
  quot (SIZED n) (SIZED d) = SIZED (notAbove (LEAST + MASK) (quot n d))
  rem (SIZED n) (SIZED d) = SIZED (rem n d)
  div (SIZED n) (SIZED d) = SIZED (notAbove (LEAST + MASK) (div n d))
  mod (SIZED n) (SIZED d) = SIZED (mod n d)
  quotRem n d = let !r = rem n d in (quot n d, r)
  divMod n d = let !r = mod n d in (div n d, r)
  toInteger (SIZED n) = n

instance Show SIZED where
  showsPrec d (SIZED n) rest = showsPrec d n rest

instance Read SIZED where
  readsPrec _ text = readsSigned readsNatural text

instance Ix SIZED where
  range (low, high) = [low .. high]
  unsafeIndex (SIZED low, _) (SIZED i) = fromInteger (i - low)
  inRange (low, high) i = low <= i && i <= high
