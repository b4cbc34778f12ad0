module Data.Containers.ListUtils (nubOrd, nubOrdOn, nubInt, nubIntOn) where

import qualified Data.Set as Set
import Prelude

nubOrd :: Ord a => [a] -> [a]
nubOrd xs = nubOrdOn id xs

nubOrdOn :: Ord b => (a -> b) -> [a] -> [a]
nubOrdOn key xs = unseen key Set.empty xs

unseen :: Ord b => (a -> b) -> Set.Set b -> [a] -> [a]
unseen _ _ [] = []
unseen key seen (x : xs) = let k = key x in
  if Set.member k seen then unseen key seen xs else x : unseen key (Set.insert k seen) xs

nubInt :: [Int] -> [Int]
nubInt xs = nubOrd xs

nubIntOn :: (a -> Int) -> [a] -> [a]
nubIntOn key xs = nubOrdOn key xs
