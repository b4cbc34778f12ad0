-- The instances of tuples of 8 to 15 parts. They are compared as a pair of two shorter tuples.

halves8 :: (a, b, c, d, e, f, g, h) -> ((a, b, c, d), (e, f, g, h))
halves8 (a, b, c, d, e, f, g, h) = ((a, b, c, d), (e, f, g, h))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h) => Eq (a, b, c, d, e, f, g, h) where
  x == y = halves8 x == halves8 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h) => Ord (a, b, c, d, e, f, g, h) where
  compare x y = compare (halves8 x) (halves8 y)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h)
    => Bounded (a, b, c, d, e, f, g, h) where
  minBound = case minBound of ((a, b, c, d), (e, f, g, h)) -> (a, b, c, d, e, f, g, h)
  maxBound = case maxBound of ((a, b, c, d), (e, f, g, h)) -> (a, b, c, d, e, f, g, h)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h) => Show (a, b, c, d, e, f, g, h) where
  showsPrec _ (a, b, c, d, e, f, g, h) = showsTuple [shows a, shows b, shows c, shows d, shows e, shows f, shows g,
    shows h]

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h) => Read (a, b, c, d, e, f, g, h) where
  readsPrec _ = readsTuple $ readsNext $ readsNext $ readsNext $ readsNext $ readsNext $ readsNext $ readsNext $
    readsOnly (,,,,,,,) `andField` 0

halves9 :: (a, b, c, d, e, f, g, h, i) -> ((a, b, c, d), (e, f, g, h, i))
halves9 (a, b, c, d, e, f, g, h, i) = ((a, b, c, d), (e, f, g, h, i))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i) => Eq (a, b, c, d, e, f, g, h, i) where
  x == y = halves9 x == halves9 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i) => Ord (a, b, c, d, e, f, g, h, i) where
  compare x y = compare (halves9 x) (halves9 y)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h, Bounded i)
    => Bounded (a, b, c, d, e, f, g, h, i) where
  minBound = case minBound of ((a, b, c, d), (e, f, g, h, i)) -> (a, b, c, d, e, f, g, h, i)
  maxBound = case maxBound of ((a, b, c, d), (e, f, g, h, i)) -> (a, b, c, d, e, f, g, h, i)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i)
    => Show (a, b, c, d, e, f, g, h, i) where
  showsPrec _ (a, b, c, d, e, f, g, h, i) = showsTuple [shows a, shows b, shows c, shows d, shows e, shows f, shows g,
    shows h, shows i]

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i)
    => Read (a, b, c, d, e, f, g, h, i) where
  readsPrec _ = readsTuple $ readsNext $ readsNext $ readsNext $ readsNext $ readsNext $ readsNext $ readsNext $
    readsNext $ readsOnly (,,,,,,,,) `andField` 0

halves10 :: (a, b, c, d, e, f, g, h, i, j) -> ((a, b, c, d, e), (f, g, h, i, j))
halves10 (a, b, c, d, e, f, g, h, i, j) = ((a, b, c, d, e), (f, g, h, i, j))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j) => Eq (a, b, c, d, e, f, g, h, i, j) where
  x == y = halves10 x == halves10 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j)
    => Ord (a, b, c, d, e, f, g, h, i, j) where
  compare x y = compare (halves10 x) (halves10 y)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h, Bounded i, Bounded j)
    => Bounded (a, b, c, d, e, f, g, h, i, j) where
  minBound = case minBound of ((a, b, c, d, e), (f, g, h, i, j)) -> (a, b, c, d, e, f, g, h, i, j)
  maxBound = case maxBound of ((a, b, c, d, e), (f, g, h, i, j)) -> (a, b, c, d, e, f, g, h, i, j)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j)
    => Show (a, b, c, d, e, f, g, h, i, j) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j) = showsTuple [shows a, shows b, shows c, shows d, shows e, shows f,
    shows g, shows h, shows i, shows j]

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j)
    => Read (a, b, c, d, e, f, g, h, i, j) where
  readsPrec _ = readsTuple $ readsNext $ readsNext $ readsNext $ readsNext $ readsNext $ readsNext $ readsNext $
    readsNext $ readsNext $ readsOnly (,,,,,,,,,) `andField` 0

halves11 :: (a, b, c, d, e, f, g, h, i, j, k) -> ((a, b, c, d, e), (f, g, h, i, j, k))
halves11 (a, b, c, d, e, f, g, h, i, j, k) = ((a, b, c, d, e), (f, g, h, i, j, k))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k)
    => Eq (a, b, c, d, e, f, g, h, i, j, k) where
  x == y = halves11 x == halves11 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k)
    => Ord (a, b, c, d, e, f, g, h, i, j, k) where
  compare x y = compare (halves11 x) (halves11 y)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h, Bounded i, Bounded j,
    Bounded k) => Bounded (a, b, c, d, e, f, g, h, i, j, k) where
  minBound = case minBound of ((a, b, c, d, e), (f, g, h, i, j, k)) -> (a, b, c, d, e, f, g, h, i, j, k)
  maxBound = case maxBound of ((a, b, c, d, e), (f, g, h, i, j, k)) -> (a, b, c, d, e, f, g, h, i, j, k)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k)
    => Show (a, b, c, d, e, f, g, h, i, j, k) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k) = showsTuple [shows a, shows b, shows c, shows d, shows e, shows f,
    shows g, shows h, shows i, shows j, shows k]

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k)
    => Read (a, b, c, d, e, f, g, h, i, j, k) where
  readsPrec _ = readsTuple $ readsNext $ readsNext $ readsNext $ readsNext $ readsNext $ readsNext $ readsNext $
    readsNext $ readsNext $ readsNext $ readsOnly (,,,,,,,,,,) `andField` 0

halves12 :: (a, b, c, d, e, f, g, h, i, j, k, l) -> ((a, b, c, d, e, f), (g, h, i, j, k, l))
halves12 (a, b, c, d, e, f, g, h, i, j, k, l) = ((a, b, c, d, e, f), (g, h, i, j, k, l))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l)
    => Eq (a, b, c, d, e, f, g, h, i, j, k, l) where
  x == y = halves12 x == halves12 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l)
    => Ord (a, b, c, d, e, f, g, h, i, j, k, l) where
  compare x y = compare (halves12 x) (halves12 y)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h, Bounded i, Bounded j,
    Bounded k, Bounded l) => Bounded (a, b, c, d, e, f, g, h, i, j, k, l) where
  minBound = case minBound of
    ((a, b, c, d, e, f), (g, h, i, j, k, l)) -> (a, b, c, d, e, f, g, h, i, j, k, l)
  maxBound = case maxBound of
    ((a, b, c, d, e, f), (g, h, i, j, k, l)) -> (a, b, c, d, e, f, g, h, i, j, k, l)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k, Show l)
    => Show (a, b, c, d, e, f, g, h, i, j, k, l) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l) = showsTuple [shows a, shows b, shows c, shows d, shows e, shows f,
    shows g, shows h, shows i, shows j, shows k, shows l]

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k, Read l)
    => Read (a, b, c, d, e, f, g, h, i, j, k, l) where
  readsPrec _ = readsTuple $ readsNext $ readsNext $ readsNext $ readsNext $ readsNext $ readsNext $ readsNext $
    readsNext $ readsNext $ readsNext $ readsNext $ readsOnly (,,,,,,,,,,,) `andField` 0

halves13 :: (a, b, c, d, e, f, g, h, i, j, k, l, m) -> ((a, b, c, d, e, f), (g, h, i, j, k, l, m))
halves13 (a, b, c, d, e, f, g, h, i, j, k, l, m) = ((a, b, c, d, e, f), (g, h, i, j, k, l, m))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l, Eq m)
    => Eq (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  x == y = halves13 x == halves13 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l, Ord m)
    => Ord (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  compare x y = compare (halves13 x) (halves13 y)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h, Bounded i, Bounded j,
    Bounded k, Bounded l, Bounded m) => Bounded (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  minBound = case minBound of
    ((a, b, c, d, e, f), (g, h, i, j, k, l, m)) -> (a, b, c, d, e, f, g, h, i, j, k, l, m)
  maxBound = case maxBound of
    ((a, b, c, d, e, f), (g, h, i, j, k, l, m)) -> (a, b, c, d, e, f, g, h, i, j, k, l, m)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k, Show l, Show m)
    => Show (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l, m) = showsTuple [shows a, shows b, shows c, shows d, shows e,
    shows f, shows g, shows h, shows i, shows j, shows k, shows l, shows m]

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k, Read l, Read m)
    => Read (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  readsPrec _ = readsTuple $ readsNext $ readsNext $ readsNext $ readsNext $ readsNext $ readsNext $ readsNext $
    readsNext $ readsNext $ readsNext $ readsNext $ readsNext $ readsOnly (,,,,,,,,,,,,) `andField` 0

halves14 :: (a, b, c, d, e, f, g, h, i, j, k, l, m, n) -> ((a, b, c, d, e, f, g), (h, i, j, k, l, m, n))
halves14 (a, b, c, d, e, f, g, h, i, j, k, l, m, n) = ((a, b, c, d, e, f, g), (h, i, j, k, l, m, n))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l, Eq m, Eq n)
    => Eq (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  x == y = halves14 x == halves14 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l, Ord m, Ord n)
    => Ord (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  compare x y = compare (halves14 x) (halves14 y)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h, Bounded i, Bounded j,
    Bounded k, Bounded l, Bounded m, Bounded n) => Bounded (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  minBound = case minBound of
    ((a, b, c, d, e, f, g), (h, i, j, k, l, m, n)) -> (a, b, c, d, e, f, g, h, i, j, k, l, m, n)
  maxBound = case maxBound of
    ((a, b, c, d, e, f, g), (h, i, j, k, l, m, n)) -> (a, b, c, d, e, f, g, h, i, j, k, l, m, n)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k, Show l, Show m,
    Show n) => Show (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l, m, n) = showsTuple [shows a, shows b, shows c, shows d, shows e,
    shows f, shows g, shows h, shows i, shows j, shows k, shows l, shows m, shows n]

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k, Read l, Read m,
    Read n) => Read (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  readsPrec _ = readsTuple $ readsNext $ readsNext $ readsNext $ readsNext $ readsNext $ readsNext $ readsNext $
    readsNext $ readsNext $ readsNext $ readsNext $ readsNext $ readsNext $ readsOnly (,,,,,,,,,,,,,) `andField` 0

halves15 :: (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) -> ((a, b, c, d, e, f, g), (h, i, j, k, l, m, n, o))
halves15 (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) = ((a, b, c, d, e, f, g), (h, i, j, k, l, m, n, o))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l, Eq m, Eq n, Eq o)
    => Eq (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  x == y = halves15 x == halves15 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l, Ord m, Ord n, Ord o)
    => Ord (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  compare x y = compare (halves15 x) (halves15 y)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h, Bounded i, Bounded j,
    Bounded k, Bounded l, Bounded m, Bounded n, Bounded o)
    => Bounded (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  minBound = case minBound of
    ((a, b, c, d, e, f, g), (h, i, j, k, l, m, n, o)) -> (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)
  maxBound = case maxBound of
    ((a, b, c, d, e, f, g), (h, i, j, k, l, m, n, o)) -> (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k, Show l, Show m,
    Show n, Show o) => Show (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) = showsTuple [shows a, shows b, shows c, shows d, shows e,
    shows f, shows g, shows h, shows i, shows j, shows k, shows l, shows m, shows n, shows o]

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k, Read l, Read m,
    Read n, Read o) => Read (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  readsPrec _ = readsTuple $ readsNext $ readsNext $ readsNext $ readsNext $ readsNext $ readsNext $ readsNext $
    readsNext $ readsNext $ readsNext $ readsNext $ readsNext $ readsNext $ readsNext $ readsOnly (,,,,,,,,,,,,,,)
    `andField` 0

showsTuple :: [ShowS] -> ShowS
showsTuple parts rest = '(' : tail (foldrList (\part after -> ',' : part after) (')' : rest) parts)
