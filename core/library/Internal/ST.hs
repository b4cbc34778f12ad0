module Internal.ST (ST (..), RealWorld) where

import Base
import Control.Monad.Fix

newtype ST s a = ST { unST :: IO a }

data RealWorld

instance Functor (ST s) where
  fmap f (ST m) = ST (fmap f m)

instance Applicative (ST s) where
  pure x = ST (pure x)
  ST m <*> ST n = ST (m <*> n)
  liftA2 f (ST m) (ST n) = ST (liftA2 f m n)
  ST m *> ST n = ST (m *> n)

instance Monad (ST s) where
  ST m >>= f = ST (m >>= \x -> unST (f x))
  ST m >> ST n = ST (m >> n)

instance MonadFail (ST s) where
  fail reason = error reason

instance MonadFix (ST s) where
  mfix f = ST (mfix (unST . f))

instance Semigroup a => Semigroup (ST s a) where
  m <> n = liftA2 (<>) m n

instance Monoid a => Monoid (ST s a) where
  mempty = pure mempty

instance Show (ST s a) where
  show _ = "<<ST action>>"
