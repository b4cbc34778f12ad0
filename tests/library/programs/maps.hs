import Check
import Data.List (foldl')
import qualified Data.IntMap as I
import qualified Data.IntMap.Strict as IS
import qualified Data.Map as M
import qualified Data.Map.Strict as S

type Table = M.Map Int Int

table :: Int -> Int -> Table
table size seed = M.fromList (take size (zip (randoms (2 * size + 1) seed) [1 ..]))

-- Enough to tell two large maps apart, and whether this one is in balance.
digest :: Table -> (Bool, Int, Int)
digest m = (M.valid m, M.size m, M.foldlWithKey' (\h k v -> (h * 31 + k * 7 + v) `mod` 1000003) 0 m)

keepOdd :: Int -> Maybe Int
keepOdd n = if odd n then Just (n * 2) else Nothing

main :: IO ()
main = do
  let tables = [table size seed | (size, seed) <- [(0, 1), (1, 2), (6, 3), (40, 4), (200, 5)]]
      small = M.fromList [(2, 20), (1, 10), (5, 50), (2, 21)] :: Table
  each [ [digest (f a b) | a <- tables, b <- tables]
       | f <- [ M.union, M.unionWith (-), (M.\\), M.intersection, M.intersectionWith (-), M.differenceWith (\a b -> keepOdd (a + b))
              , \a -> M.restrictKeys a . M.keysSet, M.mergeWithKey (\k a b -> keepOdd (k + a + b)) (M.map negate) (M.filter even), M.compose
              , \a -> foldl' (flip M.delete) a . M.keys ] ]
  each [ map (digest . f) tables
       | f <- [ M.insert 3 0, M.insertWith (-) 3 100, M.adjust negate 3, M.update keepOdd 3, M.alter (maybe (Just 0) keepOdd) 4
              , M.filterWithKey (\k v -> even (k + v)), M.mapMaybe keepOdd, M.mapKeys (`div` 3), M.mapKeysWith (-) (`div` 3)
              , M.take 5, M.drop 5, M.deleteMin, M.deleteMax, fst . M.split 30, snd . M.split 30, snd . M.partition odd
              , M.takeWhileAntitone (< 9), M.updateMin keepOdd, M.updateMax keepOdd, M.fromDistinctAscList . M.toList
              , M.fromDescList . M.toDescList, M.fromListWith (-) . map (\(k, v) -> (k `mod` 7, v)) . M.toList, M.fromList . M.toList
              , M.fromAscListWith (-) . map (\(k, v) -> (k `div` 7, v)) . M.toList, snd . M.mapAccum (\s v -> (s + v, s)) 0 ] ]
  say [[f k small | k <- [0 .. 6]] | f <- [M.lookupLT, M.lookupLE, M.lookupGT, M.lookupGE]]
  say (small, Just small, read (show small) == small, M.lookup 2 small, small M.!? 3, M.findWithDefault 0 3 small, M.member 5 small)
  say (M.minViewWithKey small, M.maxView small, M.elemAt 1 small, M.lookupIndex 5 small, M.deleteAt 0 small, M.splitLookup 2 small)
  say (M.foldr (-) 0 small, M.foldl (-) 0 small, M.foldrWithKey (\k v r -> k - v - r) 0 small, sum small, length small, maximum small)
  say (M.insertLookupWithKey (\k a b -> k + a - b) 2 1 small, M.updateLookupWithKey (const keepOdd) 2 small, M.updateLookupWithKey (const keepOdd) 1 small)
  say (M.traverseWithKey (\k v -> ([k], v)) small, M.alterF (\v -> [Nothing, v, Just 0]) 1 small, M.mapEither (\v -> if odd v then Left v else Right ()) small)
  say (M.isSubmapOf (M.take 2 small) small, M.isProperSubmapOf small small, M.disjoint small small, compare small (M.drop 1 small), mconcat [M.singleton 1 0, small])
  each [small M.! 3, fst (M.findMin M.empty), fst (M.elemAt 3 small), M.findIndex 3 small, maximum M.empty, fst (fst (M.deleteFindMax M.empty))]
  each [M.size (f small) | f <- [M.insert 1 undefined, S.insert 1 undefined, M.map undefined, S.map undefined, S.insertWith undefined 1 0, S.adjust undefined 1, M.insert undefined 1]]
  each [M.size (f [(1, undefined), (0, 1)]) | f <- [M.fromList, S.fromList, S.fromListWith (+)]]
  let ints = I.fromListWith (+) [(3, 1), (-2, 5), (3, 4), (0, 0)] :: I.IntMap Int
  say (ints, I.keys ints, I.insertWith (+) 0 7 ints, I.unionWith (*) ints ints, I.findMin ints, I.split 0 ints, I.keysSet ints, fmap succ ints, sum ints)
  say (I.minViewWithKey ints, I.updateLookupWithKey (const keepOdd) 3 ints, I.partition odd ints, I.unionsWith (+) [ints, ints], I.mapWithKey (+) ints)
  each [ints I.! 1, I.size (I.insert 1 undefined ints), I.size (IS.insert 1 undefined ints)]
