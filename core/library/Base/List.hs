-- The list functions of `Prelude`. Each is a direct recursion, which is what the optimiser can fuse.

infixl 9 !!
infixr 5 ++

emptyList :: String -> a
emptyList function = error ("Prelude." ++ function ++ ": empty list")

(++) :: [a] -> [a] -> [a]
[] ++ ys = ys
(x : xs) ++ ys = x : (xs ++ ys)

head, last :: [a] -> a
head [] = error "Prelude.head: empty list"
head (x : _) = x
last [] = error "Prelude.last: empty list"
last (x : xs) = lastFrom x xs

lastFrom :: a -> [a] -> a
lastFrom x [] = x
lastFrom _ (y : ys) = lastFrom y ys

tail, init :: [a] -> [a]
tail [] = error "Prelude.tail: empty list"
tail (_ : xs) = xs
init [] = error "Prelude.init: empty list"
init (x : xs) = initFrom x xs

initFrom :: a -> [a] -> [a]
initFrom _ [] = []
initFrom x (next : rest) = x : initFrom next rest

lengthFrom :: Int -> [a] -> Int
lengthFrom count [] = count
lengthFrom count (_ : xs) = let !next = count + 1 in lengthFrom next xs

(!!) :: [a] -> Int -> a
xs !! n = if n < 0 then error "Prelude.!!: negative index" else elementAt xs n

elementAt :: [a] -> Int -> a
elementAt [] _ = error "Prelude.!!: index too large"
elementAt (x : xs) n = if n == 0 then x else elementAt xs (n - 1)

map :: (a -> b) -> [a] -> [b]
map _ [] = []
map f (x : xs) = f x : map f xs

filter :: (a -> Bool) -> [a] -> [a]
filter _ [] = []
filter keep (x : xs) = if keep x then x : filter keep xs else filter keep xs

reverse :: [a] -> [a]
reverse xs = reverseOnto [] xs

reverseOnto :: [a] -> [a] -> [a]
reverseOnto done [] = done
reverseOnto done (x : xs) = let !next = x : done in reverseOnto next xs

-- Folds

foldrList :: (a -> b -> b) -> b -> [a] -> b
foldrList _ z [] = z
foldrList f z (x : xs) = f x (foldrList f z xs)

foldlList, foldlList' :: (b -> a -> b) -> b -> [a] -> b
foldlList _ z [] = z
foldlList f z (x : xs) = foldlList f (f z x) xs
foldlList' _ z [] = z
foldlList' f !z (x : xs) = let !next = f z x in foldlList' f next xs

foldr1From :: (a -> a -> a) -> a -> [a] -> a
foldr1From _ x [] = x
foldr1From f x (next : rest) = f x (foldr1From f next rest)

concatList :: [[a]] -> [a]
concatList [] = []
concatList (xs : rest) = xs ++ concatList rest

concatMapList :: (a -> [b]) -> [a] -> [b]
concatMapList _ [] = []
concatMapList f (x : xs) = f x ++ concatMapList f xs

allList, anyList :: (a -> Bool) -> [a] -> Bool
allList _ [] = True
allList holds (x : xs) = if holds x then allList holds xs else False
anyList _ [] = False
anyList holds (x : xs) = if holds x then True else anyList holds xs

elemList :: Eq a => a -> [a] -> Bool
elemList _ [] = False
elemList x (y : ys) = if x == y then True else elemList x ys

lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup _ [] = Nothing
lookup key ((k, v) : rest) = if key == k then Just v else lookup key rest

-- Scans

scanl, scanlRest :: (b -> a -> b) -> b -> [a] -> [b]
scanl f z xs = z : scanlRest f z xs
scanlRest _ _ [] = []
scanlRest f z (x : xs) = let next = f z x in next : scanlRest f next xs

scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ z [] = [z]
scanr f z (x : xs) = let rest = scanr f z xs in f x (head rest) : rest

scanl1, scanr1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ [] = []
scanl1 f (x : xs) = scanl f x xs
scanr1 _ [] = []
scanr1 _ [x] = [x]
scanr1 f (x : xs) = let rest = scanr1 f xs in f x (head rest) : rest

-- Endless lists

iterate :: (a -> a) -> a -> [a]
iterate f x = x : iterate f (f x)

repeat :: a -> [a]
repeat x = let xs = x : xs in xs

replicate :: Int -> a -> [a]
replicate n x = if n <= 0 then [] else x : replicate (n - 1) x

cycle :: [a] -> [a]
cycle [] = error "Prelude.cycle: empty list"
cycle xs = let ring = xs ++ ring in ring

-- Parts of lists

take, drop :: Int -> [a] -> [a]
take n list = if n <= 0 then [] else case list of { [] -> []; x : xs -> x : take (n - 1) xs }
drop n list = if n <= 0 then list else case list of { [] -> []; _ : xs -> drop (n - 1) xs }

splitAt :: Int -> [a] -> ([a], [a])
splitAt n xs = if n <= 0 then ([], xs) else xs `seq` (take n xs, drop n xs)

takeWhile, dropWhile :: (a -> Bool) -> [a] -> [a]
takeWhile _ [] = []
takeWhile holds (x : xs) = if holds x then x : takeWhile holds xs else []
dropWhile holds list = case list of { [] -> []; x : xs -> if holds x then dropWhile holds xs else list }

span, break :: (a -> Bool) -> [a] -> ([a], [a])
span holds list = case list of
  [] -> ([], [])
  x : xs -> if holds x then (let rest = span holds xs in (x : fst rest, snd rest)) else ([], list)
break stops xs = span (\x -> not (stops x)) xs

-- Zipping

zip :: [a] -> [b] -> [(a, b)]
zip [] _ = []
zip (x : xs) list = case list of { [] -> []; y : ys -> (x, y) : zip xs ys }

zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 xs ys zs = zipWith3 (\x y z -> (x, y, z)) xs ys zs

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith _ [] _ = []
zipWith f (x : xs) list = case list of { [] -> []; y : ys -> f x y : zipWith f xs ys }

zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f (x : xs) (y : ys) (z : zs) = f x y z : zipWith3 f xs ys zs
zipWith3 _ _ _ _ = []

unzip :: [(a, b)] -> ([a], [b])
unzip [] = ([], [])
unzip ((x, y) : pairs) = let rest = unzip pairs in (x : fst rest, y : snd rest)

unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 [] = ([], [], [])
unzip3 ((x, y, z) : triples) = let (xs, ys, zs) = unzip3 triples in (x : xs, y : ys, z : zs)
