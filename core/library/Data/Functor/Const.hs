module Data.Functor.Const (Const (..)) where

import Base

newtype Const a b = Const { getConst :: a } deriving (Eq, Ord, Bounded)

instance Show a => Show (Const a b) where
  showsPrec d (Const x) = showsApplied "Const" d x

instance Read a => Read (Const a b) where
  readsPrec = readsAmong [appliedForm "Const" Const]

instance Semigroup a => Semigroup (Const a b) where
  Const x <> Const y = Const (x <> y)

instance Monoid a => Monoid (Const a b) where
  mempty = Const mempty

instance Functor (Const a) where
  fmap _ (Const x) = Const x

instance Monoid a => Applicative (Const a) where
  pure _ = Const mempty
  liftA2 _ (Const x) (Const y) = Const (x <> y)

instance Foldable (Const a) where
  foldr _ z _ = z

instance Traversable (Const a) where
  traverse _ (Const x) = pure (Const x)
