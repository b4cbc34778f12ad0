-- Enumerations and bounds.

class Bounded a where
  minBound, maxBound :: a

class Enum a where
  succ, pred :: a -> a
  toEnum :: Int -> a
  fromEnum :: a -> Int
  enumFrom :: a -> [a]
  enumFromThen, enumFromTo :: a -> a -> [a]
  enumFromThenTo :: a -> a -> a -> [a]
  succ x = toEnum (fromEnum x + 1)
  pred x = toEnum (fromEnum x - 1)
  enumFrom x = map toEnum (enumFrom (fromEnum x))
  enumFromThen x y = map toEnum (enumFromThen (fromEnum x) (fromEnum y))
  enumFromTo x z = map toEnum (enumFromTo (fromEnum x) (fromEnum z))
  enumFromThenTo x y z = map toEnum (enumFromThenTo (fromEnum x) (fromEnum y) (fromEnum z))

-- `[x, y ..]` in a type with this first and last value.
enumBetween :: Enum a => a -> a -> a -> a -> [a]
enumBetween low high x y = enumFromThenTo x y (if fromEnum y >= fromEnum x then high else low)

badEnum :: String -> a
badEnum function = error ("Prelude.Enum." ++ function ++ ": bad argument")

-- Whole numbers

instance Bounded Int where
  minBound = -9223372036854775808
  maxBound = 9223372036854775807

instance Enum Int where
  succ n = if n == maxBound then error "Prelude.Enum.succ{Int}: tried to take `succ' of maxBound" else n + 1
  pred n = if n == minBound then error "Prelude.Enum.pred{Int}: tried to take `pred' of minBound" else n - 1
  toEnum n = n
  fromEnum n = n
  enumFrom n = enumFromTo n maxBound
  enumFromThen m n = enumFromThenTo m n (if n >= m then maxBound else minBound)
  -- The end wraps as the count does. The range of all `Int`s lacks its last element, which no run can reach.
  enumFromTo !m !n = let !end = if m > n then m else if n + 1 == m then n else n + 1 in intsUntil m end
  enumFromThenTo m n limit = map fromInteger (enumFromThenTo (toInteger m) (toInteger n) (toInteger limit))

intsUntil :: Int -> Int -> [Int]
intsUntil n end = if n == end then [] else n : (let !next = n + 1 in intsUntil next end)

instance Enum Integer where
  succ n = n + 1
  pred n = n - 1
  toEnum n = primIntToInteger n
  fromEnum n = primIntegerToInt n
  enumFrom !n = integersBy n 1
  enumFromThen !m n = let !step = n - m in integersBy m step
  enumFromTo m n = integersTo m n
  enumFromThenTo !m n limit = let !step = n - m in integersByTo m step limit

integersBy, integersTo :: Integer -> Integer -> [Integer]
integersBy n step = n : (let !next = n + step in integersBy next step)
integersTo n limit = if n > limit then [] else n : (let !next = n + 1 in integersTo next limit)

integersByTo :: Integer -> Integer -> Integer -> [Integer]
integersByTo n step limit =
  if (if step >= 0 then n > limit else n < limit) then []
    else n : (let !next = n + step in integersByTo next step limit)

-- Fractions. An element is a multiple of the step from the first, so that rounding errors do not add up.

fractionsFrom :: Fractional a => a -> [a]
fractionsFrom x = fractionsBy x 1 0

fractionsFromThen, fractionsFromTo :: (Ord a, Fractional a) => a -> a -> [a]
fractionsFromThen x y = fractionsBy x (y - x) 0
fractionsFromTo x z = let limit = z + 1 / 2 in takeWhile (<= limit) (fractionsFrom x)

fractionsBy :: Fractional a => a -> a -> a -> [a]
fractionsBy x step count = let !y = x + count * step in y : fractionsBy x step (count + 1)

fractionsFromThenTo :: (Ord a, Fractional a) => a -> a -> a -> [a]
fractionsFromThenTo x y z =
  let limit = z + (y - x) / 2 in takeWhile (\w -> if y >= x then w <= limit else w >= limit) (fractionsFromThen x y)

-- Other types

instance Bounded Char where
  minBound = '\0'
  maxBound = '\1114111'

instance Enum Char where
  succ c = if c == maxBound then badEnum "Char.succ" else primIntToChar (ord c + 1)
  pred c = if c == minBound then badEnum "Char.pred" else primIntToChar (ord c - 1)
  toEnum n = chr n
  fromEnum c = ord c
  enumFrom c = enumFromTo c maxBound
  enumFromThen c d = enumBetween minBound maxBound c d
  enumFromTo c d = map (\n -> primIntToChar n) (enumFromTo (ord c) (ord d))

instance Bounded () where
  minBound = ()
  maxBound = ()

instance Enum () where
  succ _ = badEnum "().succ"
  pred _ = badEnum "().pred"
  toEnum n = if n == 0 then () else badEnum "().toEnum"
  fromEnum () = 0
  enumFrom () = [()]

instance Bounded Bool where
  minBound = False
  maxBound = True

instance Enum Bool where
  succ b = if b then badEnum "Bool.succ" else True
  pred b = if b then False else badEnum "Bool.pred"
  toEnum n = case n of { 0 -> False; 1 -> True; _ -> badEnum "Bool.toEnum" }
  fromEnum b = if b then 1 else 0
  enumFrom b = enumFromTo b True
  enumFromThen a b = enumBetween False True a b

instance Bounded Ordering where
  minBound = LT
  maxBound = GT

instance Enum Ordering where
  succ order = case order of { LT -> EQ; EQ -> GT; GT -> badEnum "Ordering.succ" }
  pred order = case order of { GT -> EQ; EQ -> LT; LT -> badEnum "Ordering.pred" }
  toEnum n = case n of { 0 -> LT; 1 -> EQ; 2 -> GT; _ -> badEnum "Ordering.toEnum" }
  fromEnum order = case order of { LT -> 0; EQ -> 1; GT -> 2 }
  enumFrom order = enumFromTo order GT
  enumFromThen a b = enumBetween LT GT a b

-- The errors of derived instances, given the name of the type

noSuccessor, noPredecessor :: String -> a
noSuccessor name = error ("succ{" ++ name ++ "}: tried to take `succ' of last tag in enumeration")
noPredecessor name = error ("pred{" ++ name ++ "}: tried to take `pred' of first tag in enumeration")

noSuchTag :: String -> Int -> Int -> a
noSuchTag name highest tag =
  error ("toEnum{" ++ name ++ "}: tag (" ++ shows tag (") is outside of enumeration's range (0," ++ shows highest ")"))

-- The class of array indices is here for the sake of derived instances. `Data.Ix` has the library's instances.
class Ord a => Ix a where
  range :: (a, a) -> [a]
  index, unsafeIndex :: (a, a) -> a -> Int
  inRange :: (a, a) -> a -> Bool
  rangeSize :: (a, a) -> Int
  -- The position of an index in an array with these bounds and this size. It does not trust the other methods.
  position :: a -> a -> Int -> a -> Int
  index bounds i = if inRange bounds i then unsafeIndex bounds i else error "Error in array index"
  unsafeIndex bounds i = index bounds i
  rangeSize bounds@(_, high) = if inRange bounds high then unsafeIndex bounds high + 1 else 0
  position low high size i = checkedPosition size (index (low, high) i)

checkedPosition :: Int -> Int -> Int
checkedPosition size !n = if 0 <= n && n < size then n else badPosition n size

badPosition :: Int -> Int -> a
badPosition n size = error ("Error in array index; " ++ show n ++ " not in range [0.." ++ show size ++ ")")
