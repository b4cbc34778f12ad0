module Data.Ix (Ix (range, index, inRange, rangeSize)) where

import Base

-- For a type whose indices are whole numbers in order.
indexOf :: (Ix a, Show a) => String -> (a, a) -> a -> Int
indexOf name bounds i = if inRange bounds i then unsafeIndex bounds i else outOfRange name bounds i

outOfRange :: Show a => String -> (a, a) -> a -> b
outOfRange name bounds i =
  error ("Ix{" ++ name ++ "}.index: Index (" ++ show i ++ ") out of range (" ++ show bounds ++ ")")

instance Ix Int where
  range (low, high) = [low .. high]
  index bounds i = indexOf "Int" bounds i
  unsafeIndex (low, _) i = i - low
  inRange (low, high) i = low <= i && i <= high
  position low high _ i = if low <= i && i <= high then i - low else outOfRange "Int" (low, high) i

instance Ix Integer where
  range (low, high) = [low .. high]
  index bounds i = indexOf "Integer" bounds i
  unsafeIndex (low, _) i = fromInteger (i - low)
  inRange (low, high) i = low <= i && i <= high

instance Ix Word where
  range (low, high) = [low .. high]
  unsafeIndex (low, _) i = fromIntegral (i - low)
  inRange (low, high) i = low <= i && i <= high

instance Ix Char where
  range (low, high) = [low .. high]
  index bounds i = indexOf "Char" bounds i
  unsafeIndex (low, _) i = ord i - ord low
  inRange (low, high) i = low <= i && i <= high

instance Ix Bool where
  range (low, high) = [low .. high]
  index bounds i = indexOf "Bool" bounds i
  unsafeIndex (low, _) i = fromEnum i - fromEnum low
  inRange (low, high) i = low <= i && i <= high

instance Ix Ordering where
  range (low, high) = [low .. high]
  index bounds i = indexOf "Ordering" bounds i
  unsafeIndex (low, _) i = fromEnum i - fromEnum low
  inRange (low, high) i = low <= i && i <= high

instance Ix () where
  range _ = [()]
  unsafeIndex _ () = 0
  inRange _ () = True

instance (Ix a, Ix b) => Ix (a, b) where
  range ((a, b), (y, z)) = [(i, j) | i <- range (a, y), j <- range (b, z)]
  unsafeIndex ((a, b), (y, z)) (i, j) = unsafeIndex (a, y) i * (unsafeIndex (b, z) z + 1) + unsafeIndex (b, z) j
  inRange ((a, b), (y, z)) (i, j) = inRange (a, y) i && inRange (b, z) j
  position (a, b) (y, z) size (i, j)
    | inRange (a, y) i && inRange (b, z) j = checkedPosition size (unsafeIndex ((a, b), (y, z)) (i, j))
    | otherwise = error "Error in array index"

-- A longer tuple is a pair of a shorter one and its last part.

instance (Ix a, Ix b, Ix c) => Ix (a, b, c) where
  range (low, high) = [(a, b, c) | ((a, b), c) <- range (pair3 low, pair3 high)]
  unsafeIndex (low, high) i = unsafeIndex (pair3 low, pair3 high) (pair3 i)
  inRange (low, high) i = inRange (pair3 low, pair3 high) (pair3 i)

pair3 :: (a, b, c) -> ((a, b), c)
pair3 (a, b, c) = ((a, b), c)

instance (Ix a, Ix b, Ix c, Ix d) => Ix (a, b, c, d) where
  range (low, high) = [(a, b, c, d) | ((a, b, c), d) <- range (pair4 low, pair4 high)]
  unsafeIndex (low, high) i = unsafeIndex (pair4 low, pair4 high) (pair4 i)
  inRange (low, high) i = inRange (pair4 low, pair4 high) (pair4 i)

pair4 :: (a, b, c, d) -> ((a, b, c), d)
pair4 (a, b, c, d) = ((a, b, c), d)

instance (Ix a, Ix b, Ix c, Ix d, Ix e) => Ix (a, b, c, d, e) where
  range (low, high) = [(a, b, c, d, e) | ((a, b, c, d), e) <- range (pair5 low, pair5 high)]
  unsafeIndex (low, high) i = unsafeIndex (pair5 low, pair5 high) (pair5 i)
  inRange (low, high) i = inRange (pair5 low, pair5 high) (pair5 i)

pair5 :: (a, b, c, d, e) -> ((a, b, c, d), e)
pair5 (a, b, c, d, e) = ((a, b, c, d), e)
