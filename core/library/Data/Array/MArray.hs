module Data.Array.MArray
  ( MArray, module Data.Ix, getBounds, newArray, newArray_, newListArray, readArray, writeArray, mapArray, mapIndices
  , getElems, getAssocs, freeze, thaw
  ) where

import Base (position)
import Data.Ix
import Internal.Array
import Internal.IArray
import Internal.MArray
import Prelude

getBounds :: (MArray a e m, Ix i) => a i e -> m (i, i)
getBounds whole = using whole (\_ (Array low high _ _) -> return (low, high))

newArray :: (MArray a e m, Ix i) => (i, i) -> e -> m (a i e)
newArray limits x = making (\storage -> holding storage x (allocate limits x))

newArray_ :: (MArray a e m, Ix i) => (i, i) -> m (a i e)
newArray_ limits = making (\storage -> blank storage limits)

newListArray :: (MArray a e m, Ix i) => (i, i) -> [e] -> m (a i e)
newListArray limits xs = making (\storage -> fromElements storage limits xs)

readArray :: (MArray a e m, Ix i) => a i e -> i -> m e
readArray whole i = using whole $ \_ (Array low high size cells) ->
  let !n = position low high size i in primArrayRead cells n

writeArray :: (MArray a e m, Ix i) => a i e -> i -> e -> m ()
writeArray whole i x = using whole $ \storage (Array low high size cells) ->
  let !n = position low high size i in store storage cells n x

getElems :: (MArray a e m, Ix i) => a i e -> m [e]
getElems whole = using whole (\_ contents -> fmap elements (copied contents))

getAssocs :: (MArray a e m, Ix i) => a i e -> m [(i, e)]
getAssocs whole = using whole (\_ contents -> fmap associations (copied contents))

mapArray :: (MArray a d m, MArray a e m, Ix i) => (d -> e) -> a i d -> m (a i e)
mapArray f whole = getBounds whole >>= \limits -> getElems whole >>= newListArray limits . map f

mapIndices :: (MArray a e m, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> m (a i e)
mapIndices limits f whole = mapM (readArray whole . f) (range limits) >>= newListArray limits

freeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
freeze whole =
  using whole (\_ contents -> copied contents >>= \copy -> return $! closed (\storage -> settled storage copy))

thaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
thaw whole = making (\storage -> copied (settled storage (opened whole)))

-- The array, with its elements evaluated if it is to be stored that way.
settled :: Storage e -> Array i e -> Array i e
settled (Storage strict _) whole = if strict then foldr seq whole (elements whole) else whole
