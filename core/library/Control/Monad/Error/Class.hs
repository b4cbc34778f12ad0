module Control.Monad.Error.Class (MonadError (..), liftEither) where

import Internal.Alternative (catchIOError)
import qualified Control.Monad.Trans.State.Lazy as LazyState
import qualified Control.Monad.Trans.State.Strict as StrictState
import qualified Control.Monad.Trans.Writer.Lazy as LazyWriter
import qualified Control.Monad.Trans.Writer.Strict as StrictWriter
import Internal.Transformers
import Prelude

class Monad m => MonadError e m | m -> e where
  throwError :: e -> m a
  catchError :: m a -> (e -> m a) -> m a

liftEither :: MonadError e m => Either e a -> m a
liftEither result = either throwError return result

instance MonadError IOError IO where
  throwError e = ioError e
  catchError action handler = catchIOError action handler

instance MonadError () Maybe where
  throwError () = Nothing
  catchError m handler = maybe (handler ()) Just m

instance MonadError e (Either e) where
  throwError e = Left e
  catchError m handler = either handler Right m

instance Monad m => MonadError e (ExceptT e m) where
  throwError e = ExceptT (return (Left e))
  catchError m handler = ExceptT (runExceptT m >>= either (runExceptT . handler) (return . Right))

instance MonadError e m => MonadError e (LazyState.StateT s m) where
  throwError e = lift (throwError e)
  catchError m handler =
    LazyState.StateT (\s -> catchError (LazyState.runStateT m s) (\e -> LazyState.runStateT (handler e) s))

instance (Monoid w, MonadError e m) => MonadError e (LazyWriter.WriterT w m) where
  throwError e = lift (throwError e)
  catchError m handler = LazyWriter.mapWriterT (`catchError` (LazyWriter.runWriterT . handler)) m

instance MonadError e m => MonadError e (StrictState.StateT s m) where
  throwError e = lift (throwError e)
  catchError m handler =
    StrictState.StateT (\s -> catchError (StrictState.runStateT m s) (\e -> StrictState.runStateT (handler e) s))

instance (Monoid w, MonadError e m) => MonadError e (StrictWriter.WriterT w m) where
  throwError e = lift (throwError e)
  catchError m handler = StrictWriter.mapWriterT (`catchError` (StrictWriter.runWriterT . handler)) m

instance MonadError e m => MonadError e (ReaderT r m) where
  throwError e = lift (throwError e)
  catchError m handler = ReaderT (\r -> catchError (runReaderT m r) (\e -> runReaderT (handler e) r))

instance MonadError e m => MonadError e (MaybeT m) where
  throwError e = lift (throwError e)
  catchError m handler = mapMaybeT (`catchError` (runMaybeT . handler)) m
