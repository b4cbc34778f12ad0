{-# LANGUAGE CPP #-}
module Data.Semigroup
  ( Semigroup (..), stimesMonoid, stimesIdempotent, stimesIdempotentMonoid, mtimesDefault, diff, cycle1
  , Min (..), Max (..), First (..), Last (..), WrappedMonoid (..), Arg (..), ArgMin, ArgMax
  , Dual (..), Endo (..), All (..), Any (..), Sum (..), Product (..)
  ) where

import Base
import Data.Monoid hiding (First (..), Last (..))

newtype Min a = Min { getMin :: a } deriving (Eq, Ord, Bounded, Show, Read)
newtype Max a = Max { getMax :: a } deriving (Eq, Ord, Bounded, Show, Read)
newtype First a = First { getFirst :: a } deriving (Eq, Ord, Bounded, Show, Read)
newtype Last a = Last { getLast :: a } deriving (Eq, Ord, Bounded, Show, Read)
newtype WrappedMonoid m = WrapMonoid { unwrapMonoid :: m } deriving (Eq, Ord, Bounded, Show, Read)

-- A value that is compared by its first part alone.
data Arg a b = Arg a b deriving (Show, Read)

type ArgMin a b = Min (Arg a b)
type ArgMax a b = Max (Arg a b)

stimesIdempotent :: Integral b => b -> a -> a
stimesIdempotent n x = if n <= 0 then error "stimesIdempotent: positive multiplier expected" else x

stimesIdempotentMonoid, mtimesDefault :: (Integral b, Monoid a) => b -> a -> a
stimesIdempotentMonoid n x
  | n < 0 = error "stimesIdempotentMonoid: negative multiplier"
  | otherwise = if n == 0 then mempty else x
mtimesDefault n x = if n == 0 then mempty else stimes n x

diff :: Semigroup m => m -> Endo m
diff x = Endo (x <>)

cycle1 :: Semigroup m => m -> m
cycle1 x = let ring = x <> ring in ring

instance Ord a => Semigroup (Min a) where
  Min x <> Min y = Min (min x y)
  stimes = stimesIdempotent

instance (Ord a, Bounded a) => Monoid (Min a) where
  mempty = maxBound

instance Ord a => Semigroup (Max a) where
  Max x <> Max y = Max (max x y)
  stimes = stimesIdempotent

instance (Ord a, Bounded a) => Monoid (Max a) where
  mempty = minBound

instance Semigroup (First a) where
  x <> _ = x
  stimes = stimesIdempotent

instance Semigroup (Last a) where
  _ <> y = y
  stimes = stimesIdempotent

instance Monoid m => Semigroup (WrappedMonoid m) where
  WrapMonoid x <> WrapMonoid y = WrapMonoid (mappend x y)

instance Monoid m => Monoid (WrappedMonoid m) where
  mempty = WrapMonoid mempty

instance Eq a => Eq (Arg a b) where
  Arg x _ == Arg y _ = x == y

instance Ord a => Ord (Arg a b) where
  compare (Arg x _) (Arg y _) = compare x y
  max x y = if x >= y then x else y

instance Functor (Arg a) where
  fmap f (Arg key x) = Arg key (f x)

#define BOX Min
#include "../Internal/Box.h"
#include "../Internal/NumericBox.h"
#define BOX Max
#include "../Internal/Box.h"
#include "../Internal/NumericBox.h"
#define BOX First
#include "../Internal/Box.h"
#define BOX Last
#include "../Internal/Box.h"
