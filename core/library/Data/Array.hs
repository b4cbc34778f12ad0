module Data.Array
  ( module Data.Ix, Array, array, listArray, accumArray, (!), bounds, indices, elems, assocs, (//), accum, ixmap
  ) where

import Base (position)
import Data.Ix
import Internal.Array
import Prelude

infixl 9 !, //

array :: Ix i => (i, i) -> [(i, e)] -> Array i e
array limits pairs = withUpdates boxed (blank boxed limits) pairs

listArray :: Ix i => (i, i) -> [e] -> Array i e
listArray limits xs = primRunIO (fromElements boxed limits xs)

accumArray :: Ix i => (e -> a -> e) -> e -> (i, i) -> [(i, a)] -> Array i e
accumArray f initial limits pairs = withAccumulated f (allocate limits initial) pairs

(!) :: Ix i => Array i e -> i -> e
Array low high size cells ! i = primArrayIndex cells (position low high size i)

bounds :: Array i e -> (i, i)
bounds (Array low high _ _) = (low, high)

indices :: Ix i => Array i e -> [i]
indices whole = range (bounds whole)

elems :: Array i e -> [e]
elems whole = elements whole

assocs :: Ix i => Array i e -> [(i, e)]
assocs whole = associations whole

(//) :: Ix i => Array i e -> [(i, e)] -> Array i e
whole // pairs = withUpdates boxed (copied whole) pairs

accum :: Ix i => (e -> a -> e) -> Array i e -> [(i, a)] -> Array i e
accum f whole pairs = withAccumulated f (copied whole) pairs

ixmap :: (Ix i, Ix j) => (i, i) -> (i -> j) -> Array j e -> Array i e
ixmap limits f whole = listArray limits [whole ! f i | i <- range limits]
