-- What the lazy and the strict maps share: all that makes no new value.
module Internal.Map
  ( Map, empty, null, size, member, notMember, lookup, (!?), (!), lookupLT, lookupGT, lookupLE, lookupGE, delete
  , union, unions, difference, (\\), intersection, disjoint, compose, restrictKeys, withoutKeys
  , mapKeys, mapKeysMonotonic, foldr, foldl, foldr', foldl', foldrWithKey, foldlWithKey, foldrWithKey', foldlWithKey'
  , foldMapWithKey, elems, keys, assocs, keysSet, toList, toAscList, toDescList
  , filter, filterWithKey, partition, partitionWithKey, takeWhileAntitone, dropWhileAntitone, spanAntitone
  , split, splitLookup, splitRoot, isSubmapOf, isSubmapOfBy, isProperSubmapOf, isProperSubmapOfBy
  , lookupIndex, findIndex, elemAt, deleteAt, take, drop, splitAt
  , lookupMin, lookupMax, findMin, findMax, deleteMin, deleteMax, deleteFindMin, deleteFindMax
  , minView, maxView, minViewWithKey, maxViewWithKey, valid
  ) where

import qualified Base
import Internal.Search
import Internal.Tree
import Prelude hiding (drop, filter, foldl, foldr, lookup, null, splitAt, take)

infixl 9 !, !?, \\

empty :: Map k a
empty = Leaf

null :: Map k a -> Bool
null tree = case tree of { Leaf -> True; _ -> False }

-- Keys

lookup :: Ord k => k -> Map k a -> Maybe a
lookup !_ Leaf = Nothing
lookup key (Node _ k x left right) =
  case compare key k of { LT -> lookup key left; GT -> lookup key right; EQ -> Just x }

member, notMember :: Ord k => k -> Map k a -> Bool
member !_ Leaf = False
member key (Node _ k _ left right) = case compare key k of { LT -> member key left; GT -> member key right; EQ -> True }
notMember key tree = not (member key tree)

(!?) :: Ord k => Map k a -> k -> Maybe a
tree !? key = lookup key tree

(!) :: Ord k => Map k a -> k -> a
tree ! key = maybe (error "Map.!: given key is not an element in the map") id (lookup key tree)

lookupLT, lookupGT, lookupLE, lookupGE :: Ord k => k -> Map k a -> Maybe (k, a)
lookupLT key tree = entryAt (countWhile (< key) 0 tree - 1) tree
lookupLE key tree = entryAt (countWhile (<= key) 0 tree - 1) tree
lookupGT key tree = entryAt (countWhile (<= key) 0 tree) tree
lookupGE key tree = entryAt (countWhile (< key) 0 tree) tree

-- Adds the number of keys that pass a test, which only the first ones do.
countWhile :: (k -> Bool) -> Int -> Map k a -> Int
countWhile _ !n Leaf = n
countWhile holds n (Node _ k _ left right) =
  if holds k then countWhile holds (n + size left + 1) right else countWhile holds n left

delete :: Ord k => k -> Map k a -> Map k a
delete !_ Leaf = Leaf
delete key (Node _ k x left right) = case compare key k of
  LT -> balanced k x (delete key left) right
  GT -> balanced k x left (delete key right)
  EQ -> appended left right

-- Two maps

union :: Ord k => Map k a -> Map k a -> Map k a
union a b = united a b

unions :: (Foldable f, Ord k) => f (Map k a) -> Map k a
unions trees = Base.foldl' union Leaf trees

difference, (\\), intersection :: Ord k => Map k a -> Map k b -> Map k a
difference a b = merged (\_ _ _ -> Nothing) id (\_ -> Leaf) a b
a \\ b = difference a b
intersection a b = merged (\_ x _ -> Just x) (\_ -> Leaf) (\_ -> Leaf) a b

disjoint :: Ord k => Map k a -> Map k b -> Bool
disjoint a b = null (intersection a b)

compose :: Ord b => Map b c -> Map a b -> Map a c
compose outer inner = sifted (\_ key -> lookup key outer) inner

restrictKeys, withoutKeys :: Ord k => Map k a -> Set k -> Map k a
restrictKeys tree (Set kept) = intersection tree kept
withoutKeys tree (Set dropped) = difference tree dropped

isSubmapOf, isProperSubmapOf :: (Ord k, Eq a) => Map k a -> Map k a -> Bool
isSubmapOf a b = isSubmapOfBy (==) a b
isProperSubmapOf a b = isProperSubmapOfBy (==) a b

isSubmapOfBy, isProperSubmapOfBy :: Ord k => (a -> b -> Bool) -> Map k a -> Map k b -> Bool
isSubmapOfBy fits a b = size a <= size b && all (\(key, x) -> maybe False (fits x) (lookup key b)) (entries a)
isProperSubmapOfBy fits a b = size a < size b && isSubmapOfBy fits a b

-- Folds and lists

mapKeys :: Ord j => (k -> j) -> Map k a -> Map j a
mapKeys f tree = foldLeft' (\done key x -> inserted (f key) x done) Leaf tree

mapKeysMonotonic :: (k -> j) -> Map k a -> Map j a
mapKeysMonotonic _ Leaf = Leaf
mapKeysMonotonic f (Node n key x left right) = Node n (f key) x (mapKeysMonotonic f left) (mapKeysMonotonic f right)

foldr, foldr' :: (a -> b -> b) -> b -> Map k a -> b
foldr f z tree = foldRight (\_ x rest -> f x rest) z tree
foldr' f z tree = foldRight' (\_ x rest -> f x rest) z tree

foldl, foldl' :: (b -> a -> b) -> b -> Map k a -> b
foldl f z tree = foldLeft (\done _ x -> f done x) z tree
foldl' f z tree = foldLeft' (\done _ x -> f done x) z tree

foldrWithKey, foldrWithKey' :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey f z tree = foldRight f z tree
foldrWithKey' f z tree = foldRight' f z tree

foldlWithKey, foldlWithKey' :: (b -> k -> a -> b) -> b -> Map k a -> b
foldlWithKey f z tree = foldLeft f z tree
foldlWithKey' f z tree = foldLeft' f z tree

foldMapWithKey :: Monoid m => (k -> a -> m) -> Map k a -> m
foldMapWithKey f tree = foldRight (\key x rest -> f key x <> rest) mempty tree

elems :: Map k a -> [a]
elems tree = foldr (:) [] tree

keys :: Map k a -> [k]
keys tree = foldRight (\key _ rest -> key : rest) [] tree

keysSet :: Map k a -> Set k
keysSet tree = Set (fmap (\_ -> ()) tree)

assocs, toList, toAscList, toDescList :: Map k a -> [(k, a)]
assocs tree = entries tree
toList tree = entries tree
toAscList tree = entries tree
toDescList tree = foldLeft (\rest key x -> (key, x) : rest) [] tree

-- Parts

filter :: (a -> Bool) -> Map k a -> Map k a
filter keep tree = filterWithKey (\_ x -> keep x) tree

filterWithKey :: (k -> a -> Bool) -> Map k a -> Map k a
filterWithKey keep tree = sifted (\key x -> if keep key x then Just x else Nothing) tree

partition :: (a -> Bool) -> Map k a -> (Map k a, Map k a)
partition holds tree = partitionWithKey (\_ x -> holds x) tree

partitionWithKey :: (k -> a -> Bool) -> Map k a -> (Map k a, Map k a)
partitionWithKey holds tree = separated (\key x -> if holds key x then Left x else Right x) tree

takeWhileAntitone, dropWhileAntitone :: (k -> Bool) -> Map k a -> Map k a
takeWhileAntitone holds tree = prefix (countWhile holds 0 tree) tree
dropWhileAntitone holds tree = suffix (countWhile holds 0 tree) tree

spanAntitone :: (k -> Bool) -> Map k a -> (Map k a, Map k a)
spanAntitone holds tree = splitAt (countWhile holds 0 tree) tree

split :: Ord k => k -> Map k a -> (Map k a, Map k a)
split key tree = case divided key tree of Divided below _ above -> (below, above)

splitLookup :: Ord k => k -> Map k a -> (Map k a, Maybe a, Map k a)
splitLookup key tree = case divided key tree of Divided below found above -> (below, found, above)

splitRoot :: Map k a -> [Map k a]
splitRoot Leaf = []
splitRoot (Node _ key x left right) = [left, single key x, right]

-- Positions

lookupIndex :: Ord k => k -> Map k a -> Maybe Int
lookupIndex key tree = if member key tree then Just (countWhile (< key) 0 tree) else Nothing

findIndex :: Ord k => k -> Map k a -> Int
findIndex key tree = maybe (error "Map.findIndex: element is not in the map") id (lookupIndex key tree)

elemAt :: Int -> Map k a -> (k, a)
elemAt n tree = maybe (error "Map.elemAt: index out of range") id (entryAt n tree)

deleteAt, take, drop :: Int -> Map k a -> Map k a
deleteAt n tree =
  if 0 <= n && n < size tree then changedAt (\_ _ -> Nothing) n tree else error "Map.deleteAt: index out of range"
take n tree = prefix n tree
drop n tree = suffix n tree

splitAt :: Int -> Map k a -> (Map k a, Map k a)
splitAt n tree = (prefix n tree, suffix n tree)

-- The ends

lookupMin, lookupMax :: Map k a -> Maybe (k, a)
lookupMin tree = first tree
lookupMax tree = final tree

findMin, findMax :: Map k a -> (k, a)
findMin tree = maybe (error "Map.findMin: empty map has no minimal element") id (first tree)
findMax tree = maybe (error "Map.findMax: empty map has no maximal element") id (final tree)

deleteMin, deleteMax :: Map k a -> Map k a
deleteMin tree = withoutFirst tree
deleteMax tree = withoutFinal tree

deleteFindMin, deleteFindMax :: Map k a -> ((k, a), Map k a)
deleteFindMin tree =
  maybe (error "Map.deleteFindMin: can not return the minimal element of an empty map", Leaf) id (minViewWithKey tree)
deleteFindMax tree =
  maybe (error "Map.deleteFindMax: can not return the maximal element of an empty map", Leaf) id (maxViewWithKey tree)

minView, maxView :: Map k a -> Maybe (a, Map k a)
minView tree = fmap (\(_, x) -> (x, withoutFirst tree)) (first tree)
maxView tree = fmap (\(_, x) -> (x, withoutFinal tree)) (final tree)

minViewWithKey, maxViewWithKey :: Map k a -> Maybe ((k, a), Map k a)
minViewWithKey tree = fmap (\entry -> (entry, withoutFirst tree)) (first tree)
maxViewWithKey tree = fmap (\entry -> (entry, withoutFinal tree)) (final tree)

valid :: Ord k => Map k a -> Bool
valid tree = and (zipWith (<) (keys tree) (Base.drop 1 (keys tree))) && inBalance tree

inBalance :: Map k a -> Bool
inBalance Leaf = True
inBalance (Node total _ _ left right) =
  total == m + n + 1 && (m + n <= 1 || (n <= 3 * m && m <= 3 * n)) && inBalance left && inBalance right
  where { m = weight left; n = weight right }

instance Foldable (Map k) where
  foldr f z tree = foldr f z tree
  foldl f z tree = foldl f z tree
  length tree = size tree
  null tree = null tree
  maximum tree = if null tree then error "Data.Foldable.maximum (for Data.Map): empty map" else maximum (elems tree)
  minimum tree = if null tree then error "Data.Foldable.minimum (for Data.Map): empty map" else minimum (elems tree)

instance Traversable (Map k) where
  traverse f tree = traversed (\_ x -> f x) tree

instance (Eq k, Eq a) => Eq (Map k a) where
  a == b = size a == size b && entries a == entries b

instance (Ord k, Ord a) => Ord (Map k a) where
  compare a b = compare (entries a) (entries b)

instance (Show k, Show a) => Show (Map k a) where
  showsPrec d tree = Base.showsApplied "fromList" d (entries tree)

instance (Ord k, Read k, Read a) => Read (Map k a) where
  readsPrec = Base.readsAmong [Base.appliedForm "fromList" fromEntries]

instance Ord k => Semigroup (Map k a) where
  a <> b = union a b

instance Ord k => Monoid (Map k a) where
  mempty = Leaf
  mconcat trees = unions trees
