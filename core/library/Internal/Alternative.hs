-- Choice, which `Control.Applicative` and `Control.Monad` share.
module Internal.Alternative (Alternative (..), MonadPlus (..), asum, msum, catchIOError) where

import Base

infixl 3 <|>

class Applicative f => Alternative f where
  empty :: f a
  (<|>) :: f a -> f a -> f a
  some, many :: f a -> f [a]
  some m = let more = liftA2 (:) m (more <|> pure []) in more
  many m = let more = liftA2 (:) m more <|> pure [] in more

class (Alternative m, Monad m) => MonadPlus m where
  mzero :: m a
  mplus :: m a -> m a -> m a
  mzero = empty
  mplus m n = m <|> n

asum :: (Foldable t, Alternative f) => t (f a) -> f a
asum choices = foldr (<|>) empty choices

msum :: (Foldable t, MonadPlus m) => t (m a) -> m a
msum choices = asum choices

catchIOError :: IO a -> (IOError -> IO a) -> IO a
catchIOError action handler =
  primCatch action (\thrown@(Thrown e _) -> maybe (primThrow thrown) handler (fromException e))

instance Alternative [] where
  empty = []
  xs <|> ys = xs ++ ys

instance Alternative Maybe where
  empty = Nothing
  m <|> n = case m of { Nothing -> n; _ -> m }

instance Alternative IO where
  empty = fail "mzero"
  m <|> n = catchIOError m (\_ -> n)

instance MonadPlus []
instance MonadPlus Maybe
instance MonadPlus IO
