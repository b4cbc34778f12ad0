module Text.Show (ShowS, Show (..), shows, showChar, showString, showParen, showListWith) where

import Prelude

showListWith :: (a -> ShowS) -> [a] -> ShowS
showListWith _ [] rest = "[]" ++ rest
showListWith each (x : xs) rest = '[' : each x (foldr (\y after -> ',' : each y after) (']' : rest) xs)
