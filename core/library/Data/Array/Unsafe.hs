-- These copy, as the safe ones do.
module Data.Array.Unsafe (unsafeFreeze, unsafeThaw) where

import Data.Array.MArray
import Internal.IArray

unsafeFreeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
unsafeFreeze whole = freeze whole

unsafeThaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
unsafeThaw whole = thaw whole
