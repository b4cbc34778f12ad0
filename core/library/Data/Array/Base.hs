-- Access by position, from 0. A position outside the array is an error here, where in GHC anything may happen.
module Data.Array.Base
  ( module Data.Array.IArray, module Data.Array.MArray, module Data.Array.Unsafe, UArray, STUArray
  , unsafeAt, numElements, unsafeRead, unsafeWrite, unsafeNewArray_, getNumElements
  ) where

import Base (badPosition)
import Data.Array.IArray hiding (Array, Ix (..))
import Data.Array.MArray hiding (Ix (..))
import Data.Array.Unsafe
import Data.Ix
import Internal.Array
import Internal.IArray
import Internal.MArray
import Internal.Unboxed
import Prelude

checked :: Int -> Int -> a -> a
checked size n result = if 0 <= n && n < size then result else badPosition n size

unsafeAt :: (IArray a e, Ix i) => a i e -> Int -> e
unsafeAt whole n = case opened whole of Array _ _ size cells -> checked size n (primArrayIndex cells n)

numElements :: (IArray a e, Ix i) => a i e -> Int
numElements whole = length (opened whole)

unsafeRead :: (MArray a e m, Ix i) => a i e -> Int -> m e
unsafeRead whole n = using whole (\_ (Array _ _ size cells) -> checked size n (primArrayRead cells n))

unsafeWrite :: (MArray a e m, Ix i) => a i e -> Int -> e -> m ()
unsafeWrite whole n x = using whole (\storage (Array _ _ size cells) -> checked size n (store storage cells n x))

unsafeNewArray_ :: (MArray a e m, Ix i) => (i, i) -> m (a i e)
unsafeNewArray_ limits = newArray_ limits

getNumElements :: (MArray a e m, Ix i) => a i e -> m Int
getNumElements whole = using whole (\_ contents -> return (length contents))
