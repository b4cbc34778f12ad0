-- An `IntSet` is a `Set` of `Int`s.
module Data.IntSet
  ( IntSet, Key
  , empty, singleton, fromList, fromAscList, fromDistinctAscList, insert, delete, alterF, member, notMember, lookupLT
  , lookupGT, lookupLE, lookupGE, null, size, isSubsetOf, isProperSubsetOf, disjoint, union, difference, (\\)
  , intersection, unions, filter, partition, split, splitMember, splitRoot, map, mapMonotonic, foldr, foldr', fold
  , foldl, foldl', elems, toList, toAscList, toDescList, findMin, findMax, deleteMin, deleteMax, deleteFindMin
  , deleteFindMax, minView, maxView
  ) where

import qualified Base
import qualified Data.Set as Set
import Internal.IntKeyed
import Prelude hiding (filter, foldl, foldr, map, null)

infixl 9 \\

empty :: IntSet
empty = IntSet Set.empty

singleton :: Key -> IntSet
singleton key = IntSet (Set.singleton key)

fromList, fromAscList, fromDistinctAscList :: [Key] -> IntSet
fromList xs = IntSet (Set.fromList xs)
fromAscList xs = IntSet (Set.fromAscList xs)
fromDistinctAscList xs = IntSet (Set.fromDistinctAscList xs)

insert, delete :: Key -> IntSet -> IntSet
insert key (IntSet s) = IntSet (Set.insert key s)
delete key (IntSet s) = IntSet (Set.delete key s)

alterF :: Functor f => (Bool -> f Bool) -> Key -> IntSet -> f IntSet
alterF f key (IntSet s) = fmap IntSet (Set.alterF f key s)

member, notMember :: Key -> IntSet -> Bool
member key (IntSet s) = Set.member key s
notMember key (IntSet s) = Set.notMember key s

lookupLT, lookupGT, lookupLE, lookupGE :: Key -> IntSet -> Maybe Key
lookupLT key (IntSet s) = Set.lookupLT key s
lookupGT key (IntSet s) = Set.lookupGT key s
lookupLE key (IntSet s) = Set.lookupLE key s
lookupGE key (IntSet s) = Set.lookupGE key s

null :: IntSet -> Bool
null (IntSet s) = Set.null s

size :: IntSet -> Int
size (IntSet s) = Set.size s

isSubsetOf, isProperSubsetOf, disjoint :: IntSet -> IntSet -> Bool
isSubsetOf (IntSet s) (IntSet t) = Set.isSubsetOf s t
isProperSubsetOf (IntSet s) (IntSet t) = Set.isProperSubsetOf s t
disjoint (IntSet s) (IntSet t) = Set.disjoint s t

union, difference, (\\), intersection :: IntSet -> IntSet -> IntSet
union (IntSet s) (IntSet t) = IntSet (Set.union s t)
difference (IntSet s) (IntSet t) = IntSet (Set.difference s t)
(\\) (IntSet s) (IntSet t) = IntSet ((Set.\\) s t)
intersection (IntSet s) (IntSet t) = IntSet (Set.intersection s t)

unions :: Foldable f => f IntSet -> IntSet
unions xs = IntSet (Set.unions (fmap unIntSet (Base.toList xs)))

filter :: (Key -> Bool) -> IntSet -> IntSet
filter f (IntSet s) = IntSet (Set.filter f s)

partition :: (Key -> Bool) -> IntSet -> (IntSet, IntSet)
partition f (IntSet s) = case Set.partition f s of (a, b) -> (IntSet a, IntSet b)

split :: Key -> IntSet -> (IntSet, IntSet)
split key (IntSet s) = case Set.split key s of (a, b) -> (IntSet a, IntSet b)

splitMember :: Key -> IntSet -> (IntSet, Bool, IntSet)
splitMember key (IntSet s) = case Set.splitMember key s of (a, found, b) -> (IntSet a, found, IntSet b)

splitRoot :: IntSet -> [IntSet]
splitRoot (IntSet s) = fmap IntSet (Set.splitRoot s)

map, mapMonotonic :: (Key -> Key) -> IntSet -> IntSet
map f (IntSet s) = IntSet (Set.map f s)
mapMonotonic f (IntSet s) = IntSet (Set.mapMonotonic f s)

foldr, foldr', fold :: (Key -> b -> b) -> b -> IntSet -> b
foldr f x (IntSet s) = Set.foldr f x s
foldr' f x (IntSet s) = Set.foldr' f x s
fold f x (IntSet s) = Set.fold f x s

foldl, foldl' :: (b -> Key -> b) -> b -> IntSet -> b
foldl f x (IntSet s) = Set.foldl f x s
foldl' f x (IntSet s) = Set.foldl' f x s

elems, toList, toAscList, toDescList :: IntSet -> [Key]
elems (IntSet s) = Set.elems s
toList (IntSet s) = Set.toList s
toAscList (IntSet s) = Set.toAscList s
toDescList (IntSet s) = Set.toDescList s

findMin, findMax :: IntSet -> Key
findMin (IntSet s) = maybe (error "findMin: empty set has no minimal element") id (Set.lookupMin s)
findMax (IntSet s) = maybe (error "findMax: empty set has no maximal element") id (Set.lookupMax s)

deleteMin, deleteMax :: IntSet -> IntSet
deleteMin (IntSet s) = IntSet (Set.deleteMin s)
deleteMax (IntSet s) = IntSet (Set.deleteMax s)

deleteFindMin, deleteFindMax :: IntSet -> (Key, IntSet)
deleteFindMin (IntSet s) = fmap IntSet (Set.deleteFindMin s)
deleteFindMax (IntSet s) = fmap IntSet (Set.deleteFindMax s)

minView, maxView :: IntSet -> Maybe (Key, IntSet)
minView (IntSet s) = fmap (fmap IntSet) (Set.minView s)
maxView (IntSet s) = fmap (fmap IntSet) (Set.maxView s)

instance Eq IntSet where
  IntSet a == IntSet b = a == b

instance Ord IntSet where
  compare (IntSet a) (IntSet b) = compare a b

instance Show IntSet where
  showsPrec d (IntSet a) = showsPrec d a

instance Read IntSet where
  readsPrec d text = [(IntSet a, rest) | (a, rest) <- readsPrec d text]

instance Semigroup IntSet where
  a <> b = union a b

instance Monoid IntSet where
  mempty = empty
