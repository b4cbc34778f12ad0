-- A sequence is a balanced tree without keys, so each operation at an end or a position takes logarithmic time.
module Data.Sequence
  ( Seq, ViewL (..), ViewR (..), empty, singleton, (<|), (|>), (><), fromList, fromFunction, fromArray, replicate
  , replicateA, replicateM, cycleTaking, iterateN, unfoldr, unfoldl, null, length, viewl, viewr, scanl, scanl1
  , scanr, scanr1
  , tails, inits, chunksOf, takeWhileL, takeWhileR, dropWhileL, dropWhileR, spanl, spanr, breakl, breakr
  , partition, filter, sort, sortBy, sortOn, unstableSort, unstableSortBy, unstableSortOn
  , lookup, (!?), index, adjust, adjust', update, take, drop, insertAt, deleteAt, splitAt
  , elemIndexL, elemIndicesL, elemIndexR, elemIndicesR, findIndexL, findIndicesL, findIndexR, findIndicesR
  , foldMapWithIndex, foldlWithIndex, foldrWithIndex, mapWithIndex, traverseWithIndex, reverse, intersperse
  , zip, zipWith, zip3, zipWith3, zip4, zipWith4, unzip, unzipWith
  ) where

import Base (Ix, appliedForm, readsAmong, showsApplied, toList)
import qualified Data.List as List
import Data.Maybe (listToMaybe)
import Internal.Alternative (Alternative, MonadPlus)
import qualified Internal.Alternative
import Internal.Array (Array)
import Internal.Tree
import Prelude hiding
  ( drop, filter, length, lookup, null, replicate, reverse, scanl, scanl1, scanr, scanr1, splitAt, take, unzip, zip
  , zip3
  , zipWith, zipWith3
  )

infixr 5 <|, :<, ><
infixl 5 |>, :>

newtype Seq a = Seq (Map () a)

data ViewL a = EmptyL | a :< Seq a deriving (Eq, Ord, Show, Read)
data ViewR a = EmptyR | Seq a :> a deriving (Eq, Ord, Show, Read)

empty :: Seq a
empty = Seq Leaf

singleton :: a -> Seq a
singleton x = Seq (single () x)

(<|) :: a -> Seq a -> Seq a
x <| Seq tree = Seq (joined () x Leaf tree)

(|>) :: Seq a -> a -> Seq a
Seq tree |> x = Seq (joined () x tree Leaf)

(><) :: Seq a -> Seq a -> Seq a
Seq a >< Seq b = Seq (appended a b)

fromList :: [a] -> Seq a
fromList xs = Seq (inOrder [((), x) | x <- xs])

fromArray :: Ix i => Array i a -> Seq a
fromArray whole = fromList (toList whole)

-- A count, which must not be negative.
counted :: String -> Int -> Int
counted function n = if n < 0 then error (function ++ " takes a nonnegative integer argument") else n

fromFunction :: Int -> (Int -> a) -> Seq a
fromFunction n f =
  if n < 0 then error "Data.Sequence.fromFunction called with negative len" else fromList (map f [0 .. n - 1])

replicate :: Int -> a -> Seq a
replicate n x = fromList (List.replicate (counted "replicate" n) x)

replicateA, replicateM :: Applicative f => Int -> f a -> f (Seq a)
replicateA n m = sequenceA (replicate (counted "replicateA" n) m)
replicateM n m = replicateA n m

cycleTaking :: Int -> Seq a -> Seq a
cycleTaking n = asList (List.take n . cycle)

iterateN :: Int -> (a -> a) -> a -> Seq a
iterateN n f x = fromList (List.take (counted "iterateN" n) (iterate f x))

unfoldr :: (b -> Maybe (a, b)) -> b -> Seq a
unfoldr step seed = fromList (List.unfoldr step seed)

unfoldl :: (b -> Maybe (b, a)) -> b -> Seq a
unfoldl step seed = reverse (unfoldr (fmap (\(next, x) -> (x, next)) . step) seed)

null :: Seq a -> Bool
null xs = length xs == 0

length :: Seq a -> Int
length (Seq tree) = size tree

viewl :: Seq a -> ViewL a
viewl (Seq tree) = case first tree of { Nothing -> EmptyL; Just (_, x) -> x :< Seq (withoutFirst tree) }

viewr :: Seq a -> ViewR a
viewr (Seq tree) = case final tree of { Nothing -> EmptyR; Just (_, x) -> Seq (withoutFinal tree) :> x }

-- Positions

lookup :: Int -> Seq a -> Maybe a
lookup n (Seq tree) = case entryAt n tree of { Nothing -> Nothing; Just (_, x) -> Just x }

(!?) :: Seq a -> Int -> Maybe a
xs !? n = lookup n xs

index :: Seq a -> Int -> a
index xs n = maybe (error ("index out of bounds in call to: Data.Sequence.index " ++ show n)) id (lookup n xs)

adjust, adjust' :: (a -> a) -> Int -> Seq a -> Seq a
adjust f n (Seq tree) = Seq (changedAt (\_ x -> Just (f x)) n tree)
adjust' f n (Seq tree) = Seq (changedAt (\_ x -> Just $! f x) n tree)

update, insertAt :: Int -> a -> Seq a -> Seq a
update n x (Seq tree) = Seq (changedAt (\_ _ -> Just x) n tree)
insertAt n x (Seq tree) = Seq (joined () x (prefix n tree) (suffix n tree))

take, drop, deleteAt :: Int -> Seq a -> Seq a
take n (Seq tree) = Seq (prefix n tree)
drop n (Seq tree) = Seq (suffix n tree)
deleteAt n (Seq tree) = Seq (changedAt (\_ _ -> Nothing) n tree)

splitAt :: Int -> Seq a -> (Seq a, Seq a)
splitAt n xs = (take n xs, drop n xs)

tails, inits :: Seq a -> Seq (Seq a)
tails xs = fromFunction (length xs + 1) (\n -> drop n xs)
inits xs = fromFunction (length xs + 1) (\n -> take n xs)

chunksOf :: Int -> Seq a -> Seq (Seq a)
chunksOf n xs
  | null xs = empty
  | n <= 0 = error "chunksOf: A non-empty sequence can only be broken up into positively-sized chunks."
  | otherwise = fromList [take n (drop start xs) | start <- [0, n .. length xs - 1]]

-- Searching

backwards :: Seq a -> [a]
backwards xs = foldl (flip (:)) [] xs

spanl, spanr, breakl, breakr, partition :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
spanl holds xs = splitAt (List.length (takeWhile holds (toList xs))) xs
spanr holds xs = case splitAt (length xs - List.length (takeWhile holds (backwards xs))) xs of (a, b) -> (b, a)
breakl stops = spanl (not . stops)
breakr stops = spanr (not . stops)
partition holds xs = case List.partition holds (toList xs) of (yes, no) -> (fromList yes, fromList no)

takeWhileL, takeWhileR, dropWhileL, dropWhileR, filter :: (a -> Bool) -> Seq a -> Seq a
takeWhileL holds = fst . spanl holds
takeWhileR holds = fst . spanr holds
dropWhileL holds = snd . spanl holds
dropWhileR holds = snd . spanr holds
filter keep = asList (List.filter keep)

findIndicesL, findIndicesR :: (a -> Bool) -> Seq a -> [Int]
findIndicesL holds xs = List.findIndices holds (toList xs)
findIndicesR holds xs = map (length xs - 1 -) (List.findIndices holds (backwards xs))

findIndexL, findIndexR :: (a -> Bool) -> Seq a -> Maybe Int
findIndexL holds = listToMaybe . findIndicesL holds
findIndexR holds = listToMaybe . findIndicesR holds

elemIndicesL, elemIndicesR :: Eq a => a -> Seq a -> [Int]
elemIndicesL x = findIndicesL (x ==)
elemIndicesR x = findIndicesR (x ==)

elemIndexL, elemIndexR :: Eq a => a -> Seq a -> Maybe Int
elemIndexL x = findIndexL (x ==)
elemIndexR x = findIndexR (x ==)

-- As lists

asList :: ([a] -> [b]) -> Seq a -> Seq b
asList f xs = fromList (f (toList xs))

scanl :: (b -> a -> b) -> b -> Seq a -> Seq b
scanl f z = asList (List.scanl f z)

scanr :: (a -> b -> b) -> b -> Seq a -> Seq b
scanr f z = asList (List.scanr f z)

scanl1, scanr1 :: (a -> a -> a) -> Seq a -> Seq a
scanl1 f xs = if null xs then error "scanl1 takes a nonempty sequence as an argument" else asList (List.scanl1 f) xs
scanr1 f xs = if null xs then error "scanr1 takes a nonempty sequence as an argument" else asList (List.scanr1 f) xs

sort, unstableSort :: Ord a => Seq a -> Seq a
sort xs = sortBy compare xs
unstableSort xs = sort xs

sortBy, unstableSortBy :: (a -> a -> Ordering) -> Seq a -> Seq a
sortBy order = asList (List.sortBy order)
unstableSortBy = sortBy

sortOn, unstableSortOn :: Ord b => (a -> b) -> Seq a -> Seq a
sortOn key = asList (List.sortOn key)
unstableSortOn key = sortOn key

reverse :: Seq a -> Seq a
reverse xs = fromList (backwards xs)

intersperse :: a -> Seq a -> Seq a
intersperse between = asList (List.intersperse between)

mapWithIndex :: (Int -> a -> b) -> Seq a -> Seq b
mapWithIndex f = asList (List.zipWith f [0 ..])

traverseWithIndex :: Applicative f => (Int -> a -> f b) -> Seq a -> f (Seq b)
traverseWithIndex f = sequenceA . mapWithIndex f

foldMapWithIndex :: Monoid m => (Int -> a -> m) -> Seq a -> m
foldMapWithIndex f = foldrWithIndex (\n x rest -> f n x <> rest) mempty

foldlWithIndex :: (b -> Int -> a -> b) -> b -> Seq a -> b
foldlWithIndex f z xs = foldl (uncurry . f) z (List.zip [0 ..] (toList xs))

foldrWithIndex :: (Int -> a -> b -> b) -> b -> Seq a -> b
foldrWithIndex f z xs = foldr (uncurry f) z (List.zip [0 ..] (toList xs))

zipWith :: (a -> b -> c) -> Seq a -> Seq b -> Seq c
zipWith f xs = asList (List.zipWith f (toList xs))

zipWith3 :: (a -> b -> c -> d) -> Seq a -> Seq b -> Seq c -> Seq d
zipWith3 f xs ys = zipWith id (zipWith f xs ys)

zipWith4 :: (a -> b -> c -> d -> e) -> Seq a -> Seq b -> Seq c -> Seq d -> Seq e
zipWith4 f xs ys zs = zipWith id (zipWith3 f xs ys zs)

zip :: Seq a -> Seq b -> Seq (a, b)
zip = zipWith (,)

zip3 :: Seq a -> Seq b -> Seq c -> Seq (a, b, c)
zip3 = zipWith3 (,,)

zip4 :: Seq a -> Seq b -> Seq c -> Seq d -> Seq (a, b, c, d)
zip4 = zipWith4 (,,,)

unzip :: Seq (a, b) -> (Seq a, Seq b)
unzip pairs = (fmap fst pairs, fmap snd pairs)

unzipWith :: (a -> (b, c)) -> Seq a -> (Seq b, Seq c)
unzipWith f = unzip . fmap f

instance Functor Seq where
  fmap f (Seq tree) = Seq (fmap f tree)

instance Applicative Seq where
  pure = singleton
  fs <*> xs = fromList (toList fs <*> toList xs)

instance Monad Seq where
  xs >>= f = asList (concatMap (toList . f)) xs

instance MonadFail Seq where
  fail _ = empty

instance Alternative Seq where
  empty = empty
  (<|>) = (><)

instance MonadPlus Seq

instance Foldable Seq where
  foldr f z (Seq tree) = foldRight (\_ x rest -> f x rest) z tree
  foldl f z (Seq tree) = foldLeft (\done _ x -> f done x) z tree
  length = length
  null = null

instance Traversable Seq where
  traverse f (Seq tree) = fmap Seq (traversed (\_ x -> f x) tree)

instance Eq a => Eq (Seq a) where
  xs == ys = length xs == length ys && toList xs == toList ys

instance Ord a => Ord (Seq a) where
  compare xs ys = compare (toList xs) (toList ys)

instance Show a => Show (Seq a) where
  showsPrec d xs = showsApplied "fromList" d (toList xs)

instance Read a => Read (Seq a) where
  readsPrec = readsAmong [appliedForm "fromList" fromList]

instance Semigroup (Seq a) where
  (<>) = (><)

instance Monoid (Seq a) where
  mempty = empty
