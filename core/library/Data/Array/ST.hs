module Data.Array.ST (STArray, STUArray, module Data.Array.MArray, runSTArray, runSTUArray) where

import Data.Array.MArray
import Internal.Array
import Internal.MArray
import Internal.ST
import Internal.Unboxed

-- Inference gives these their types of rank 2.
runSTArray :: ST s (STArray s i e) -> Array i e
runSTArray (ST action) = case primRunIO action of STArray whole -> whole

runSTUArray :: ST s (STUArray s i e) -> UArray i e
runSTUArray (ST action) = case primRunIO action of STUArray whole -> UArray whole
