-- The instances of a newtype around any value. The macro names both the type and its constructor.

instance Functor BOX where
  fmap f (BOX x) = BOX (f x)

instance Applicative BOX where
  pure x = BOX x
  BOX f <*> BOX x = BOX (f x)
  _ *> second = second

instance Monad BOX where
  BOX x >>= f = f x

instance Foldable BOX where
  foldMap f (BOX x) = f x

instance Traversable BOX where
  traverse f (BOX x) = fmap BOX (f x)
