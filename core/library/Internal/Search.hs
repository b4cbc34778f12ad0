-- The trees as search trees.
module Internal.Search where

import Base (foldl')
import Internal.Tree
import Prelude

newtype Set a = Set (Map a ())

inserted :: Ord k => k -> a -> Map k a -> Map k a
inserted !key x Leaf = single key x
inserted key x (Node n k y left right) = case compare key k of
  LT -> balanced k y (inserted key x left) right
  GT -> balanced k y left (inserted key x right)
  EQ -> Node n key x left right

-- It takes linear time if the keys ascend.
fromEntries :: Ord k => [(k, a)] -> Map k a
fromEntries pairs = ascending 0 pairs pairs
  where
    ascending !n ((key, _) : rest@((next, _) : _)) whole | key < next = ascending (n + 1) rest whole
    ascending n _ whole = case built n whole of (tree, rest) -> foldl' (\done (key, x) -> inserted key x done) tree rest

-- What is below a key, at it and above it.
data Divided k a = Divided !(Map k a) !(Maybe a) !(Map k a)

divided :: Ord k => k -> Map k a -> Divided k a
divided _ Leaf = Divided Leaf Nothing Leaf
divided key (Node _ k x left right) = case compare key k of
  LT -> case divided key left of Divided below found above -> Divided below found (joined k x above right)
  GT -> case divided key right of Divided below found above -> Divided (joined k x left below) found above
  EQ -> Divided left (Just x) right

united :: Ord k => Map k a -> Map k a -> Map k a
united Leaf other = other
united whole@(Node _ key x left right) other = case other of
  Leaf -> whole
  _ -> case divided key other of Divided below _ above -> joined key x (united left below) (united right above)

-- Any combination of two maps, given what becomes of a key in both, and of a part of one or of the other alone.
merged :: Ord k => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c)
  -> Map k a -> Map k b -> Map k c
merged _ _ onlySecond Leaf other = onlySecond other
merged both onlyFirst onlySecond whole@(Node _ key x left right) other = case other of
  Leaf -> onlyFirst whole
  _ -> case divided key other of
    Divided below found above ->
      let value = case found of { Just y -> both key x y; Nothing -> fmap snd (first (onlyFirst (single key x))) }
      in joinedIf key value (merged both onlyFirst onlySecond left below) (merged both onlyFirst onlySecond right above)

separated :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
separated _ Leaf = (Leaf, Leaf)
separated f (Node _ key x left right) = case (separated f left, f key x, separated f right) of
  ((a, b), Left y, (c, d)) -> let { !yes = joined key y a c; !no = appended b d } in (yes, no)
  ((a, b), Right z, (c, d)) -> let { !yes = appended a c; !no = joined key z b d } in (yes, no)
