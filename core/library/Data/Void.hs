module Data.Void (Void, absurd, vacuous) where

import Prelude

data Void

instance Eq Void where
  _ == _ = True

instance Ord Void where
  compare _ _ = EQ

instance Show Void where
  show = absurd

instance Semigroup Void where
  x <> _ = x

absurd :: Void -> a
absurd x = x `seq` undefined

vacuous :: Functor f => f Void -> f a
vacuous m = fmap absurd m
