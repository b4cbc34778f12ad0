module Control.Monad.Writer.Class (MonadWriter (..), listens, censor) where

import qualified Control.Monad.Trans.State.Lazy as LazyState
import qualified Control.Monad.Trans.State.Strict as StrictState
import qualified Control.Monad.Trans.Writer.Lazy as LazyWriter
import qualified Control.Monad.Trans.Writer.Strict as StrictWriter
import Internal.Transformers
import Prelude

class (Monoid w, Monad m) => MonadWriter w m | m -> w where
  writer :: (a, w) -> m a
  tell :: w -> m ()
  listen :: m a -> m (a, w)
  pass :: m (a, w -> w) -> m a
  writer result = tell (snd result) >> return (fst result)

listens :: MonadWriter w m => (w -> b) -> m a -> m (a, b)
listens f m = fmap (\ ~(x, w) -> (x, f w)) (listen m)

censor :: MonadWriter w m => (w -> w) -> m a -> m a
censor f m = pass (fmap (\x -> (x, f)) m)

-- These go through a transformer whose results are wrapped in a `t`.
listenWithin :: (MonadWriter w m, Functor t) => m (t a) -> m (t (a, w))
listenWithin m = fmap (\ ~(result, w) -> fmap (\x -> (x, w)) result) (listen m)

passWithin :: (MonadWriter w m, Traversable t) => m (t (a, w -> w)) -> m (t a)
passWithin m = pass (fmap (\result -> (fmap fst result, foldr (const . snd) id result)) m)

instance Monoid w => MonadWriter w ((,) w) where
  tell w = (w, ())
  listen ~(w, x) = (w, (x, w))
  pass ~(w, (x, f)) = (f w, x)

instance (Monoid w, Monad m) => MonadWriter w (LazyWriter.WriterT w m) where
  tell w = LazyWriter.tell w
  listen m = LazyWriter.listen m
  pass m = LazyWriter.pass m

instance MonadWriter w m => MonadWriter w (LazyState.StateT s m) where
  tell w = lift (tell w)
  listen m = LazyState.mapStateT (fmap (\ ~(~(x, s), w) -> ((x, w), s)) . listen) m
  pass m = LazyState.mapStateT (pass . fmap (\ ~(~(x, f), s) -> ((x, s), f))) m

instance (Monoid w, Monad m) => MonadWriter w (StrictWriter.WriterT w m) where
  tell w = StrictWriter.tell w
  listen m = StrictWriter.listen m
  pass m = StrictWriter.pass m

instance MonadWriter w m => MonadWriter w (StrictState.StateT s m) where
  tell w = lift (tell w)
  listen m = StrictState.mapStateT (fmap (\ ~(~(x, s), w) -> ((x, w), s)) . listen) m
  pass m = StrictState.mapStateT (pass . fmap (\ ~(~(x, f), s) -> ((x, s), f))) m

instance MonadWriter w m => MonadWriter w (ReaderT r m) where
  tell w = lift (tell w)
  listen m = mapReaderT listen m
  pass m = mapReaderT pass m

instance MonadWriter w m => MonadWriter w (ExceptT e m) where
  tell w = lift (tell w)
  listen m = mapExceptT listenWithin m
  pass m = mapExceptT passWithin m

instance MonadWriter w m => MonadWriter w (MaybeT m) where
  tell w = lift (tell w)
  listen m = mapMaybeT listenWithin m
  pass m = mapMaybeT passWithin m
