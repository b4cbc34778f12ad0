{-# LANGUAGE CPP #-}
module Data.Map.Strict
  ( module Internal.Map
  , singleton, findWithDefault, insert, insertWith, insertWithKey, insertLookupWithKey, alter, alterF, adjust
  , adjustWithKey, update, updateWithKey, updateLookupWithKey, updateAt, updateMin, updateMax, updateMinWithKey
  , updateMaxWithKey, fromSet, fromList, fromListWith, fromListWithKey, fromAscList, fromDescList, fromAscListWith
  , fromDescListWith, fromAscListWithKey, fromDescListWithKey, fromDistinctAscList, fromDistinctDescList, mergeWithKey
  , unionWith, unionWithKey, unionsWith, differenceWith, differenceWithKey, intersectionWith, intersectionWithKey, map
  , mapWithKey, traverseWithKey, traverseMaybeWithKey, mapAccum, mapAccumWithKey, mapAccumRWithKey, mapKeysWith
  , mapMaybe, mapMaybeWithKey, mapEither, mapEitherWithKey
  ) where

import qualified Base
import Data.Set ()
import Internal.Folds (mapAccumL, mapAccumR)
import Internal.Map
import Internal.Search
import Internal.Tree (Map (..), appended, balanced, changedAt, foldLeft', inOrder, sifted, single, traversed)
import Prelude hiding (lookup, map, null)

holding :: a -> b -> b
holding !_ y = y

holdingEach :: [(k, a)] -> [(k, a)]
holdingEach pairs = [pair | pair@(_, !_) <- pairs]

#include "../../Internal/MapValues.h"
