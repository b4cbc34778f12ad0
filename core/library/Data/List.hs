module Data.List
  ( (++), head, last, tail, init, uncons, singleton, null, length, map, reverse, intersperse, intercalate, transpose
  , subsequences, permutations, foldl, foldl', foldl1, foldl1', foldr, foldr1, concat, concatMap, and, or, any, all
  , sum, product, maximum, minimum, scanl, scanl', scanl1, scanr, scanr1, mapAccumL, mapAccumR
  , iterate, iterate', repeat, replicate, cycle, unfoldr
  , take, drop, splitAt, takeWhile, dropWhile, dropWhileEnd, span, break, stripPrefix, group, inits, tails
  , isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf, elem, notElem, lookup, find, filter, partition
  , (!!), elemIndex, elemIndices, findIndex, findIndices
  , zip, zip3, zip4, zip5, zip6, zip7, zipWith, zipWith3, zipWith4, zipWith5, zipWith6, zipWith7
  , unzip, unzip3, unzip4, unzip5, unzip6, unzip7, lines, words, unlines, unwords
  , nub, delete, (\\), union, intersect, sort, sortOn, insert
  , nubBy, deleteBy, deleteFirstsBy, unionBy, intersectBy, groupBy, sortBy, insertBy, maximumBy, minimumBy
  , genericLength, genericTake, genericDrop, genericSplitAt, genericIndex, genericReplicate
  ) where

import Base
import Internal.Folds

infix 5 \\

singleton :: a -> [a]
singleton x = [x]

uncons :: [a] -> Maybe (a, [a])
uncons [] = Nothing
uncons (x : xs) = Just (x, xs)

intersperse, eachAfter :: a -> [a] -> [a]
intersperse _ [] = []
intersperse between (x : xs) = x : eachAfter between xs
eachAfter _ [] = []
eachAfter between (x : xs) = between : x : eachAfter between xs

intercalate :: [a] -> [[a]] -> [a]
intercalate between parts = concat (intersperse between parts)

transpose :: [[a]] -> [[a]]
transpose rows = case dropWhile null rows of
  [] -> []
  live -> [x | x : _ <- live] : transpose [xs | _ : xs <- live]

subsequences :: [a] -> [[a]]
subsequences xs = [] : longer [[]] xs

-- The subsequences that end in one of the remaining elements, given all those of the elements before.
longer :: [[a]] -> [a] -> [[a]]
longer _ [] = []
longer known (x : xs) = let new = map (++ [x]) known in new ++ longer (known ++ new) xs

permutations :: [a] -> [[a]]
permutations xs = xs : moves [] xs

-- The permutations in which one of the remaining elements is the last to have moved, in GHC's order.
moves :: [a] -> [a] -> [[a]]
moves _ [] = []
moves seen (x : xs) = foldr (\order -> placed x xs [] order) (moves (x : seen) xs) (permutations seen)

-- `x` before each element of a list in turn. `passed` has those already passed, reversed.
placed :: a -> [a] -> [a] -> [a] -> [[a]] -> [[a]]
placed _ _ _ [] others = others
placed x after passed list@(y : ys) others =
  reverseOnto (x : (list ++ after)) passed : placed x after (y : passed) ys others

-- Folds and unfolds

foldl1' :: (a -> a -> a) -> [a] -> a
foldl1' _ [] = emptyList "foldl1'"
foldl1' f (x : xs) = foldl' f x xs

scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl' f !z list = z : case list of { [] -> []; x : xs -> scanl' f (f z x) xs }

iterate' :: (a -> a) -> a -> [a]
iterate' f x = let !next = f x in x : iterate' f next

unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
unfoldr step seed = case step seed of { Nothing -> []; Just (x, next) -> x : unfoldr step next }

-- Parts of lists

dropWhileEnd :: (a -> Bool) -> [a] -> [a]
dropWhileEnd holds xs = foldr (\x rest -> if holds x && null rest then [] else x : rest) [] xs

stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
stripPrefix [] ys = Just ys
stripPrefix _ [] = Nothing
stripPrefix (x : xs) (y : ys) = if x == y then stripPrefix xs ys else Nothing

group :: Eq a => [a] -> [[a]]
group xs = groupBy (==) xs

groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy _ [] = []
groupBy same (x : xs) = let parts = span (same x) xs in (x : fst parts) : groupBy same (snd parts)

inits, tails :: [a] -> [[a]]
inits xs = [] : zipWith (\_ n -> take n xs) xs [1 ..]
tails list = list : case list of { [] -> []; _ : xs -> tails xs }

isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf [] _ = True
isPrefixOf _ [] = False
isPrefixOf (x : xs) (y : ys) = x == y && isPrefixOf xs ys
isSuffixOf xs ys = case beyond xs ys of { Nothing -> False; Just extra -> Just xs == beyond extra ys }
isInfixOf xs ys = isPrefixOf xs ys || case ys of { [] -> False; _ : rest -> isInfixOf xs rest }
isSubsequenceOf [] _ = True
isSubsequenceOf _ [] = False
isSubsequenceOf list@(x : xs) (y : ys) = isSubsequenceOf (if x == y then xs else list) ys

-- The second list without as many elements as the first has, if it is that long.
beyond :: [a] -> [b] -> Maybe [b]
beyond [] ys = Just ys
beyond _ [] = Nothing
beyond (_ : xs) (_ : ys) = beyond xs ys

-- Searching

partition :: (a -> Bool) -> [a] -> ([a], [a])
partition _ [] = ([], [])
partition holds (x : xs) =
  let rest = partition holds xs in if holds x then (x : fst rest, snd rest) else (fst rest, x : snd rest)

findIndices :: (a -> Bool) -> [a] -> [Int]
findIndices holds xs = indicesFrom holds 0 xs

indicesFrom :: (a -> Bool) -> Int -> [a] -> [Int]
indicesFrom _ _ [] = []
indicesFrom holds n (x : xs) =
  let !next = n + 1 in if holds x then n : indicesFrom holds next xs else indicesFrom holds next xs

findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex holds xs = case findIndices holds xs of { [] -> Nothing; n : _ -> Just n }

elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices x ys = findIndices (x ==) ys

elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex x ys = findIndex (x ==) ys

-- Lists as sets

nub :: Eq a => [a] -> [a]
nub xs = nubBy (==) xs

nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy same xs = unseen same [] xs

unseen :: (a -> a -> Bool) -> [a] -> [a] -> [a]
unseen _ _ [] = []
unseen same seen (x : xs) = if any (\old -> same old x) seen then unseen same seen xs else x : unseen same (x : seen) xs

delete :: Eq a => a -> [a] -> [a]
delete x ys = deleteBy (==) x ys

deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy _ _ [] = []
deleteBy same x (y : ys) = if same x y then ys else y : deleteBy same x ys

(\\), union, intersect :: Eq a => [a] -> [a] -> [a]
xs \\ ys = deleteFirstsBy (==) xs ys
union xs ys = unionBy (==) xs ys
intersect xs ys = intersectBy (==) xs ys

deleteFirstsBy, unionBy, intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
deleteFirstsBy same xs ys = foldl (\left y -> deleteBy same y left) xs ys
unionBy same xs ys = xs ++ deleteFirstsBy same (nubBy same ys) xs
intersectBy same xs ys = if null xs || null ys then [] else filter (\x -> any (same x) ys) xs

-- Ordered lists

sort :: Ord a => [a] -> [a]
sort xs = sortBy compare xs

sortOn :: Ord b => (a -> b) -> [a] -> [a]
sortOn key xs = map snd (sortBy (\a b -> compare (fst a) (fst b)) (map (\x -> let !k = key x in (k, x)) xs))

-- A stable, lazy merge sort of the runs that the list has, so that a sorted or reversed list takes linear time.
sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy order xs = mergeAll order (runs order xs)

runs :: (a -> a -> Ordering) -> [a] -> [[a]]
runs order (x : y : rest) = let !falling = isAbove (order x y) in longestRun order falling y [x] rest
runs _ short = [short]

-- Continues a run that has come to `x` after the reversed elements `before`.
longestRun :: (a -> a -> Ordering) -> Bool -> a -> [a] -> [a] -> [[a]]
longestRun order falling x before list = case list of
  y : rest | isAbove (order x y) == falling -> longestRun order falling y (x : before) rest
  _ -> let !run = if falling then x : before else reverseOnto [x] before in run : runs order list

isAbove :: Ordering -> Bool
isAbove order = case order of { GT -> True; _ -> False }

mergeAll :: (a -> a -> Ordering) -> [[a]] -> [a]
mergeAll _ [run] = run
mergeAll order many = mergeAll order (mergePairs order many)

mergePairs :: (a -> a -> Ordering) -> [[a]] -> [[a]]
mergePairs order (xs : ys : rest) = let !run = merge order xs ys in run : mergePairs order rest
mergePairs _ rest = rest

merge :: (a -> a -> Ordering) -> [a] -> [a] -> [a]
merge order left right = case left of
  [] -> right
  x : xs -> case right of
    [] -> left
    y : ys -> case order x y of { GT -> y : merge order left ys; _ -> x : merge order xs right }

insert :: Ord a => a -> [a] -> [a]
insert x ys = insertBy compare x ys

insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy _ x [] = [x]
insertBy order x list@(y : ys) = case order x y of { GT -> y : insertBy order x ys; _ -> x : list }

-- Counts of any type

genericLength :: Num n => [a] -> n
genericLength [] = 0
genericLength (_ : xs) = 1 + genericLength xs

genericTake, genericDrop :: Integral n => n -> [a] -> [a]
genericTake n list = if n <= 0 then [] else case list of { [] -> []; x : xs -> x : genericTake (n - 1) xs }
genericDrop n list = if n <= 0 then list else case list of { [] -> []; _ : xs -> genericDrop (n - 1) xs }

genericSplitAt :: Integral n => n -> [a] -> ([a], [a])
genericSplitAt n xs = if n <= 0 then ([], xs) else xs `seq` (genericTake n xs, genericDrop n xs)

genericIndex :: Integral n => [a] -> n -> a
genericIndex [] _ = error "List.genericIndex: index too large."
genericIndex (x : xs) n
  | n == 0 = x
  | n > 0 = genericIndex xs (n - 1)
  | otherwise = error "List.genericIndex: negative argument."

genericReplicate :: Integral n => n -> a -> [a]
genericReplicate n x = genericTake n (repeat x)

-- Wide zips

zipWith4 :: (a -> b -> c -> d -> r) -> [a] -> [b] -> [c] -> [d] -> [r]
zipWith4 h xs bs cs ds = zipWith id (zipWith3 h xs bs cs) ds

zip4 :: [a] -> [b] -> [c] -> [d] -> [(a, b, c, d)]
zip4 = zipWith4 (,,,)

unzip4 :: [(a, b, c, d)] -> ([a], [b], [c], [d])
unzip4 [] = ([], [], [], [])
unzip4 ((a, b, c, d) : rest) = (a : xs, b : bs, c : cs, d : ds)
  where (xs, bs, cs, ds) = unzip4 rest

zipWith5 :: (a -> b -> c -> d -> e -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [r]
zipWith5 h xs bs cs ds es = zipWith id (zipWith4 h xs bs cs ds) es

zip5 :: [a] -> [b] -> [c] -> [d] -> [e] -> [(a, b, c, d, e)]
zip5 = zipWith5 (,,,,)

unzip5 :: [(a, b, c, d, e)] -> ([a], [b], [c], [d], [e])
unzip5 [] = ([], [], [], [], [])
unzip5 ((a, b, c, d, e) : rest) = (a : xs, b : bs, c : cs, d : ds, e : es)
  where (xs, bs, cs, ds, es) = unzip5 rest

zipWith6 :: (a -> b -> c -> d -> e -> f -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [r]
zipWith6 h xs bs cs ds es fs = zipWith id (zipWith5 h xs bs cs ds es) fs

zip6 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [(a, b, c, d, e, f)]
zip6 = zipWith6 (,,,,,)

unzip6 :: [(a, b, c, d, e, f)] -> ([a], [b], [c], [d], [e], [f])
unzip6 [] = ([], [], [], [], [], [])
unzip6 ((a, b, c, d, e, f) : rest) = (a : xs, b : bs, c : cs, d : ds, e : es, f : fs)
  where (xs, bs, cs, ds, es, fs) = unzip6 rest

zipWith7 :: (a -> b -> c -> d -> e -> f -> g -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [r]
zipWith7 h xs bs cs ds es fs gs = zipWith id (zipWith6 h xs bs cs ds es fs) gs

zip7 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [(a, b, c, d, e, f, g)]
zip7 = zipWith7 (,,,,,,)

unzip7 :: [(a, b, c, d, e, f, g)] -> ([a], [b], [c], [d], [e], [f], [g])
unzip7 [] = ([], [], [], [], [], [], [])
unzip7 ((a, b, c, d, e, f, g) : rest) = (a : xs, b : bs, c : cs, d : ds, e : es, f : fs, g : gs)
  where (xs, bs, cs, ds, es, fs, gs) = unzip7 rest
