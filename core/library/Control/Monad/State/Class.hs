module Control.Monad.State.Class (MonadState (..), modify, modify', gets) where

import qualified Control.Monad.Trans.State.Lazy as LazyState
import qualified Control.Monad.Trans.State.Strict as StrictState
import qualified Control.Monad.Trans.Writer.Lazy as LazyWriter
import qualified Control.Monad.Trans.Writer.Strict as StrictWriter
import Internal.Transformers
import Prelude

class Monad m => MonadState s m | m -> s where
  get :: m s
  put :: s -> m ()
  state :: (s -> (a, s)) -> m a
  get = state (\s -> (s, s))
  put s = state (\_ -> ((), s))

modify, modify' :: MonadState s m => (s -> s) -> m ()
modify f = state (\s -> ((), f s))
modify' f = get >>= \s -> put $! f s

gets :: MonadState s m => (s -> a) -> m a
gets f = get >>= \s -> return (f s)

instance Monad m => MonadState s (LazyState.StateT s m) where
  state f = LazyState.state f

instance (Monoid w, MonadState s m) => MonadState s (LazyWriter.WriterT w m) where
  state f = lift (state f)

instance Monad m => MonadState s (StrictState.StateT s m) where
  state f = StrictState.state f

instance (Monoid w, MonadState s m) => MonadState s (StrictWriter.WriterT w m) where
  state f = lift (state f)

instance MonadState s m => MonadState s (ReaderT r m) where
  state f = lift (state f)

instance MonadState s m => MonadState s (ExceptT e m) where
  state f = lift (state f)

instance MonadState s m => MonadState s (MaybeT m) where
  state f = lift (state f)

instance MonadState s m => MonadState s (ContT r m) where
  state f = lift (state f)
