-- Weight-balanced trees (Adams 1993), with the parameters 3 and 2 (Hirai and Yamamoto 2011).
-- Maps, sets and sequences are all made of them. Nothing here compares keys.
module Internal.Tree where

import Prelude

-- A node has its weight, a key, a value, and the trees before and after it.
data Map k a = Leaf | Node !Integer !k a !(Map k a) !(Map k a)

-- The number of entries, in the type whose arithmetic does not have to wrap.
weight :: Map k a -> Integer
weight Leaf = 0
weight (Node n _ _ _ _) = n

size :: Map k a -> Int
size tree = fromInteger (weight tree)

single :: k -> a -> Map k a
single key x = Node 1 key x Leaf Leaf

-- `node` is for trees that are in balance, `balanced` for those that were before one of them gained or lost an
-- entry, and `joined` for any.
node, balanced, joined :: k -> a -> Map k a -> Map k a -> Map k a
node key x !left !right = Node (weight left + weight right + 1) key x left right
balanced key x !left !right
  | (n <= 3 * m && m <= 3 * n) || m + n <= 1 = Node (m + n + 1) key x left right
  | n > m = turnedLeft key x left right
  | otherwise = turnedRight key x left right
  where { !m = weight left; !n = weight right }
joined key x !left !right
  | Node n k y inner outer <- right, n > 3 * weight left = balanced k y (joined key x left inner) outer
  | Node n k y outer inner <- left, n > 3 * weight right = balanced k y outer (joined key x inner right)
  | otherwise = node key x left right

turnedLeft, turnedRight :: k -> a -> Map k a -> Map k a -> Map k a
turnedLeft key x left (Node _ k y inner outer) = case inner of
  Node n j z before after | n >= 2 * weight outer -> node j z (node key x left before) (node k y after outer)
  _ -> node k y (node key x left inner) outer
turnedRight key x (Node _ k y outer inner) right = case inner of
  Node n j z before after | n >= 2 * weight outer -> node j z (node k y outer before) (node key x after right)
  _ -> node k y outer (node key x inner right)

-- One tree after another.
appended :: Map k a -> Map k a -> Map k a
appended Leaf right = right
appended left right = case first right of
  Nothing -> left
  Just (key, x) -> joined key x left (withoutFirst right)

joinedIf :: k -> Maybe a -> Map k a -> Map k a -> Map k a
joinedIf key value left right = case value of { Nothing -> appended left right; Just x -> joined key x left right }

-- The ends

first, final :: Map k a -> Maybe (k, a)
first Leaf = Nothing
first (Node _ key x left _) = case left of { Leaf -> Just (key, x); _ -> first left }
final Leaf = Nothing
final (Node _ key x _ right) = case right of { Leaf -> Just (key, x); _ -> final right }

withoutFirst, withoutFinal :: Map k a -> Map k a
withoutFirst Leaf = Leaf
withoutFirst (Node _ key x left right) = case left of { Leaf -> right; _ -> balanced key x (withoutFirst left) right }
withoutFinal Leaf = Leaf
withoutFinal (Node _ key x left right) = case right of { Leaf -> left; _ -> balanced key x left (withoutFinal right) }

-- Positions

entryAt :: Int -> Map k a -> Maybe (k, a)
entryAt _ Leaf = Nothing
entryAt n (Node _ key x left right) = let !m = size left in
  if n < m then entryAt n left else if n == m then Just (key, x) else entryAt (n - m - 1) right

-- Replaces or removes the entry at a position, if there is one.
changedAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
changedAt _ _ Leaf = Leaf
changedAt f n (Node _ key x left right)
  | n < m = balanced key x (changedAt f n left) right
  | n == m = joinedIf key (f key x) left right
  | otherwise = balanced key x left (changedAt f (n - m - 1) right)
  where !m = size left

prefix, suffix :: Int -> Map k a -> Map k a
prefix _ Leaf = Leaf
prefix n whole@(Node _ key x left right)
  | n >= size whole = whole
  | n <= size left = prefix n left
  | otherwise = joined key x left (prefix (n - size left - 1) right)
suffix _ Leaf = Leaf
suffix n whole@(Node _ key x left right)
  | n <= 0 = whole
  | n <= size left = joined key x (suffix n left) right
  | otherwise = suffix (n - size left - 1) right

-- Lists

-- The tree of these entries in this order, in linear time.
inOrder :: [(k, a)] -> Map k a
inOrder pairs = case built (toInteger (length pairs)) pairs of (tree, _) -> tree

-- The tree of the first entries, and the others.
built :: Integer -> [(k, a)] -> (Map k a, [(k, a)])
built n pairs
  | n == 0 = (Leaf, pairs)
  | otherwise = case built (div n 2) pairs of
      (left, (key, x) : rest) -> case built (n - div n 2 - 1) rest of
        (right, others) -> let !tree = Node n key x left right in (tree, others)

foldRight, foldRight' :: (k -> a -> b -> b) -> b -> Map k a -> b
foldRight _ z Leaf = z
foldRight f z (Node _ key x left right) = foldRight f (f key x (foldRight f z right)) left
foldRight' _ !z Leaf = z
foldRight' f z (Node _ key x left right) =
  let { !after = foldRight' f z right; !here = f key x after } in foldRight' f here left

foldLeft, foldLeft' :: (b -> k -> a -> b) -> b -> Map k a -> b
foldLeft _ z Leaf = z
foldLeft f z (Node _ key x left right) = foldLeft f (f (foldLeft f z left) key x) right
foldLeft' _ !z Leaf = z
foldLeft' f z (Node _ key x left right) =
  let { !before = foldLeft' f z left; !here = f before key x } in foldLeft' f here right

entries :: Map k a -> [(k, a)]
entries tree = foldRight (\key x rest -> (key, x) : rest) [] tree

-- Each entry

-- Replaces or removes each value.
sifted :: (k -> a -> Maybe b) -> Map k a -> Map k b
sifted _ Leaf = Leaf
sifted f (Node _ key x left right) = joinedIf key (f key x) (sifted f left) (sifted f right)

traversed :: Applicative f => (k -> a -> f b) -> Map k a -> f (Map k b)
traversed _ Leaf = pure Leaf
traversed f (Node n key x left right) =
  (\l y r -> Node n key y l r) <$> traversed f left <*> f key x <*> traversed f right

instance Functor (Map k) where
  fmap _ Leaf = Leaf
  fmap f (Node n key x left right) = Node n key (f x) (fmap f left) (fmap f right)
