-- The functions on maps that make values. The module that includes this defines `holding x y`, which gives `y`, and
-- for a strict map evaluates `x` first.

held :: Maybe a -> Maybe a
held value = case value of { Nothing -> Nothing; Just x -> holding x value }

singleton :: k -> a -> Map k a
singleton key x = holding x (single key x)

findWithDefault :: Ord k => a -> k -> Map k a -> a
findWithDefault none key tree = maybe none id (lookup key tree)

-- One key

insert :: Ord k => k -> a -> Map k a -> Map k a
insert key x tree = holding x (inserted key x tree)

insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith _ !key x Leaf = singleton key x
insertWith f key x (Node n k old left right) = case compare key k of
  LT -> balanced k old (insertWith f key x left) right
  GT -> balanced k old left (insertWith f key x right)
  EQ -> let new = f x old in holding new (Node n key new left right)

insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey f key x tree = insertWith (f key) key x tree

insertLookupWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupWithKey f key x tree = (lookup key tree, insertWithKey f key x tree)

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f !key Leaf = maybe Leaf (singleton key) (f Nothing)
alter f key (Node n k x left right) = case compare key k of
  LT -> balanced k x (alter f key left) right
  GT -> balanced k x left (alter f key right)
  EQ -> case f (Just x) of { Nothing -> appended left right; Just y -> holding y (Node n k y left right) }

alterF :: (Ord k, Functor f) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF f key tree = fmap (\value -> alter (\_ -> value) key tree) (f (lookup key tree))

adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust _ !_ Leaf = Leaf
adjust f key (Node n k x left right) = case compare key k of
  LT -> Node n k x (adjust f key left) right
  GT -> Node n k x left (adjust f key right)
  EQ -> let y = f x in holding y (Node n k y left right)

adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey f key tree = adjust (f key) key tree

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f key tree = alter (>>= f) key tree

updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey f key tree = update (f key) key tree

updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey f key tree = case lookup key tree of
  Nothing -> (Nothing, tree)
  Just old -> let new = f key old in (Just (maybe old id new), alter (\_ -> new) key tree)

updateAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt f n tree
  | 0 <= n && n < size tree = changedAt (\key x -> held (f key x)) n tree
  | otherwise = error "Map.updateAt: index out of range"

updateMin, updateMax :: (a -> Maybe a) -> Map k a -> Map k a
updateMin f tree = updateMinWithKey (\_ -> f) tree
updateMax f tree = updateMaxWithKey (\_ -> f) tree

updateMinWithKey, updateMaxWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMinWithKey f tree = if null tree then tree else updateAt f 0 tree
updateMaxWithKey f tree = if null tree then tree else updateAt f (size tree - 1) tree

-- From lists

fromSet :: (k -> a) -> Set k -> Map k a
fromSet f (Set tree) = mapWithKey (\key _ -> f key) tree

fromList :: Ord k => [(k, a)] -> Map k a
fromList pairs = fromEntries (holdingEach pairs)

fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith f pairs = Base.foldl' (\done (key, x) -> insertWith f key x done) Leaf pairs

fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey f pairs = Base.foldl' (\done (key, x) -> insertWithKey f key x done) Leaf pairs

fromAscList, fromDescList :: Eq k => [(k, a)] -> Map k a
fromAscList pairs = fromAscListWith const pairs
fromDescList pairs = fromDescListWith const pairs

fromAscListWith, fromDescListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith f pairs = fromAscListWithKey (\_ -> f) pairs
fromDescListWith f pairs = fromDescListWithKey (\_ -> f) pairs

fromAscListWithKey, fromDescListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey f pairs = fromDistinctAscList (combined f pairs)
fromDescListWithKey f pairs = fromDistinctDescList (combined f pairs)

fromDistinctAscList, fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctAscList pairs = inOrder (holdingEach pairs)
fromDistinctDescList pairs = fromDistinctAscList (reverse pairs)

-- Makes one entry of neighbours that have the same key.
combined :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> [(k, a)]
combined f (entry@(k, old) : rest@((key, new) : others))
  | key == k = let x = f key new old in holding x (combined f ((key, x) : others))
  | otherwise = entry : combined f rest
combined _ short = short

-- Two maps

mergeWithKey :: Ord k => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c)
  -> Map k a -> Map k b -> Map k c
mergeWithKey both onlyFirst onlySecond a b = merged (\key x y -> held (both key x y)) onlyFirst onlySecond a b

unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith f a b = unionWithKey (\_ x y -> f x y) a b

unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey f a b = mergeWithKey (\key x y -> Just (f key x y)) id id a b

unionsWith :: (Foldable f, Ord k) => (a -> a -> a) -> f (Map k a) -> Map k a
unionsWith f trees = Base.foldl' (unionWith f) Leaf trees

differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith f a b = differenceWithKey (\_ x y -> f x y) a b

differenceWithKey :: Ord k => (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWithKey f a b = mergeWithKey f id (\_ -> Leaf) a b

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith f a b = intersectionWithKey (\_ x y -> f x y) a b

intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey f a b = mergeWithKey (\key x y -> Just (f key x y)) (\_ -> Leaf) (\_ -> Leaf) a b

-- Each entry

map :: (a -> b) -> Map k a -> Map k b
map f tree = mapWithKey (\_ x -> f x) tree

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey _ Leaf = Leaf
mapWithKey f (Node n key x left right) =
  let y = f key x in holding y (Node n key y (mapWithKey f left) (mapWithKey f right))

traverseWithKey :: Applicative f => (k -> a -> f b) -> Map k a -> f (Map k b)
traverseWithKey f tree = fmap (map id) (traversed f tree)

traverseMaybeWithKey :: Applicative f => (k -> a -> f (Maybe b)) -> Map k a -> f (Map k b)
traverseMaybeWithKey f tree = fmap (mapMaybe id) (traversed f tree)

mapAccum :: (s -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccum f start tree = mapAccumWithKey (\s _ x -> f s x) start tree

mapAccumWithKey, mapAccumRWithKey :: (s -> k -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccumWithKey f start tree = fmap (map id) (mapAccumL (uncurry . f) start (mapWithKey (,) tree))
mapAccumRWithKey f start tree = fmap (map id) (mapAccumR (uncurry . f) start (mapWithKey (,) tree))

mapKeysWith :: Ord j => (a -> a -> a) -> (k -> j) -> Map k a -> Map j a
mapKeysWith combine f tree = foldLeft' (\done key x -> insertWith combine (f key) x done) Leaf tree

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f tree = mapMaybeWithKey (\_ x -> f x) tree

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey f tree = sifted (\key x -> held (f key x)) tree

mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f tree = mapEitherWithKey (\_ x -> f x) tree

mapEitherWithKey :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey f tree = separated (\key x -> let y = f key x in either holding holding y y) tree
