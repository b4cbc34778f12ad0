module Internal.IntKeyed (Key, IntMap (..), IntSet (..)) where

import Internal.Search (Set)
import Internal.Tree (Map)
import Prelude

type Key = Int

newtype IntMap a = IntMap { unIntMap :: Map Key a }

newtype IntSet = IntSet { unIntSet :: Set Key }
