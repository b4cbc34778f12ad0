module Data.Tree
  ( Tree (..), Forest, unfoldTree, unfoldForest, unfoldTreeM, unfoldForestM, unfoldTreeM_BF, unfoldForestM_BF
  , foldTree, flatten, levels, drawTree, drawForest
  ) where

import Prelude

data Tree a = Node { rootLabel :: a, subForest :: [Tree a] } deriving (Eq, Ord, Show, Read)

type Forest a = [Tree a]

instance Functor Tree where
  fmap f (Node x children) = Node (f x) (map (fmap f) children)

instance Applicative Tree where
  pure x = Node x []
  fs <*> xs = fs >>= \f -> fmap f xs

instance Monad Tree where
  Node x children >>= f = case f x of Node y others -> Node y (others ++ map (>>= f) children)

instance Foldable Tree where
  foldr f z (Node x children) = f x (foldr (\child rest -> foldr f rest child) z children)

instance Traversable Tree where
  traverse f (Node x children) = Node <$> f x <*> traverse (traverse f) children

unfoldTree :: (b -> (a, [b])) -> b -> Tree a
unfoldTree step seed = let (x, seeds) = step seed in Node x (unfoldForest step seeds)

unfoldForest :: (b -> (a, [b])) -> [b] -> [Tree a]
unfoldForest step seeds = map (unfoldTree step) seeds

unfoldTreeM, unfoldTreeM_BF :: Monad m => (b -> m (a, [b])) -> b -> m (Tree a)
unfoldTreeM step seed = step seed >>= \(x, seeds) -> fmap (Node x) (unfoldForestM step seeds)
unfoldTreeM_BF step seed = fmap head (unfoldForestM_BF step [seed])

unfoldForestM, unfoldForestM_BF :: Monad m => (b -> m (a, [b])) -> [b] -> m [Tree a]
unfoldForestM step seeds = mapM (unfoldTreeM step) seeds
unfoldForestM_BF _ [] = return []
unfoldForestM_BF step seeds =
  mapM step seeds >>= \level -> fmap (adopted level) (unfoldForestM_BF step (concatMap snd level))

-- Shares out the trees of the next level, one for each seed.
adopted :: [(a, [b])] -> [Tree a] -> [Tree a]
adopted [] _ = []
adopted ((x, seeds) : rest) trees =
  case splitAt (length seeds) trees of (own, others) -> Node x own : adopted rest others

foldTree :: (a -> [b] -> b) -> Tree a -> b
foldTree f (Node x children) = f x (map (foldTree f) children)

flatten :: Tree a -> [a]
flatten tree = foldr (:) [] tree

levels :: Tree a -> [[a]]
levels tree = map (map rootLabel) (takeWhile (not . null) (iterate (concatMap subForest) [tree]))

drawTree :: Tree String -> String
drawTree tree = unlines (drawing tree)

drawForest :: [Tree String] -> String
drawForest trees = unlines (map drawTree trees)

drawing :: Tree String -> [String]
drawing (Node label children) =
  lines label ++ concat (zipWith branch children (map (const False) (drop 1 children) ++ [True]))
  where branch child isLast =
          "|" : zipWith (++) (if isLast then "`- " : repeat "   " else "+- " : repeat "|  ") (drawing child)
