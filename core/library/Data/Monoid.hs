{-# LANGUAGE CPP #-}
module Data.Monoid
  ( Monoid (..), (<>), Dual (..), Endo (..), All (..), Any (..), Sum (..), Product (..), First (..), Last (..)
  , Alt (..), Ap (..)
  ) where

import Base
import Internal.Alternative

newtype Dual a = Dual { getDual :: a } deriving (Eq, Ord, Bounded, Show, Read)
newtype All = All { getAll :: Bool } deriving (Eq, Ord, Bounded, Show, Read)
newtype Any = Any { getAny :: Bool } deriving (Eq, Ord, Bounded, Show, Read)
newtype Sum a = Sum { getSum :: a } deriving (Eq, Ord, Bounded, Show, Read)
newtype Product a = Product { getProduct :: a } deriving (Eq, Ord, Bounded, Show, Read)
newtype First a = First { getFirst :: Maybe a } deriving (Eq, Ord, Show, Read)
newtype Last a = Last { getLast :: Maybe a } deriving (Eq, Ord, Show, Read)
newtype Alt f a = Alt { getAlt :: f a }
newtype Ap f a = Ap { getAp :: f a }

instance Semigroup a => Semigroup (Dual a) where
  Dual x <> Dual y = Dual (y <> x)

instance Monoid a => Monoid (Dual a) where
  mempty = Dual mempty

instance Semigroup All where
  All x <> All y = All (x && y)
  stimes = stimesMonoid

instance Monoid All where
  mempty = All True

instance Semigroup Any where
  Any x <> Any y = Any (x || y)
  stimes = stimesMonoid

instance Monoid Any where
  mempty = Any False

instance Num a => Semigroup (Sum a) where
  x <> y = x + y
  stimes n x = fromIntegral n * x

instance Num a => Monoid (Sum a) where
  mempty = Sum 0

instance Num a => Semigroup (Product a) where
  x <> y = x * y
  stimes n x = x ^ n

instance Num a => Monoid (Product a) where
  mempty = Product 1

instance Semigroup (First a) where
  First m <> First n = First (m <|> n)
  stimes = stimesMonoid

instance Monoid (First a) where
  mempty = First Nothing

instance Semigroup (Last a) where
  Last m <> Last n = Last (n <|> m)
  stimes = stimesMonoid

instance Monoid (Last a) where
  mempty = Last Nothing

instance Alternative f => Semigroup (Alt f a) where
  Alt m <> Alt n = Alt (m <|> n)

instance Alternative f => Monoid (Alt f a) where
  mempty = Alt empty

instance (Applicative f, Semigroup a) => Semigroup (Ap f a) where
  Ap m <> Ap n = Ap (liftA2 (<>) m n)

instance (Applicative f, Monoid a) => Monoid (Ap f a) where
  mempty = Ap (pure mempty)

instance Eq (f a) => Eq (Alt f a) where
  Alt m == Alt n = m == n

instance Eq (f a) => Eq (Ap f a) where
  Ap m == Ap n = m == n

instance Show (f a) => Show (Alt f a) where
  showsPrec d (Alt m) = showParen (d > 10) (showString "Alt {getAlt = " . shows m . showChar '}')

instance Show (f a) => Show (Ap f a) where
  showsPrec d (Ap m) = showParen (d > 10) (showString "Ap {getAp = " . shows m . showChar '}')

instance Functor First where
  fmap f (First m) = First (fmap f m)

instance Applicative First where
  pure x = First (Just x)
  First m <*> First n = First (m <*> n)

instance Monad First where
  First m >>= f = First (m >>= getFirst . f)

instance Foldable First where
  foldMap f (First m) = foldMap f m

instance Functor Last where
  fmap f (Last m) = Last (fmap f m)

instance Applicative Last where
  pure x = Last (Just x)
  Last m <*> Last n = Last (m <*> n)

instance Monad Last where
  Last m >>= f = Last (m >>= getLast . f)

instance Foldable Last where
  foldMap f (Last m) = foldMap f m

#define BOX Dual
#include "../Internal/Box.h"
#define BOX Sum
#include "../Internal/Box.h"
#include "../Internal/NumericBox.h"
#define BOX Product
#include "../Internal/Box.h"
#include "../Internal/NumericBox.h"
