-- The writer transformer, after the name of its module. `PAIR` is the pattern of a pair, which may be lazy.
  ( Writer, writer, runWriter, execWriter, mapWriter, WriterT (..), execWriterT, mapWriterT
  , tell, listen, listens, pass, censor
  ) where

import Base (liftA2)
import Internal.Transformer
import Prelude

newtype WriterT w m a = WriterT { runWriterT :: m (a, w) }

type Writer w = WriterT w Identity

instance Eq (m (a, w)) => Eq (WriterT w m a) where
  WriterT m == WriterT n = m == n

instance Show (m (a, w)) => Show (WriterT w m a) where
  showsPrec d (WriterT m) = showParen (d > 10) (showString "WriterT " . showsPrec 11 m)

instance Functor m => Functor (WriterT w m) where
  fmap f m = WriterT (fmap (\ PAIR(x, w) -> (f x, w)) (runWriterT m))

instance (Monoid w, Applicative m) => Applicative (WriterT w m) where
  pure x = WriterT (pure (x, mempty))
  m <*> n = WriterT (liftA2 (\ PAIR(f, v) PAIR(x, w) -> (f x, mappend v w)) (runWriterT m) (runWriterT n))

instance (Monoid w, Monad m) => Monad (WriterT w m) where
  m >>= f = WriterT (runWriterT m >>= \ PAIR(x, v) -> runWriterT (f x) >>= \ PAIR(y, w) -> return (y, mappend v w))

instance (Monoid w, MonadFail m) => MonadFail (WriterT w m) where
  fail reason = WriterT (fail reason)

instance (Monoid w, Alternative m) => Alternative (WriterT w m) where
  empty = WriterT empty
  m <|> n = WriterT (runWriterT m <|> runWriterT n)

instance (Monoid w, MonadPlus m) => MonadPlus (WriterT w m)

instance (Monoid w, MonadFix m) => MonadFix (WriterT w m) where
  mfix f = WriterT (mfix (runWriterT . f . fst))

instance Monoid w => MonadTrans (WriterT w) where
  lift m = WriterT (m >>= \x -> return (x, mempty))

instance (Monoid w, MonadIO m) => MonadIO (WriterT w m) where
  liftIO action = lift (liftIO action)

execWriterT :: Monad m => WriterT w m a -> m w
execWriterT m = runWriterT m >>= \ PAIR(_, w) -> return w

mapWriterT :: (m (a, v) -> n (b, w)) -> WriterT v m a -> WriterT w n b
mapWriterT f m = WriterT (f (runWriterT m))

runWriter :: Writer w a -> (a, w)
runWriter m = runIdentity (runWriterT m)

execWriter :: Writer w a -> w
execWriter m = snd (runWriter m)

mapWriter :: ((a, v) -> (b, w)) -> Writer v a -> Writer w b
mapWriter f m = mapWriterT (fmap f) m

writer :: Monad m => (a, w) -> WriterT w m a
writer result = WriterT (return result)

tell :: Monad m => w -> WriterT w m ()
tell w = writer ((), w)

listen :: Monad m => WriterT w m a -> WriterT w m (a, w)
listen m = listens id m

listens :: Monad m => (w -> b) -> WriterT w m a -> WriterT w m (a, b)
listens f m = mapWriterT (fmap (\ PAIR(x, w) -> ((x, f w), w))) m

pass :: Monad m => WriterT w m (a, w -> w) -> WriterT w m a
pass m = mapWriterT (fmap (\ PAIR(result, w) -> (fst result, snd result w))) m

censor :: Monad m => (w -> w) -> WriterT w m a -> WriterT w m a
censor f m = mapWriterT (fmap (\ PAIR(x, w) -> (x, f w))) m
