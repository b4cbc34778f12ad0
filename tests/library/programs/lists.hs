import Check
import Data.Char
import Data.Either
import Data.Function
import Data.List
import qualified Data.List.NonEmpty as N
import Data.Maybe
import Data.Ord

none, few :: [Int]
none = []
few = [3, 1, 4, 1, 5, 9, 2, 6]

main :: IO ()
main = do
  each [f xs | f <- [head, last, maximum, minimum, foldr1 (-), foldl1 (-), foldl1' (-), sum, product, length], xs <- [none, few]]
  each [f xs | f <- [(!! 2), (!! (-1)), maximumBy (comparing even), minimumBy (comparing even), (`genericIndex` (-1))], xs <- [none, few]]
  mapM_ (\f -> each [f none, f few])
    [ tail, init, take 9 . cycle, reverse, intersperse 0, scanl (-) 0, scanl' (-) 0, scanl1 (-), scanr (-) 0, scanr1 (-)
    , nub, nubBy (<), delete 1, deleteBy (<) 4, (\\ [1, 9]), union [1, 1, 7], (`union` [7, 1, 7]), intersect [1, 1, 7]
    , sort, sortOn negate, sortBy (comparing even), insert 4, dropWhileEnd (> 1), findIndices odd, elemIndices 1
    , take (-1), drop 20, genericTake 2, genericDrop 2, concat . replicate 2, deleteFirstsBy (>) [1, 5], intersectBy (<) [4, 9]
    ]
  mapM_ (\f -> say (f none, f few)) [splitAt 3, splitAt (-1), span odd, break (> 4), partition even, genericSplitAt 2]
  mapM_ (\f -> say (f none, f (take 4 few))) [inits, tails, subsequences, permutations, group . sort, groupBy (<)]
  say (transpose ["abc", "", "de", "f"], transpose ["", ""], intercalate ", " ["a", "b"])
  say [[f a b | f <- [isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf]] | a <- ["", "ab", "bc", "ac"], b <- ["", "abc"]]
  say (stripPrefix "a" "abc", stripPrefix "b" "abc", find (> 3) few, elemIndex 5 few, findIndex (> 9) few, uncons few)
  say (mapAccumL (\s x -> (s + x, s)) 0 few, mapAccumR (\s x -> (s + x, s)) 0 few, unfoldr uncons few)
  say (zip3 few "ab" few, unzip4 (zip4 few few few "ab"), zipWith5 (,,,,) few few few few "a", unzip7 (zip7 few few few few few few "a"))
  say (map lines ["", "\n", "a", "a\n\nb", "a\r\n"], words " a\tb\n\160c ", unwords ["a", "", "b"], unlines ["a", ""])
  say (lookup 2 (zip few "abcdefg"), genericLength few :: Double, sort (randoms 50 1 & take 60))
  say (catMaybes [Just 1, Nothing], mapMaybe listToMaybe ["a", ""], partitionEithers [Left 1, Right 'a', Left 2])
  say (fromJust Nothing :: Int)
  say (sortOn Down few, Down 1, comparing Down 1 2, ((+) `on` ord) 'a' 'b', fix (\go n -> if n < 2 then 1 else n * go (n - 1)) 5)
  -- Laziness
  each
    [ take 2 (head (inits undefined)), map length (take 3 (inits [1 ..])), map head (take 3 (tails [1 ..]))
    , concat (take 5 (subsequences [1 ..])), concatMap (take 3) (take 7 (permutations [1 ..]))
    , take 3 (fst (partition even [1 ..])), take 3 (fst (span (> 0) [1 ..])), take 2 (head (transpose (repeat [1 ..])))
    , take 1 (intersperse 0 (1 : undefined)), take 0 undefined, map fst (zip [] undefined), take 1 (scanl (+) 0 undefined)
    , take 3 (nub (cycle [1, 2, 3])), take 3 (snd (mapAccumL (\s x -> (s + x, s)) 0 [1 ..])), take 2 (fst (unzip (repeat (1, 2))))
    , take 2 (dropWhileEnd (== 0) (1 : 0 : 2 : undefined)), map length (take 1 (lines ("ab\n" ++ undefined)))
    , take 2 (head (group (repeat 1))), [length [undefined, undefined]], take 2 (fst (partitionEithers (repeat (Left 1))))
    , [foldr const 0 (1 : undefined)], [foldl (\_ x -> x) undefined [1]], [foldl' (\_ x -> x) undefined [1]]
    , splitAt 1 undefined `seq` [], take 2 (union [1, 2] undefined), take 1 (intercalate undefined [[1], undefined])
    ]
  let ne = N.fromList few
  say (ne, N.head ne, N.last ne, N.init ne, N.sort ne, N.reverse ne, N.group "aab", N.length ne, ne N.!! 2, 0 N.<| ne)
  say (N.groupAllWith even few, N.zip ne (N.repeat 'a'), N.scanl (+) 0 few, N.tails "a", sum ne, ne >>= \x -> x N.:| [0])
  say (N.nonEmpty none, N.toList (N.nub ne), Just ne, read "1 :| [2]" :: N.NonEmpty Int, traverse Just ne)
  say (N.fromList none)
