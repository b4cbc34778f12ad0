module Control.Monad.Fix (MonadFix (..), fix) where

import Base
import Data.Function (fix)

class Monad m => MonadFix m where
  mfix :: (a -> m a) -> m a

instance MonadFix Maybe where
  mfix f = fix (f . maybe (error "mfix Maybe: Nothing") id)

instance MonadFix (Either e) where
  mfix f = fix (f . either (\_ -> error "mfix Either: Left") id)

instance MonadFix [] where
  mfix f = case fix (f . head) of { [] -> []; x : _ -> x : mfix (tail . f) }

instance MonadFix ((->) r) where
  mfix f r = fix (\x -> f x r)

instance MonadFix IO where
  mfix f = do
    cell <- primNewIORef (error "cyclic evaluation in fixIO")
    result <- unsafeInterleaveIO (primReadIORef cell) >>= f
    primWriteIORef cell result
    return result
