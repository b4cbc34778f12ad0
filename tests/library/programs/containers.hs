import Check
import Data.Containers.ListUtils
import Data.Foldable
import Data.Graph
import qualified Data.IntSet as I
import Data.Sequence (ViewL (..), ViewR (..), (<|), (><), (|>))
import qualified Data.Sequence as Q
import qualified Data.Set as S
import Data.Tree

main :: IO ()
main = do
  let a = S.fromList (take 12 (randoms 20 1))
      b = S.fromList (take 12 (randoms 20 2))
      abc = S.fromList "cab"
  say (a, b, S.union a b, a S.\\ b, S.intersection a b, S.map (`div` 3) a, S.partition even a, S.splitMember 6 a, S.toDescList a)
  say (S.powerSet abc, S.valid (S.powerSet a), S.cartesianProduct abc abc, S.disjointUnion abc b, S.fromAscList "aab", read (show abc) == abc)
  say (S.minView abc, S.lookupGT 'a' abc, S.elemAt 1 abc, S.isSubsetOf abc abc, S.isProperSubsetOf abc abc, compare a b, sum a, S.foldr (-) 0 a)
  each [S.findMin S.empty, S.elemAt 5 abc, maximum S.empty]
  let ints = I.fromList [3, -1, 7, 3]
  say (ints, I.insert 0 ints, I.member 7 ints, I.split 3 ints, I.map negate ints, I.unions [ints, I.singleton 9], I.maxView ints, nubOrd "abacb")
  let queue = foldl' (|>) Q.empty (take 20 (randoms 9 3))
  say (queue, Q.viewl queue, Q.viewr queue, 0 <| queue >< queue, Q.splitAt 7 queue, Q.reverse queue, Q.sort queue, Q.index queue 4, Q.lookup 20 queue)
  say (Q.update 2 100 queue, Q.adjust negate 30 queue, Q.insertAt 3 100 queue, Q.deleteAt 0 queue, Q.chunksOf 8 queue, Q.spanr (> 0) queue)
  say (Q.findIndicesR even queue, Q.mapWithIndex (+) queue, Q.zip queue (Q.fromList "ab"), Q.tails (Q.take 2 queue), Q.scanl (+) 0 queue, sum queue)
  say (case Q.viewl queue of { x :< _ -> x; EmptyL -> 0 }, case Q.viewr queue of { _ :> x -> x; EmptyR -> 0 }, Q.replicate 2 'a' >>= Q.replicate 2)
  say (Q.index queue 20)
  let tree = unfoldTree (\n -> (n, [m | m <- [2 * n, 2 * n + 1], m < 7])) (1 :: Int)
  say (tree, flatten tree, levels tree, foldTree (\x xs -> x + sum xs) tree, tree >>= \n -> Node n [Node 0 []], maximum tree)
  putStr (drawForest [fmap show tree, Node "a\nb" [Node "c\nd" []]])
  unfoldTreeM_BF (\n -> putStr (show n) >> return (n, [m | m <- [2 * n, 2 * n + 1], m < 7])) 1 >>= print . (== tree)
  let graph = buildG (0, 9) (take 13 (zip (randoms 10 5) (randoms 10 6)))
  say (graph, topSort graph, map flatten (scc graph), map flatten (components graph), reachable graph 1, path graph 1 2, indegree graph)
  say (stronglyConnComp [(v, v, [w | (u, w) <- edges graph, u == v]) | v <- vertices graph])
  say (stronglyConnComp [('a', 1, [2]), ('b', 2, [3, 4]), ('c', 3, [1]), ('d', 4, [1, 9]), ('e', 5, [5]), ('f', 6, [1])])
