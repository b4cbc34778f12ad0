-- | Haskell's own operators do not say which operand they evaluate first. These take the left one.
(+) :: H.Num a => a -> a -> a
(+) !x !y = x H.+ y
infixl 6 +

(-) :: H.Num a => a -> a -> a
(-) !x !y = x H.- y
infixl 6 -

(*) :: H.Num a => a -> a -> a
(*) !x !y = x H.* y
infixl 7 *

(/) :: Double -> Double -> Double
(/) !x !y = x H./ y
infixl 7 /

(**) :: Double -> Double -> Double
(**) !x !y = x H.** y
infixr 8 **

(==) :: H.Ord a => a -> a -> Bool
(==) !x !y = x H.== y
infix 4 ==

(/=) :: H.Ord a => a -> a -> Bool
(/=) !x !y = x H./= y
infix 4 /=

(<) :: H.Ord a => a -> a -> Bool
(<) !x !y = x H.< y
infix 4 <

(<=) :: H.Ord a => a -> a -> Bool
(<=) !x !y = x H.<= y
infix 4 <=

(>) :: H.Ord a => a -> a -> Bool
(>) !x !y = x H.> y
infix 4 >

(>=) :: H.Ord a => a -> a -> Bool
(>=) !x !y = x H.>= y
infix 4 >=

-- | Integer and Double.
class (H.Num a, Value a) => Number a where
  fromWhole :: Integer -> a
  raised :: Place -> a -> Integer -> a

instance Number Integer where
  fromWhole n = n
  raised at base n
    | H.abs base H.<= 1 = base H.^ (if n H.> 2 then 2 H.- H.mod n 2 else n)
    | n H.== 0 H.|| Bits.shiftR (H.abs base) (H.fromInteger (H.div (2147483647 H.+ n) n)) H.== 0 = base H.^ n
    | H.otherwise = H.throw (Failure "limit" at "the result of `^` would have more than 2^31 bits")

instance Number Double where
  fromWhole n = if H.abs n H.< 9007199254740992 then H.fromInteger n else H.fromRational (H.toRational n)
  raised _ = go 1
    where
      go !result _ 0 = result
      go !result !base n = go (if H.odd n then result H.* base else result) (base H.* base) (H.quot n 2)

fromIntegral :: Number a => Rep a -> Integer -> a
fromIntegral _ = fromWhole

power :: Number a => Place -> a -> Integer -> a
power at !base !n = if n H.< 0 then failure at "negative exponent" else raised at base n

dividing :: (Integer -> Integer -> Integer) -> Place -> Integer -> Integer -> Integer
dividing operation = \at !m !n -> if n H.== 0 then failure at "divide by zero" else operation m n
{-# INLINE dividing #-}

div :: Place -> Integer -> Integer -> Integer
div = dividing H.div

mod :: Place -> Integer -> Integer -> Integer
mod = dividing H.mod

quot :: Place -> Integer -> Integer -> Integer
quot = dividing H.quot

rem :: Place -> Integer -> Integer -> Integer
rem = dividing H.rem

atan2 :: Double -> Double -> Double
atan2 !y !x = exactAtan2 y x

foreign import ccall unsafe "math.h atan2" exactAtan2 :: Double -> Double -> Double

-- | Every NaN is rounded as 0/0 is, whatever its bits.
rounded :: (Double -> Integer) -> Double -> Integer
rounded rounding x = if H.isNaN x then Bits.shiftL (-3) 1023 else rounding x

ord :: Place -> Character -> Integer
ord at c = H.toInteger (Unicode.ord (inspected at c))

chr :: Place -> Integer -> Character
chr at code
  | 0 H.<= code H.&& code H.<= 0x10FFFF = character (Unicode.chr (H.fromInteger code))
  | H.otherwise = failure at "chr: the argument is not a Unicode code point"

toUpper :: Place -> Character -> Character
toUpper at c = character (Unicode.toUpper (inspected at c))

toLower :: Place -> Character -> Character
toLower at c = character (Unicode.toLower (inspected at c))

generalCategory :: Place -> Character -> Integer
generalCategory at c = H.toInteger (H.fromEnum (Unicode.generalCategory (inspected at c)))

-- | The cflow stack is a set of bits, one for each function that a guard asks about.
onStack :: Integer -> Integer -> Bool
onStack !mask !stack
  | mask H.< 0x40000000 = (H.fromInteger mask Bits..&. H.fromInteger stack :: Int) H./= 0
  | H.otherwise = mask Bits..&. stack H./= 0
{-# INLINE onStack #-}

pushFrame :: Integer -> Integer -> Integer
pushFrame !mask !stack = mask Bits..|. stack
