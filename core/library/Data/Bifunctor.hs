module Data.Bifunctor (Bifunctor (..)) where

import Data.Functor.Const
import Prelude

class Bifunctor p where
  bimap :: (a -> b) -> (c -> d) -> p a c -> p b d
  first :: (a -> b) -> p a c -> p b c
  second :: (c -> d) -> p a c -> p a d
  bimap f g both = first f (second g both)
  first f both = bimap f id both
  second g both = bimap id g both

instance Bifunctor (,) where
  bimap f g pair = (f (fst pair), g (snd pair))

instance Bifunctor ((,,) x) where
  bimap f g ~(x, a, c) = (x, f a, g c)

instance Bifunctor Either where
  bimap f g e = either (Left . f) (Right . g) e

instance Bifunctor Const where
  bimap f _ (Const x) = Const (f x)
