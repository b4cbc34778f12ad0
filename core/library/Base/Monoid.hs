-- Semigroups and monoids.

infixr 6 <>

class Semigroup a where
  (<>) :: a -> a -> a
  sconcat :: NonEmpty a -> a
  stimes :: Integral b => b -> a -> a
  x <> y = sconcat (x :| [y])
  sconcat (x :| xs) = foldr1From (<>) x xs
  stimes n x = if n <= 0 then error "stimes: positive multiplier expected" else repeatedly n x

class Semigroup a => Monoid a where
  mempty :: a
  mappend :: a -> a -> a
  mconcat :: [a] -> a
  mappend x y = x <> y
  mconcat xs = foldrList mappend mempty xs

-- A positive number of copies, combined by doubling.
repeatedly :: (Integral b, Semigroup a) => b -> a -> a
repeatedly n x
  | n == 1 = x
  | even n = repeatedly (quot n 2) (x <> x)
  | otherwise = repeatedly (quot n 2) (x <> x) <> x

stimesMonoid :: (Integral b, Monoid a) => b -> a -> a
stimesMonoid n x =
  if n < 0 then error "stimesMonoid: negative multiplier" else if n == 0 then mempty else repeatedly n x

instance Semigroup [a] where
  xs <> ys = xs ++ ys
  stimes n xs = if n < 0 then error "stimes: [], negative multiplier" else concatList (replicate (fromIntegral n) xs)

instance Monoid [a] where
  mempty = []
  mconcat lists = concatList lists

instance Semigroup (NonEmpty a) where
  (x :| xs) <> ~(y :| ys) = x :| (xs ++ y : ys)

instance Semigroup () where
  _ <> _ = ()
  stimes _ _ = ()

instance Monoid () where
  mempty = ()

instance Semigroup Ordering where
  first <> second = thenCompare first second
  stimes n order = stimesMonoid n order

instance Monoid Ordering where
  mempty = EQ

instance Semigroup a => Semigroup (Maybe a) where
  Nothing <> other = other
  one@(Just x) <> other = case other of { Nothing -> one; Just y -> Just (x <> y) }
  stimes n x = stimesMonoid n x

instance Semigroup a => Monoid (Maybe a) where
  mempty = Nothing

instance Semigroup (Either a b) where
  Left _ <> other = other
  one <> _ = one

instance Semigroup b => Semigroup (a -> b) where
  (f <> g) x = f x <> g x
  stimes n f x = stimes n (f x)

instance Monoid b => Monoid (a -> b) where
  mempty _ = mempty

instance Semigroup a => Semigroup (IO a) where
  first <> second = liftA2 (<>) first second

instance Monoid a => Monoid (IO a) where
  mempty = pure mempty
