module Control.Monad.Cont.Class (MonadCont (..)) where

import qualified Control.Monad.Trans.Cont as Cont
import qualified Control.Monad.Trans.State.Lazy as LazyState
import qualified Control.Monad.Trans.State.Strict as StrictState
import qualified Control.Monad.Trans.Writer.Lazy as LazyWriter
import qualified Control.Monad.Trans.Writer.Strict as StrictWriter
import Internal.Transformers
import Prelude

class Monad m => MonadCont m where
  callCC :: ((a -> m b) -> m a) -> m a

instance MonadCont (ContT r m) where
  callCC f = Cont.callCC f

instance MonadCont m => MonadCont (LazyState.StateT s m) where
  callCC f = LazyState.StateT $ \s ->
    callCC (\k -> LazyState.runStateT (f (\x -> LazyState.StateT (\t -> k (x, t)))) s)

instance (Monoid w, MonadCont m) => MonadCont (LazyWriter.WriterT w m) where
  callCC f = LazyWriter.WriterT (callCC (\k -> LazyWriter.runWriterT (f (\x -> LazyWriter.WriterT (k (x, mempty))))))

instance MonadCont m => MonadCont (StrictState.StateT s m) where
  callCC f = StrictState.StateT $ \s ->
    callCC (\k -> StrictState.runStateT (f (\x -> StrictState.StateT (\t -> k (x, t)))) s)

instance (Monoid w, MonadCont m) => MonadCont (StrictWriter.WriterT w m) where
  callCC f =
    StrictWriter.WriterT (callCC (\k -> StrictWriter.runWriterT (f (\x -> StrictWriter.WriterT (k (x, mempty))))))

instance MonadCont m => MonadCont (ReaderT r m) where
  callCC f = ReaderT (\r -> callCC (\k -> runReaderT (f (lift . k)) r))

instance MonadCont m => MonadCont (ExceptT e m) where
  callCC f = ExceptT (callCC (\k -> runExceptT (f (ExceptT . k . Right))))

instance MonadCont m => MonadCont (MaybeT m) where
  callCC f = MaybeT (callCC (\k -> runMaybeT (f (MaybeT . k . Just))))
