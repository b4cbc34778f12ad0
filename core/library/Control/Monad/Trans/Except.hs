module Control.Monad.Trans.Except
  ( Except, except, runExcept, mapExcept, withExcept, ExceptT (ExceptT), runExceptT, mapExceptT, withExceptT
  , throwE, catchE
  ) where

import Internal.Transformer
import Prelude

newtype ExceptT e m a = ExceptT (m (Either e a))

type Except e = ExceptT e Identity

instance Eq (m (Either e a)) => Eq (ExceptT e m a) where
  ExceptT m == ExceptT n = m == n

instance Show (m (Either e a)) => Show (ExceptT e m a) where
  showsPrec d (ExceptT m) = showParen (d > 10) (showString "ExceptT " . showsPrec 11 m)

instance Functor m => Functor (ExceptT e m) where
  fmap f m = mapExceptT (fmap (fmap f)) m

instance Monad m => Applicative (ExceptT e m) where
  pure x = except (Right x)
  m <*> n = m >>= \f -> n >>= \x -> pure (f x)
  m *> n = m >>= \_ -> n

instance Monad m => Monad (ExceptT e m) where
  m >>= f =
    ExceptT (runExceptT m >>= \result -> case result of { Left e -> return (Left e); Right x -> runExceptT (f x) })

instance MonadFail m => MonadFail (ExceptT e m) where
  fail reason = ExceptT (fail reason)

instance (Monad m, Monoid e) => Alternative (ExceptT e m) where
  empty = throwE mempty
  m <|> n = catchE m (\e -> withExceptT (mappend e) n)

instance (Monad m, Monoid e) => MonadPlus (ExceptT e m)

instance MonadFix m => MonadFix (ExceptT e m) where
  mfix f =
    ExceptT (mfix (runExceptT . f . either (\_ -> error "mfix (ExceptT): inner computation returned Left value") id))

instance MonadTrans (ExceptT e) where
  lift m = ExceptT (m >>= \x -> return (Right x))

instance MonadIO m => MonadIO (ExceptT e m) where
  liftIO action = lift (liftIO action)

runExceptT :: ExceptT e m a -> m (Either e a)
runExceptT (ExceptT m) = m

mapExceptT :: (m (Either d a) -> n (Either e b)) -> ExceptT d m a -> ExceptT e n b
mapExceptT f m = ExceptT (f (runExceptT m))

withExceptT :: Functor m => (d -> e) -> ExceptT d m a -> ExceptT e m a
withExceptT f m = mapExceptT (fmap (either (Left . f) Right)) m

except :: Monad m => Either e a -> ExceptT e m a
except result = ExceptT (return result)

runExcept :: Except e a -> Either e a
runExcept m = runIdentity (runExceptT m)

mapExcept :: (Either d a -> Either e b) -> Except d a -> Except e b
mapExcept f m = mapExceptT (fmap f) m

withExcept :: (d -> e) -> Except d a -> Except e a
withExcept f m = withExceptT f m

throwE :: Monad m => e -> ExceptT e m a
throwE e = except (Left e)

catchE :: Monad m => ExceptT d m a -> (d -> ExceptT e m a) -> ExceptT e m a
catchE m handler = ExceptT (runExceptT m >>= either (runExceptT . handler) (return . Right))
