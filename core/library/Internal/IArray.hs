module Internal.IArray (IArray (..)) where

import Internal.Array
import Internal.Unboxed
import Prelude

class IArray a e where
  opened :: a i e -> Array i e
  -- Makes an array, given how it stores its elements.
  closed :: (Storage e -> Array i e) -> a i e

instance IArray Array e where
  opened whole = whole
  closed make = make boxed

instance Unboxed e => IArray UArray e where
  opened (UArray whole) = whole
  closed make = UArray (make unboxed)
