module Control.Monad.ST (ST, RealWorld, runST, fixST, stToIO) where

import Control.Monad.Fix
import Internal.ST
import Prelude

-- Inference gives this its type of rank 2.
runST :: ST s a -> a
runST (ST action) = primRunIO action

fixST :: (a -> ST s a) -> ST s a
fixST f = mfix f

stToIO :: ST RealWorld a -> IO a
stToIO (ST action) = action
