module Data.Void (Void, absurd, vacuous) where

import Prelude

data Void deriving (Eq, Ord, Show, Read)

instance Semigroup Void where
  x <> _ = x

absurd :: Void -> a
absurd x = x `seq` undefined

vacuous :: Functor f => f Void -> f a
vacuous m = fmap absurd m
