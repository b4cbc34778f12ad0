-- What the lazy and the strict `IntMap` share. It is a `Map` whose keys are `Int`s.
module Internal.IntMap
  ( IntMap, Key, compose
  , empty, null, lookup, member, notMember, (!?), (!), lookupLT, lookupGT, lookupLE, lookupGE, delete, union, unions
  , difference, (\\), intersection, disjoint, restrictKeys, withoutKeys, isSubmapOf, isProperSubmapOf, isSubmapOfBy
  , isProperSubmapOfBy, mapKeys, mapKeysMonotonic, foldr, foldr', foldl, foldl', foldrWithKey, foldrWithKey'
  , foldlWithKey, foldlWithKey', foldMapWithKey, elems, keys, keysSet, assocs, toList, toAscList, toDescList, filter
  , filterWithKey, partition, partitionWithKey, split, splitLookup, splitRoot, lookupMin, lookupMax, findMin, findMax
  , deleteMin, deleteMax, deleteFindMin, deleteFindMax, minView, maxView, minViewWithKey, maxViewWithKey, size
  ) where

import qualified Base
import Data.IntSet ()
import Internal.IntKeyed
import qualified Internal.Map as Map
import Prelude hiding (filter, foldl, foldr, lookup, null)

infixl 9 !, !?, \\

empty :: IntMap a
empty = IntMap Map.empty

null :: IntMap a -> Bool
null (IntMap m) = Map.null m

lookup :: Key -> IntMap a -> Maybe a
lookup key (IntMap m) = Map.lookup key m

member, notMember :: Key -> IntMap a -> Bool
member key (IntMap m) = Map.member key m
notMember key (IntMap m) = Map.notMember key m

(!?) :: IntMap a -> Key -> Maybe a
(!?) (IntMap m) key = (Map.!?) m key

(!) :: IntMap a -> Key -> a
(!) m key = maybe (error ("IntMap.!: key " ++ show key ++ " is not an element of the map")) id (lookup key m)

lookupLT, lookupGT, lookupLE, lookupGE :: Key -> IntMap a -> Maybe (Key, a)
lookupLT key (IntMap m) = Map.lookupLT key m
lookupGT key (IntMap m) = Map.lookupGT key m
lookupLE key (IntMap m) = Map.lookupLE key m
lookupGE key (IntMap m) = Map.lookupGE key m

delete :: Key -> IntMap a -> IntMap a
delete key (IntMap m) = IntMap (Map.delete key m)

union :: IntMap a -> IntMap a -> IntMap a
union (IntMap m) (IntMap n) = IntMap (Map.union m n)

unions :: Foldable f => f (IntMap a) -> IntMap a
unions xs = IntMap (Map.unions (fmap unIntMap (Base.toList xs)))

difference, (\\), intersection :: IntMap a -> IntMap b -> IntMap a
difference (IntMap m) (IntMap n) = IntMap (Map.difference m n)
(\\) (IntMap m) (IntMap n) = IntMap ((Map.\\) m n)
intersection (IntMap m) (IntMap n) = IntMap (Map.intersection m n)

disjoint :: IntMap a -> IntMap b -> Bool
disjoint (IntMap m) (IntMap n) = Map.disjoint m n

restrictKeys, withoutKeys :: IntMap a -> IntSet -> IntMap a
restrictKeys (IntMap m) (IntSet s) = IntMap (Map.restrictKeys m s)
withoutKeys (IntMap m) (IntSet s) = IntMap (Map.withoutKeys m s)

isSubmapOf, isProperSubmapOf :: Eq a => IntMap a -> IntMap a -> Bool
isSubmapOf (IntMap m) (IntMap n) = Map.isSubmapOf m n
isProperSubmapOf (IntMap m) (IntMap n) = Map.isProperSubmapOf m n

isSubmapOfBy, isProperSubmapOfBy :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
isSubmapOfBy f (IntMap m) (IntMap n) = Map.isSubmapOfBy f m n
isProperSubmapOfBy f (IntMap m) (IntMap n) = Map.isProperSubmapOfBy f m n

mapKeys, mapKeysMonotonic :: (Key -> Key) -> IntMap a -> IntMap a
mapKeys f (IntMap m) = IntMap (Map.mapKeys f m)
mapKeysMonotonic f (IntMap m) = IntMap (Map.mapKeysMonotonic f m)

foldr, foldr' :: (a -> b -> b) -> b -> IntMap a -> b
foldr f x (IntMap m) = Map.foldr f x m
foldr' f x (IntMap m) = Map.foldr' f x m

foldl, foldl' :: (b -> a -> b) -> b -> IntMap a -> b
foldl f x (IntMap m) = Map.foldl f x m
foldl' f x (IntMap m) = Map.foldl' f x m

foldrWithKey, foldrWithKey' :: (Key -> a -> b -> b) -> b -> IntMap a -> b
foldrWithKey f x (IntMap m) = Map.foldrWithKey f x m
foldrWithKey' f x (IntMap m) = Map.foldrWithKey' f x m

foldlWithKey, foldlWithKey' :: (b -> Key -> a -> b) -> b -> IntMap a -> b
foldlWithKey f x (IntMap m) = Map.foldlWithKey f x m
foldlWithKey' f x (IntMap m) = Map.foldlWithKey' f x m

foldMapWithKey :: Monoid m => (Key -> a -> m) -> IntMap a -> m
foldMapWithKey f (IntMap m) = Map.foldMapWithKey f m

elems :: IntMap a -> [a]
elems (IntMap m) = Map.elems m

keys :: IntMap a -> [Key]
keys (IntMap m) = Map.keys m

keysSet :: IntMap a -> IntSet
keysSet (IntMap m) = IntSet (Map.keysSet m)

assocs, toList, toAscList, toDescList :: IntMap a -> [(Key, a)]
assocs (IntMap m) = Map.assocs m
toList (IntMap m) = Map.toList m
toAscList (IntMap m) = Map.toAscList m
toDescList (IntMap m) = Map.toDescList m

filter :: (a -> Bool) -> IntMap a -> IntMap a
filter f (IntMap m) = IntMap (Map.filter f m)

filterWithKey :: (Key -> a -> Bool) -> IntMap a -> IntMap a
filterWithKey f (IntMap m) = IntMap (Map.filterWithKey f m)

partition :: (a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partition f (IntMap m) = case Map.partition f m of (a, b) -> (IntMap a, IntMap b)

partitionWithKey :: (Key -> a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partitionWithKey f (IntMap m) = case Map.partitionWithKey f m of (a, b) -> (IntMap a, IntMap b)

split :: Key -> IntMap a -> (IntMap a, IntMap a)
split key (IntMap m) = case Map.split key m of (a, b) -> (IntMap a, IntMap b)

splitLookup :: Key -> IntMap a -> (IntMap a, Maybe a, IntMap a)
splitLookup key (IntMap m) = case Map.splitLookup key m of (a, found, b) -> (IntMap a, found, IntMap b)

splitRoot :: IntMap a -> [IntMap a]
splitRoot (IntMap m) = fmap IntMap (Map.splitRoot m)

lookupMin, lookupMax :: IntMap a -> Maybe (Key, a)
lookupMin (IntMap m) = Map.lookupMin m
lookupMax (IntMap m) = Map.lookupMax m

findMin, findMax :: IntMap a -> (Key, a)
findMin m = maybe (error "findMin: empty map has no minimal element") id (lookupMin m)
findMax m = maybe (error "findMax: empty map has no maximal element") id (lookupMax m)

deleteMin, deleteMax :: IntMap a -> IntMap a
deleteMin (IntMap m) = IntMap (Map.deleteMin m)
deleteMax (IntMap m) = IntMap (Map.deleteMax m)

deleteFindMin, deleteFindMax :: IntMap a -> ((Key, a), IntMap a)
deleteFindMin (IntMap m) = fmap IntMap (Map.deleteFindMin m)
deleteFindMax (IntMap m) = fmap IntMap (Map.deleteFindMax m)

minView, maxView :: IntMap a -> Maybe (a, IntMap a)
minView (IntMap m) = fmap (fmap IntMap) (Map.minView m)
maxView (IntMap m) = fmap (fmap IntMap) (Map.maxView m)

minViewWithKey, maxViewWithKey :: IntMap a -> Maybe ((Key, a), IntMap a)
minViewWithKey (IntMap m) = fmap (fmap IntMap) (Map.minViewWithKey m)
maxViewWithKey (IntMap m) = fmap (fmap IntMap) (Map.maxViewWithKey m)

size :: IntMap a -> Int
size (IntMap m) = Map.size m

compose :: IntMap c -> IntMap Key -> IntMap c
compose (IntMap m) (IntMap n) = IntMap (Map.compose m n)

instance Functor IntMap where
  fmap f (IntMap m) = IntMap (fmap f m)

instance Foldable IntMap where
  foldr f z m = foldr f z m
  foldl f z m = foldl f z m
  length m = size m
  null m = null m

instance Traversable IntMap where
  traverse f (IntMap m) = fmap IntMap (traverse f m)

instance Eq a => Eq (IntMap a) where
  IntMap a == IntMap b = a == b

instance Ord a => Ord (IntMap a) where
  compare (IntMap a) (IntMap b) = compare a b

instance Show a => Show (IntMap a) where
  showsPrec d (IntMap a) = showsPrec d a

instance Read a => Read (IntMap a) where
  readsPrec d text = [(IntMap a, rest) | (a, rest) <- readsPrec d text]

instance Semigroup (IntMap a) where
  a <> b = union a b

instance Monoid (IntMap a) where
  mempty = empty
