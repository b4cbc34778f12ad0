-- An unboxed array is one whose elements are evaluated when they are stored.
module Internal.Unboxed (UArray (..), Unboxed, unboxed) where

import Internal.Array
import Internal.Sized
import Data.Ix
import Prelude

newtype UArray i e = UArray (Array i e)

class Unboxed e where
  zero :: e

unboxed :: Unboxed e => Storage e
unboxed = Storage True zero

instance Unboxed Bool where zero = False
instance Unboxed Char where zero = '\0'
instance Unboxed Double where zero = 0
instance Unboxed Float where zero = 0
instance Unboxed Int where zero = 0
instance Unboxed Int8 where zero = 0
instance Unboxed Int16 where zero = 0
instance Unboxed Int32 where zero = 0
instance Unboxed Int64 where zero = 0
instance Unboxed Word where zero = 0
instance Unboxed Word8 where zero = 0
instance Unboxed Word16 where zero = 0
instance Unboxed Word32 where zero = 0
instance Unboxed Word64 where zero = 0

instance (Ix i, Eq e) => Eq (UArray i e) where
  UArray a == UArray b = a == b

instance (Ix i, Ord e) => Ord (UArray i e) where
  compare (UArray a) (UArray b) = compare a b

instance (Ix i, Show i, Show e) => Show (UArray i e) where
  showsPrec d (UArray whole) = showsPrec d whole
