module Data.Set
  ( Set, empty, singleton, fromList, fromAscList, fromDescList, fromDistinctAscList, fromDistinctDescList, powerSet
  , insert, delete, alterF, member, notMember, lookupLT, lookupGT, lookupLE, lookupGE, null, size
  , isSubsetOf, isProperSubsetOf, disjoint, union, unions, difference, (\\), intersection, cartesianProduct
  , disjointUnion, filter, takeWhileAntitone, dropWhileAntitone, spanAntitone, partition, split, splitMember, splitRoot
  , lookupIndex, findIndex, elemAt, deleteAt, take, drop, splitAt, map, mapMonotonic, foldr, foldl, foldr', foldl', fold
  , lookupMin, lookupMax, findMin, findMax, deleteMin, deleteMax, deleteFindMin, deleteFindMax, minView, maxView
  , elems, toList, toAscList, toDescList, valid
  ) where

import qualified Base
import qualified Internal.Map as Map
import Internal.Search (Set (..), fromEntries, inserted)
import Internal.Tree (Map, appended, inOrder, single)
import Prelude hiding (drop, filter, foldl, foldr, map, null, splitAt, take)

infixl 9 \\

empty :: Set a
empty = Set Map.empty

singleton :: a -> Set a
singleton x = Set (single x ())

fromList :: Ord a => [a] -> Set a
fromList xs = Set (fromEntries [(x, ()) | x <- xs])

fromAscList, fromDescList :: Eq a => [a] -> Set a
fromAscList xs = fromDistinctAscList (distinct xs)
fromDescList xs = fromDistinctDescList (distinct xs)

distinct :: Eq a => [a] -> [a]
distinct [] = []
distinct (x : xs) = x : distinct (dropWhile (== x) xs)

fromDistinctAscList, fromDistinctDescList :: [a] -> Set a
fromDistinctAscList xs = Set (inOrder [(x, ()) | x <- xs])
fromDistinctDescList xs = fromDistinctAscList (reverse xs)

powerSet :: Set a -> Set (Set a)
powerSet set = fromDistinctAscList (empty : foldr extended [] set)
  where extended x later = [Set (appended (single x ()) rest) | Set rest <- empty : later] ++ later

-- One element

insert, delete :: Ord a => a -> Set a -> Set a
insert x (Set tree) = Set (inserted x () tree)
delete x (Set tree) = Set (Map.delete x tree)

alterF :: (Ord a, Functor f) => (Bool -> f Bool) -> a -> Set a -> f (Set a)
alterF f x set = fmap (\wanted -> if wanted then set `union` singleton x else delete x set) (f (member x set))

member, notMember :: Ord a => a -> Set a -> Bool
member x (Set tree) = Map.member x tree
notMember x set = not (member x set)

lookupLT, lookupGT, lookupLE, lookupGE :: Ord a => a -> Set a -> Maybe a
lookupLT x (Set tree) = fmap fst (Map.lookupLT x tree)
lookupGT x (Set tree) = fmap fst (Map.lookupGT x tree)
lookupLE x (Set tree) = fmap fst (Map.lookupLE x tree)
lookupGE x (Set tree) = fmap fst (Map.lookupGE x tree)

null :: Set a -> Bool
null (Set tree) = Map.null tree

size :: Set a -> Int
size (Set tree) = Map.size tree

-- Two sets

isSubsetOf, isProperSubsetOf, disjoint :: Ord a => Set a -> Set a -> Bool
isSubsetOf (Set a) (Set b) = Map.isSubmapOfBy (\_ _ -> True) a b
isProperSubsetOf a b = size a < size b && isSubsetOf a b
disjoint (Set a) (Set b) = Map.disjoint a b

union, difference, (\\), intersection :: Ord a => Set a -> Set a -> Set a
union (Set a) (Set b) = Set (Map.union a b)
difference (Set a) (Set b) = Set (Map.difference a b)
a \\ b = difference a b
intersection (Set a) (Set b) = Set (Map.intersection a b)

unions :: (Foldable f, Ord a) => f (Set a) -> Set a
unions sets = Base.foldl' union empty sets

cartesianProduct :: Set a -> Set b -> Set (a, b)
cartesianProduct a b = fromDistinctAscList [(x, y) | x <- toList a, y <- toList b]

disjointUnion :: Set a -> Set b -> Set (Either a b)
disjointUnion (Set a) (Set b) = Set (appended (Map.mapKeysMonotonic Left a) (Map.mapKeysMonotonic Right b))

-- Parts

both :: (Map a (), Map a ()) -> (Set a, Set a)
both (a, b) = (Set a, Set b)

filter, takeWhileAntitone, dropWhileAntitone :: (a -> Bool) -> Set a -> Set a
filter keep (Set tree) = Set (Map.filterWithKey (\x _ -> keep x) tree)
takeWhileAntitone holds (Set tree) = Set (Map.takeWhileAntitone holds tree)
dropWhileAntitone holds (Set tree) = Set (Map.dropWhileAntitone holds tree)

partition, spanAntitone :: (a -> Bool) -> Set a -> (Set a, Set a)
partition holds (Set tree) = both (Map.partitionWithKey (\x _ -> holds x) tree)
spanAntitone holds (Set tree) = both (Map.spanAntitone holds tree)

split :: Ord a => a -> Set a -> (Set a, Set a)
split x (Set tree) = both (Map.split x tree)

splitMember :: Ord a => a -> Set a -> (Set a, Bool, Set a)
splitMember x (Set tree) = case Map.splitLookup x tree of (a, found, b) -> (Set a, found /= Nothing, Set b)

splitRoot :: Set a -> [Set a]
splitRoot (Set tree) = fmap Set (Map.splitRoot tree)

-- Positions

lookupIndex :: Ord a => a -> Set a -> Maybe Int
lookupIndex x (Set tree) = Map.lookupIndex x tree

findIndex :: Ord a => a -> Set a -> Int
findIndex x set = maybe (error "Set.findIndex: element is not in the set") id (lookupIndex x set)

elemAt :: Int -> Set a -> a
elemAt n (Set tree) =
  if 0 <= n && n < Map.size tree then fst (Map.elemAt n tree) else error "Set.elemAt: index out of range"

deleteAt, take, drop :: Int -> Set a -> Set a
deleteAt n (Set tree) =
  if 0 <= n && n < Map.size tree then Set (Map.deleteAt n tree) else error "Set.deleteAt: index out of range"
take n (Set tree) = Set (Map.take n tree)
drop n (Set tree) = Set (Map.drop n tree)

splitAt :: Int -> Set a -> (Set a, Set a)
splitAt n set = (take n set, drop n set)

-- Each element

map :: Ord b => (a -> b) -> Set a -> Set b
map f set = fromList (fmap f (toList set))

mapMonotonic :: (a -> b) -> Set a -> Set b
mapMonotonic f (Set tree) = Set (Map.mapKeysMonotonic f tree)

foldr, foldr', fold :: (a -> b -> b) -> b -> Set a -> b
foldr f z (Set tree) = Map.foldrWithKey (\x _ rest -> f x rest) z tree
foldr' f z (Set tree) = Map.foldrWithKey' (\x _ rest -> f x rest) z tree
fold f z set = foldr f z set

foldl, foldl' :: (b -> a -> b) -> b -> Set a -> b
foldl f z (Set tree) = Map.foldlWithKey (\done x _ -> f done x) z tree
foldl' f z (Set tree) = Map.foldlWithKey' (\done x _ -> f done x) z tree

elems, toList, toAscList, toDescList :: Set a -> [a]
elems set = toList set
toList (Set tree) = Map.keys tree
toAscList set = toList set
toDescList set = foldl (flip (:)) [] set

-- The ends

lookupMin, lookupMax :: Set a -> Maybe a
lookupMin (Set tree) = fmap fst (Map.lookupMin tree)
lookupMax (Set tree) = fmap fst (Map.lookupMax tree)

findMin, findMax :: Set a -> a
findMin set = maybe (error "Set.findMin: empty set has no minimal element") id (lookupMin set)
findMax set = maybe (error "Set.findMax: empty set has no maximal element") id (lookupMax set)

deleteMin, deleteMax :: Set a -> Set a
deleteMin (Set tree) = Set (Map.deleteMin tree)
deleteMax (Set tree) = Set (Map.deleteMax tree)

deleteFindMin, deleteFindMax :: Set a -> (a, Set a)
deleteFindMin set =
  maybe (error "Set.deleteFindMin: can not return the minimal element of an empty set", empty) id (minView set)
deleteFindMax set =
  maybe (error "Set.deleteFindMax: can not return the maximal element of an empty set", empty) id (maxView set)

minView, maxView :: Set a -> Maybe (a, Set a)
minView set@(Set tree) = fmap (\(x, _) -> (x, deleteMin set)) (Map.lookupMin tree)
maxView set@(Set tree) = fmap (\(x, _) -> (x, deleteMax set)) (Map.lookupMax tree)

valid :: Ord a => Set a -> Bool
valid (Set tree) = Map.valid tree

instance Foldable Set where
  foldr f z set = foldr f z set
  foldl f z set = foldl f z set
  length set = size set
  null set = null set
  minimum set = findMin set
  maximum set = findMax set

instance Eq a => Eq (Set a) where
  a == b = size a == size b && toList a == toList b

instance Ord a => Ord (Set a) where
  compare a b = compare (toList a) (toList b)

instance Show a => Show (Set a) where
  showsPrec d set = Base.showsApplied "fromList" d (toList set)

instance (Ord a, Read a) => Read (Set a) where
  readsPrec = Base.readsAmong [Base.appliedForm "fromList" fromList]

instance Ord a => Semigroup (Set a) where
  a <> b = union a b

instance Ord a => Monoid (Set a) where
  mempty = empty
  mconcat sets = unions sets
