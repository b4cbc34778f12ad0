module Data.Array.IArray
  ( IArray, module Data.Ix, Array, array, listArray, accumArray, (!), bounds, indices, elems, assocs, (//), accum
  , amap, ixmap
  ) where

import qualified Data.Array as Boxed
import Data.Ix
import Internal.Array
import Internal.IArray
import Prelude

infixl 9 !, //

array :: (IArray a e, Ix i) => (i, i) -> [(i, e)] -> a i e
array limits pairs = closed (\storage -> withUpdates storage (blank storage limits) pairs)

listArray :: (IArray a e, Ix i) => (i, i) -> [e] -> a i e
listArray limits xs = closed (\storage -> primRunIO (fromElements storage limits xs))

accumArray :: (IArray a e, Ix i) => (e -> b -> e) -> e -> (i, i) -> [(i, b)] -> a i e
accumArray f initial limits pairs =
  closed (\storage -> holding storage initial (Boxed.accumArray f initial limits pairs))

(!) :: (IArray a e, Ix i) => a i e -> i -> e
whole ! i = opened whole Boxed.! i

bounds :: (IArray a e, Ix i) => a i e -> (i, i)
bounds whole = Boxed.bounds (opened whole)

indices :: (IArray a e, Ix i) => a i e -> [i]
indices whole = range (bounds whole)

elems :: (IArray a e, Ix i) => a i e -> [e]
elems whole = elements (opened whole)

assocs :: (IArray a e, Ix i) => a i e -> [(i, e)]
assocs whole = associations (opened whole)

(//) :: (IArray a e, Ix i) => a i e -> [(i, e)] -> a i e
whole // pairs = closed (\storage -> withUpdates storage (copied (opened whole)) pairs)

accum :: (IArray a e, Ix i) => (e -> b -> e) -> a i e -> [(i, b)] -> a i e
accum f whole pairs = closed (\_ -> Boxed.accum f (opened whole) pairs)

amap :: (IArray a d, IArray a e, Ix i) => (d -> e) -> a i d -> a i e
amap f whole = closed (\storage -> refilled storage (opened whole) (map f (elems whole)))

ixmap :: (IArray a e, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> a i e
ixmap limits f whole = listArray limits [whole ! f i | i <- range limits]
