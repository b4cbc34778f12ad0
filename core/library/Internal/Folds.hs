-- What `Data.List` shares with `Data.Foldable` and `Data.Traversable`.
module Internal.Folds (find, maximumBy, minimumBy, mapAccumL, mapAccumR) where

import Base

find :: Foldable t => (a -> Bool) -> t a -> Maybe a
find holds xs = foldr (\x rest -> if holds x then Just x else rest) Nothing (toList xs)

maximumBy, minimumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
maximumBy order xs = case toList xs of
  [] -> emptyStructure "maximumBy"
  y : ys -> foldl' (\best x -> case order best x of { GT -> best; _ -> x }) y ys
minimumBy order xs = case toList xs of
  [] -> emptyStructure "minimumBy"
  y : ys -> foldl' (\best x -> case order best x of { GT -> x; _ -> best }) y ys

mapAccumL, mapAccumR :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumL f start xs = case traverse (\x -> Rightwards (\s -> f s x)) xs of Rightwards run -> run start
mapAccumR f start xs = case traverse (\x -> Leftwards (\s -> f s x)) xs of Leftwards run -> run start

-- A state that is passed lazily from right to left.
newtype Leftwards s a = Leftwards (s -> (s, a))

instance Functor (Leftwards s) where
  fmap f (Leftwards run) = Leftwards (\s -> let (t, x) = run s in (t, f x))

instance Applicative (Leftwards s) where
  pure x = Leftwards (\s -> (s, x))
  liftA2 f (Leftwards left) (Leftwards right) =
    Leftwards (\s -> let { (t, y) = right s; (u, x) = left t } in (u, f x y))

-- Likewise, from left to right.
newtype Rightwards s a = Rightwards (s -> (s, a))

instance Functor (Rightwards s) where
  fmap f (Rightwards run) = Rightwards (\s -> let (t, x) = run s in (t, f x))

instance Applicative (Rightwards s) where
  pure x = Rightwards (\s -> (s, x))
  liftA2 f (Rightwards left) (Rightwards right) =
    Rightwards (\s -> let { (t, x) = left s; (u, y) = right t } in (u, f x y))
