-- Foldable and Traversable. What is not a method goes through `toList`, which for a list costs nothing.

infix 4 `elem`, `notElem`

newtype Endo a = Endo { appEndo :: a -> a }

instance Semigroup (Endo a) where
  Endo f <> Endo g = Endo (\x -> f (g x))
  stimes n f = stimesMonoid n f

instance Monoid (Endo a) where
  mempty = Endo id

-- Functions that are composed the other way round.
newtype Forwards a = Forwards (a -> a)

instance Semigroup (Forwards a) where
  Forwards f <> Forwards g = Forwards (\x -> g (f x))

instance Monoid (Forwards a) where
  mempty = Forwards id

class Foldable t where
  fold :: Monoid m => t m -> m
  foldMap, foldMap' :: Monoid m => (a -> m) -> t a -> m
  foldr, foldr' :: (a -> b -> b) -> b -> t a -> b
  foldl, foldl' :: (b -> a -> b) -> b -> t a -> b
  foldr1, foldl1 :: (a -> a -> a) -> t a -> a
  toList :: t a -> [a]
  null :: t a -> Bool
  length :: t a -> Int
  elem :: Eq a => a -> t a -> Bool
  maximum, minimum :: Ord a => t a -> a
  sum, product :: Num a => t a -> a
  fold xs = foldMap id xs
  foldMap f xs = foldr (\x rest -> mappend (f x) rest) mempty xs
  foldMap' f xs = foldl' (\done x -> done <> f x) mempty xs
  foldr f z xs = appEndo (foldMap (\x -> Endo (f x)) xs) z
  foldr' f z xs = foldlList' (flip f) z (reverse (toList xs))
  foldl f z xs = case foldMap (\x -> Forwards (\done -> f done x)) xs of Forwards run -> run z
  foldl' f z xs = foldlList' f z (toList xs)
  foldr1 f xs = case toList xs of { [] -> emptyStructure "foldr1"; y : ys -> foldr1From f y ys }
  foldl1 f xs = case toList xs of { [] -> emptyStructure "foldl1"; y : ys -> foldlList f y ys }
  toList xs = foldr (:) [] xs
  null xs = foldr (\_ _ -> False) True xs
  length xs = lengthFrom 0 (toList xs)
  elem x xs = elemList x (toList xs)
  maximum xs = case toList xs of { [] -> emptyStructure "maximum"; y : ys -> foldlList' max y ys }
  minimum xs = case toList xs of { [] -> emptyStructure "minimum"; y : ys -> foldlList' min y ys }
  sum xs = foldlList' (+) 0 (toList xs)
  product xs = foldlList' (*) 1 (toList xs)

class (Functor t, Foldable t) => Traversable t where
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  sequenceA :: Applicative f => t (f a) -> f (t a)
  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  sequence :: Monad m => t (m a) -> m (t a)
  traverse f xs = sequenceA (fmap f xs)
  sequenceA xs = traverse id xs
  mapM f xs = traverse f xs
  sequence xs = sequenceA xs

emptyStructure :: String -> a
emptyStructure function = error (function ++ ": empty structure")

concat :: Foldable t => t [a] -> [a]
concat lists = concatList (toList lists)

concatMap :: Foldable t => (a -> [b]) -> t a -> [b]
concatMap f xs = concatMapList f (toList xs)

and, or :: Foldable t => t Bool -> Bool
and bs = allList id (toList bs)
or bs = anyList id (toList bs)

all, any :: Foldable t => (a -> Bool) -> t a -> Bool
all holds xs = allList holds (toList xs)
any holds xs = anyList holds (toList xs)

notElem :: (Foldable t, Eq a) => a -> t a -> Bool
notElem x xs = not (elem x xs)

mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
mapM_ f xs = mapListM_ f (toList xs)

mapListM_ :: Monad m => (a -> m b) -> [a] -> m ()
mapListM_ _ [] = return ()
mapListM_ f (x : xs) = f x >> mapListM_ f xs

sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
sequence_ actions = mapListM_ id (toList actions)

traverseList :: Applicative f => (a -> f b) -> [a] -> f [b]
traverseList _ [] = pure []
traverseList f (x : xs) = liftA2 (:) (f x) (traverseList f xs)

instance Foldable [] where
  foldr f z xs = foldrList f z xs
  foldl f z xs = foldlList f z xs
  foldr1 f list = case list of { [] -> emptyList "foldr1"; x : xs -> foldr1From f x xs }
  foldl1 f list = case list of { [] -> emptyList "foldl1"; x : xs -> foldlList f x xs }
  toList xs = xs
  null list = case list of { [] -> True; _ -> False }
  maximum list = case list of { [] -> emptyList "maximum"; x : xs -> foldlList' max x xs }
  minimum list = case list of { [] -> emptyList "minimum"; x : xs -> foldlList' min x xs }

instance Traversable [] where
  traverse f xs = traverseList f xs

instance Foldable NonEmpty where
  foldr f z xs = foldrList f z (toList xs)
  foldl f z xs = foldlList f z (toList xs)
  toList ~(x :| xs) = x : xs

instance Traversable NonEmpty where
  traverse f ~(x :| xs) = liftA2 (:|) (f x) (traverseList f xs)

instance Foldable Maybe where
  foldMap f m = maybe mempty f m
  foldr f z m = maybe z (\x -> f x z) m
  foldl f z m = maybe z (f z) m

instance Traversable Maybe where
  traverse f m = maybe (pure Nothing) (\x -> fmap Just (f x)) m

instance Foldable (Either e) where
  foldMap f m = either (\_ -> mempty) f m
  foldr f z m = either (\_ -> z) (\x -> f x z) m

instance Traversable (Either e) where
  traverse f m = either (\e -> pure (Left e)) (\x -> fmap Right (f x)) m

instance Foldable ((,) a) where
  foldMap f (_, x) = f x
  foldr f z (_, x) = f x z

instance Traversable ((,) a) where
  traverse f (a, x) = fmap (\y -> (a, y)) (f x)
