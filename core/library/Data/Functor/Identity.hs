{-# LANGUAGE CPP #-}
module Data.Functor.Identity (Identity (..)) where

import Base
import Control.Monad.Fix

newtype Identity a = Identity { runIdentity :: a } deriving (Eq, Ord, Bounded)

#define BOX Identity
#include "../../Internal/Box.h"
#include "../../Internal/NumericBox.h"

instance Show a => Show (Identity a) where
  showsPrec d (Identity x) = showsApplied "Identity" d x

instance Read a => Read (Identity a) where
  readsPrec = readsAmong [appliedForm "Identity" Identity]

instance Semigroup a => Semigroup (Identity a) where
  Identity x <> Identity y = Identity (x <> y)

instance Monoid a => Monoid (Identity a) where
  mempty = Identity mempty

instance MonadFix Identity where
  mfix f = Identity (fix (runIdentity . f))
