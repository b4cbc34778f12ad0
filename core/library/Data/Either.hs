module Data.Either (Either (..), either, lefts, rights, partitionEithers, isLeft, isRight, fromLeft, fromRight) where

import Prelude

lefts :: [Either a b] -> [a]
lefts es = [x | Left x <- es]

rights :: [Either a b] -> [b]
rights es = [y | Right y <- es]

partitionEithers :: [Either a b] -> ([a], [b])
partitionEithers [] = ([], [])
partitionEithers (e : es) = let (xs, ys) = partitionEithers es in case e of
  Left x -> (x : xs, ys)
  Right y -> (xs, y : ys)

isLeft, isRight :: Either a b -> Bool
isLeft e = case e of { Left _ -> True; Right _ -> False }
isRight e = case e of { Left _ -> False; Right _ -> True }

fromLeft :: a -> Either a b -> a
fromLeft x e = either id (\_ -> x) e

fromRight :: b -> Either a b -> b
fromRight y e = either (\_ -> y) id e
