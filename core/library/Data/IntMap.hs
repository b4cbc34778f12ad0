{-# LANGUAGE CPP #-}
module Data.IntMap
  ( module Internal.IntMap
  , singleton, findWithDefault, insert, insertWith, insertWithKey, insertLookupWithKey, alter, alterF, adjust
  , adjustWithKey, update, updateWithKey, updateLookupWithKey, updateMin, updateMax, updateMinWithKey, updateMaxWithKey
  , fromSet, fromList, fromListWith, fromListWithKey, fromAscList, fromAscListWith, fromAscListWithKey
  , fromDistinctAscList, mergeWithKey, unionWith, unionWithKey, unionsWith, differenceWith, differenceWithKey
  , intersectionWith, intersectionWithKey, map, mapWithKey, traverseWithKey, traverseMaybeWithKey, mapAccum
  , mapAccumWithKey, mapAccumRWithKey, mapKeysWith, mapMaybe, mapMaybeWithKey, mapEither, mapEitherWithKey
  ) where

import qualified Base
import qualified Data.Map as Map
import Internal.IntKeyed
import Internal.IntMap
import Prelude hiding (lookup, map)

#include "../Internal/IntMapValues.h"
